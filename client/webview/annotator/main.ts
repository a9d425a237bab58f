import type { Calls, PageEvent } from '../../src/annotator/protocol';
import { connect, root, vscode } from '../connect';
import { Controller, type SavedState } from './controller';
import { mount } from './view';

const SAVE_DELAY_MS = 300;

const { call, data } = connect<Calls, PageEvent, SavedState>((event) => controller.receive(event));
root.tabIndex = -1;
const draw = mount(root, (action) => controller.dispatch(action));
let saving: number | undefined;
const controller: Controller = new Controller(
  call,
  (state) => {
    draw(state);
    clearTimeout(saving);
    saving = window.setTimeout(() => vscode.setState(controller.savedState), SAVE_DELAY_MS);
  },
  (vscode.getState() as SavedState | undefined) ?? data,
);
draw(controller.state);

// VS Code sees a key as it bubbles, and would undo or save ahead of the keys that are still waiting.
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
