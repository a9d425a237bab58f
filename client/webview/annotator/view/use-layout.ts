import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { ReadingView } from '../state';
import { columnsOf, fitColumns, type Fit } from './columns';

/** In ems, as in panel.css: the width before the lemma in a row, and the gap between two cells. */
const LEAD = 13;
const GAP = 1.1;

const ruler = document.createElement('canvas').getContext('2d')!;

export interface Layout extends Fit {
  readonly columns: ReadonlyMap<string, number>;
}

/** How to lay these readings out in the list as wide as it now is. */
export function useLayout(list: RefObject<HTMLElement | null>, readings: readonly ReadingView[]): Layout {
  const [space, setSpace] = useState({ width: 0, em: 0 });
  useLayoutEffect(() => {
    const element = list.current!;
    const measure = (): void => {
      const { fontSize, fontFamily } = getComputedStyle(element);
      ruler.font = `600 ${fontSize} ${fontFamily}`;
      const [width, em] = [element.clientWidth, parseFloat(fontSize)];
      setSpace((old) => (old.width === width && old.em === em ? old : { width, em }));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  return useMemo(() => {
    const { width, em } = space;
    const columns = columnsOf(readings);
    const cellWidth = (text: string): number => ruler.measureText(text).width + GAP * em;
    return { columns, ...fitColumns(readings, columns, width - LEAD * em, cellWidth) };
  }, [readings, space]);
}
