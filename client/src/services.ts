import type { ExtensionContext } from 'vscode';
import type { Annotators } from './annotator';
import type { Server } from './server';

/** What the parts of the extension share. */
export interface Services {
  readonly context: ExtensionContext;
  readonly server: Server;
  readonly annotators: Annotators;
}

/** Command handlers by id. A rejection is shown to the user. */
export type Commands = Record<string, (argument?: unknown) => Promise<unknown>>;
