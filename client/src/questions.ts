import { window, type QuickPickItem } from 'vscode';

/** An item whose value may take further questions. */
interface Choice<Value> extends QuickPickItem {
  value(): Value | Promise<Value | undefined>;
}

/** Asks the user to pick an item, and gives its value. Undefined when the user backs out. */
export async function askToPick<Value>(
  title: string,
  placeHolder: string,
  items: Choice<Value>[],
): Promise<Value | undefined> {
  return (await window.showQuickPick(items, { title, placeHolder, ignoreFocusOut: true }))?.value();
}
