import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';

const PAGE = 100;
const MOST_PAGES_KEPT = 50;
/** Browsers cannot make an element much higher. A longer list scrolls by more than a pixel for each. */
const MOST_HEIGHT = 8_000_000;

interface Props<Row> {
  readonly label: string;
  readonly count: number;
  /** The height of a row, in lines of text. */
  readonly rowLines: number;
  load(from: number, count: number): Promise<readonly Row[]>;
  failed(error: Error): void;
  draw(row: Row, index: number): ComponentChildren;
  open?(index: number): void;
  /** For a list with ticks. Undefined for a row that cannot have one. */
  isTicked?(index: number): boolean | undefined;
  toggle?(index: number): void;
}

/** Fetches the pages of rows that are in view, one at a time, so that fast scrolling asks for few. */
function useRows<Row>(
  { load, failed }: Props<Row>,
  first: number,
  last: number,
): (index: number) => Row | undefined {
  const [pages, setPages] = useState<ReadonlyMap<number, readonly Row[]>>(new Map());
  const isLoading = useRef(false);
  useEffect(() => {
    const wanted = Array.from({ length: last - first + 1 }, (_, row) => Math.floor((first + row) / PAGE));
    const page = wanted.find((number) => !pages.has(number));
    if (page === undefined || isLoading.current) return;
    isLoading.current = true;
    load(page * PAGE, PAGE)
      .then((rows) => setPages(new Map([...pages].slice(-MOST_PAGES_KEPT)).set(page, rows)), failed)
      .finally(() => (isLoading.current = false));
  }, [first, last, pages]);
  return (index) => pages.get(Math.floor(index / PAGE))?.[index % PAGE];
}

/** A list of any length, of which only the rows in view exist. Give it a new `key` for new rows. */
export function LongList<Row>(props: Props<Row>): JSX.Element {
  const { count, isTicked } = props;
  const box = useRef<HTMLDivElement>(null);
  const [{ scrolled, height, line }, setView] = useState({ scrolled: 0, height: 0, line: 18 });
  const [current, setCurrent] = useState(0);

  function measure(): void {
    if (!box.current) return;
    const { scrollTop, clientHeight } = box.current;
    const line = Math.round(parseFloat(getComputedStyle(box.current).lineHeight));
    setView({ scrolled: scrollTop, height: clientHeight, line });
  }
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);

  const rowHeight = props.rowLines * line + 6;
  const fullHeight = count * rowHeight;
  const scale = fullHeight > MOST_HEIGHT ? (fullHeight - height) / (MOST_HEIGHT - height) : 1;
  const top = scrolled * scale;
  const first = Math.floor(top / rowHeight);
  const last = Math.min(count - 1, Math.floor((top + height) / rowHeight));
  const rowAt = useRows(props, first, last);

  function moveTo(wanted: number): void {
    const index = Math.max(0, Math.min(count - 1, wanted));
    const [least, most] = [(index + 1) * rowHeight - height, index * rowHeight];
    setCurrent(index);
    if (top > most) box.current?.scrollTo({ top: Math.floor(most / scale) });
    else if (top < least) box.current?.scrollTo({ top: Math.ceil(least / scale) });
  }

  function press(event: KeyboardEvent): void {
    const screen = Math.max(1, last - first - 1);
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: screen, PageUp: -screen, Home: -count, End: count };
    if (event.altKey || event.metaKey || (event.ctrlKey && event.key.startsWith('Page'))) return;
    if (event.key in steps) moveTo(current + steps[event.key as keyof typeof steps]);
    else if (event.key === 'Enter') props.open?.(current);
    else if (event.key === ' ') props.toggle?.(current);
    else return;
    event.preventDefault();
  }

  function click({ target }: MouseEvent, index: number): void {
    setCurrent(index);
    if (target instanceof Element && target.closest('.tick')) props.toggle?.(index);
    else props.open?.(index);
  }

  return (
    <div
      ref={box}
      class="scrolls rows"
      role="listbox"
      tabIndex={0}
      aria-label={props.label}
      aria-activedescendant={`row-${current}`}
      onScroll={measure}
      onKeyDown={press}
    >
      <div style={{ height: `${Math.min(fullHeight, MOST_HEIGHT)}px` }}>
        {Array.from({ length: last - first + 1 }, (_, offset) => {
          const index = first + offset;
          const row = rowAt(index);
          const ticked = isTicked?.(index);
          return (
            <div
              key={index}
              id={`row-${index}`}
              role="option"
              aria-selected={index === current}
              aria-checked={ticked}
              aria-posinset={index + 1}
              aria-setsize={count}
              style={{ top: `${scrolled + index * rowHeight - top}px`, height: `${rowHeight}px` }}
              onClick={(event) => click(event, index)}
            >
              {isTicked && <span class="tick" aria-hidden="true" />}
              {row !== undefined && props.draw(row, index)}
            </div>
          );
        })}
      </div>
    </div>
  );
}
