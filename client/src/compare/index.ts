import type { Commands, Services } from '../services';

export function compareCommands(_services: Services): Commands {
  return {};
}
