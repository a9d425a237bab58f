import { render } from 'preact';
import type { Calls, PageEvent } from '../../src/query/protocol';
import { connect, root } from '../connect';
import { SearchPage } from './page';
import { Search } from './search';

const { call, data } = connect<Calls, PageEvent, { pattern?: string }>((event) =>
  event.type === 'ask' ? ask(event.pattern) : search.noteProgress(event),
);
const search: Search = new Search(call, () => render(<SearchPage search={search} />, root));

function ask(query: string | undefined): void {
  search.update(query ? { pattern: query } : {});
  const box = root.querySelector('input');
  box?.focus();
  box?.select();
  if (query) void search.run();
}

window.addEventListener('keydown', ({ key }) => key === 'Escape' && search.cancel());
ask(data.pattern);
