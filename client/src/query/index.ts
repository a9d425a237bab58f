import type { Commands, Services } from '../services';
import { SearchPanel } from './panel';

/** There is one search page. The command may be given a query to run in it. */
export function queryCommands(services: Services): Commands {
  let panel: SearchPanel | undefined;
  return {
    'disamb.searchCorpus': async (given) => {
      const pattern = typeof given === 'string' ? given : undefined;
      if (panel) panel.reveal(pattern);
      else panel = new SearchPanel(services, pattern, () => (panel = undefined));
      await services.server.start();
    },
  };
}
