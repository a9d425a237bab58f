import { config, type l10nJsonFormat } from '@vscode/l10n';
import { setLanguage } from '../../common/language';
import { caller, type Answer, type Caller, type Request } from '../src/webview/channel';

declare function acquireVsCodeApi(): {
  postMessage(request: Request): void;
  /** This state outlasts a reload of the window. */
  getState(): unknown;
  setState(state: unknown): void;
};

export const vscode = acquireVsCodeApi();
export const root = document.getElementById('root') ?? document.body;

/** Sets a page's language, and connects it to the extension. `data` is what `showPage` was given. */
export function connect<Calls, Event extends { type: string }, Data>(
  onEvent: (event: Event) => void,
): { call: Caller<Calls>; data: Data } {
  const { data, translations } = JSON.parse(document.getElementById('start')?.textContent ?? '') as {
    data: Data;
    translations: l10nJsonFormat;
  };
  config({ contents: translations });
  setLanguage(document.documentElement.lang);
  const { call, receive } = caller<Calls>((request) => vscode.postMessage(request));
  window.addEventListener('message', ({ data: message }: MessageEvent<Answer | Event>) =>
    message.type === 'answer' ? receive(message as Answer) : onEvent(message as Event),
  );
  return { call, data };
}
