import { config, type l10nJsonFormat } from '@vscode/l10n';
import type { Call, ToExtension, ToPage } from '../src/annotator/protocol';
import { Controller, type Memory } from './controller';
import { mount } from './view';

declare function acquireVsCodeApi(): {
  postMessage(message: ToExtension): void;
  getState(): Memory | undefined;
  setState(memory: Memory): void;
};

const REMEMBER_MS = 300;

const vscode = acquireVsCodeApi();
const root = document.getElementById('root') ?? document.body;
config({
  contents: JSON.parse(document.getElementById('translations')?.textContent ?? '{}') as l10nJsonFormat,
});

const pending = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
// Not from 0, or an answer to the page that was here before a reload could pass for ours.
let lastId = Date.now();

const call: Call = (name, params) =>
  new Promise((resolve, reject) => {
    pending.set(++lastId, { resolve, reject });
    vscode.postMessage({ id: lastId, name, params });
  });

const draw = mount(root, (action) => controller.dispatch(action));
let remembering: number | undefined;
const controller: Controller = new Controller(
  call,
  (state) => {
    draw(state);
    clearTimeout(remembering);
    remembering = window.setTimeout(() => vscode.setState(controller.memory), REMEMBER_MS);
  },
  vscode.getState() ?? { order: root.dataset.order as Memory['order'] },
);
draw(controller.state);

window.addEventListener('message', ({ data: message }: MessageEvent<ToPage>) => {
  if (message.type !== 'answer') return controller.hear(message);
  const { id, result, error } = message;
  if (error === undefined) pending.get(id)?.resolve(result);
  else pending.get(id)?.reject(new Error(error));
  pending.delete(id);
});

// VS Code hears a key as it bubbles, and would undo or save ahead of the keys that are still waiting.
window.addEventListener(
  'keydown',
  (event) => {
    if (event.isComposing || !controller.press(event)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  },
  { capture: true },
);
window.addEventListener('paste', ({ clipboardData }) =>
  controller.insert(clipboardData?.getData('text/plain') ?? ''),
);
