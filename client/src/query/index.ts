import type { Commands, Services } from '../services';

export function queryCommands(_services: Services): Commands {
  return {};
}
