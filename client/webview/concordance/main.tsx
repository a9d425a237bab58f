import { config, type l10nJsonFormat } from '@vscode/l10n';
import { render } from 'preact';
import type { Call, ToExtension, ToPage } from '../../src/query/protocol';
import { SearchPage } from './page';
import { Search } from './search';

declare function acquireVsCodeApi(): { postMessage(message: ToExtension): void };

const host = acquireVsCodeApi();
const { pattern, translations } = JSON.parse(document.getElementById('start')?.textContent ?? '') as {
  pattern: string;
  translations: l10nJsonFormat;
};
config({ contents: translations });

const answers = new Map<number, (answer: ToPage & { type: 'answer' }) => void>();
// A page that is moved to another window is loaded anew, and must not take the old one's answers.
let calls = Date.now();

const call: Call = (name, params) =>
  new Promise((resolve, reject) => {
    answers.set(++calls, ({ result, error }) =>
      error === undefined ? resolve(result as never) : reject(new Error(error)),
    );
    host.postMessage({ call: calls, name, params });
  });

const root = document.body.appendChild(document.createElement('div'));
const search: Search = new Search(call, () => render(<SearchPage search={search} />, root));

function ask(query: string | undefined): void {
  search.update(query ? { pattern: query } : {});
  const box = root.querySelector('input');
  box?.focus();
  box?.select();
  if (query) void search.run();
}

window.addEventListener('message', ({ data: message }: MessageEvent<ToPage>) => {
  if (message.type === 'ask') return ask(message.pattern);
  if (message.type === 'progress') return search.noteProgress(message);
  answers.get(message.call)?.(message);
  answers.delete(message.call);
});
window.addEventListener('keydown', ({ key }) => key === 'Escape' && search.cancel());
ask(pattern);
