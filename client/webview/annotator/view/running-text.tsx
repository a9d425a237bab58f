import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { State } from '../state';
import { useDispatch } from './controls';
import { Scroller } from './scroller';
import { Sentence } from './sentence';

/** The height in pixels that is assumed for a sentence that is not loaded. */
const TYPICAL_HEIGHT = 110;
/** Browsers cannot lay out much more. */
const TALLEST_PAGE = 8_000_000;

function Spacer({ from, to, total }: { from: number; to: number; total: number }): VNode {
  const count = Math.max(to - from, 0);
  const height = count * Math.min(TYPICAL_HEIGHT, TALLEST_PAGE / total);
  return <div class="spacer" data-sentence={from} data-count={count} style={{ height: `${height}px` }} />;
}

export function RunningText({ state }: { state: State }): VNode {
  const { sentences, current, conflict, reveal } = state;
  const dispatch = useDispatch();
  const pane = useRef<HTMLDivElement>(null);
  const [scroller, setScroller] = useState<Scroller>();
  useLayoutEffect(() => {
    const created = new Scroller(pane.current!, (sentence) => dispatch({ type: 'scroll', sentence }));
    setScroller(created);
    return () => created.dispose();
  }, [dispatch]);
  useLayoutEffect(() => scroller?.followCursor(), [scroller, reveal]);
  useLayoutEffect(() => scroller?.sentencesChanged(), [sentences]);

  const cursor = conflict ? { sentence: conflict.sentence, token: 0 } : current?.address;
  const head = current?.detail.dependency?.head?.token;
  const total = state.counts.sentences;
  const first = sentences[0]?.index ?? 0;
  return (
    <div ref={pane} class="text" role="group" aria-label={t('Text')} tabIndex={-1}>
      <Spacer from={0} to={first} total={total} />
      <div class="loaded">
        {sentences.map((sentence) => (
          <Sentence
            key={sentence.index}
            sentence={sentence}
            cursor={cursor}
            head={head}
            scroller={scroller}
          />
        ))}
      </div>
      <Spacer from={first + sentences.length} to={total} total={total} />
    </div>
  );
}
