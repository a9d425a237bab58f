import { render } from 'preact';
import type { Dispatch, State } from '../state';
import { Annotator } from './annotator';
import { DispatchContext } from './controls';

/** Returns the function that draws a state in `root`. Drawing is synchronous. */
export function mount(root: HTMLElement, dispatch: Dispatch): (state: State) => void {
  return (state) =>
    render(
      <DispatchContext.Provider value={dispatch}>
        <Annotator state={state} />
      </DispatchContext.Provider>,
      root,
    );
}
