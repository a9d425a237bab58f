import { createContext, type ComponentChildren, type RefObject, type VNode } from 'preact';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import { COMMANDS, type Command } from '../commands';
import type { Action, Dispatch } from '../state';

export const DispatchContext = createContext<Dispatch>(() => undefined);

export const useDispatch = (): Dispatch => useContext(DispatchContext);

/** A ref for a scrolling list, whose selected option is brought into view when one of `causes` changes. */
export function useSelectedInView(causes: unknown[]): RefObject<HTMLDivElement | null> {
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    list.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }, causes);
  return list;
}

interface ButtonProps {
  action: Action;
  children: ComponentChildren;
  look?: string;
  /** For a button that shows no words, or too few. */
  label?: string;
  shortcut?: string;
  disabled?: boolean;
}

export function Button({ action, children, look, label, shortcut, disabled }: ButtonProps): VNode {
  const dispatch = useDispatch();
  return (
    <button
      type="button"
      class={look}
      tabIndex={-1}
      title={label}
      aria-label={label}
      disabled={disabled}
      onClick={(event) => {
        // A button in a row does its own work, and not the row's as well.
        if (event.currentTarget.closest('[role=option]')) event.stopPropagation();
        dispatch(action);
      }}
    >
      {children}
      {shortcut && <kbd>{shortcut}</kbd>}
    </button>
  );
}

export function CommandButton(props: { command: Command; primary?: boolean; disabled?: boolean }): VNode {
  const { command, primary, disabled } = props;
  return (
    <Button
      action={{ type: 'command', command }}
      look={primary ? 'primary' : undefined}
      shortcut={COMMANDS[command].key}
      disabled={disabled}
    >
      {COMMANDS[command].name()}
    </Button>
  );
}

/** A style object goes through the CSSOM, which a content security policy allows. */
export function Bar({ share }: { share: number }): VNode {
  return (
    <span class="bar" aria-hidden="true">
      <span style={{ width: `${share * 100}%` }} />
    </span>
  );
}
