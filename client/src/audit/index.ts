import type { Commands, Services } from '../services';

export function auditCommands(_services: Services): Commands {
  return {};
}
