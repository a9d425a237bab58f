import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Address, SentenceView, TokenView } from '../state';
import { Button } from './controls';
import type { Scroller } from './scroller';
import { Token } from './token';

/** A file with no sentence marks is one huge sentence, so tokens are drawn in runs of at most this many. */
const RUN_LENGTH = 150;

interface Props {
  sentence: SentenceView;
  cursor?: Address;
  /** The index of the head of the cursor's token. */
  head?: number;
  scroller?: Scroller;
}

/** Puts the words of each multiword token under its surface form. */
function withMultiwords(tokens: readonly TokenView[], words: readonly VNode[]): VNode[] {
  const grouped: VNode[] = [];
  for (let at = 0; at < tokens.length; at += Math.max(1, tokens[at].multiword?.words ?? 1)) {
    const { multiword } = tokens[at];
    grouped.push(
      multiword ? (
        <span
          key={`${at} ${multiword.form} ${multiword.words}`}
          class="multiword"
          role="group"
          aria-label={multiword.form}
        >
          <span class="surface">{multiword.form}</span>
          <span class="words">{words.slice(at, at + multiword.words)}</span>
        </span>
      ) : (
        words[at]
      ),
    );
  }
  return grouped;
}

/** A run of tokens. Far from the view it is an empty box, as tall as its tokens were or are likely to be. */
function Run({ sentence, cursor, head, scroller, start }: Props & { start: number }): VNode {
  const { index, tokens } = sentence;
  const end = Math.min(start + RUN_LENGTH, tokens.length);
  const element = useRef<HTMLDivElement>(null);
  const height = useRef<number | undefined>(undefined);
  const [near, setNear] = useState(start === 0 && Math.abs(index - (cursor?.sentence ?? 0)) <= 2);
  useLayoutEffect(
    () =>
      scroller?.watch(element.current!, (isNear) => {
        if (!isNear && element.current?.firstChild) height.current = element.current.offsetHeight;
        setNear(isNear);
      }),
    [scroller],
  );

  const current =
    cursor?.sentence === index && cursor.token >= start && cursor.token < end ? cursor.token : -1;
  const drawn = near || current >= 0;
  const ownHead = cursor?.sentence === index ? head : undefined;
  const children = useMemo(() => {
    const shown = drawn ? tokens.slice(start, end) : [];
    const words = shown.map((token, offset) => (
      <Token
        key={`${offset} ${token.form}`}
        token={token}
        address={{ sentence: index, token: start + offset }}
        current={start + offset === current}
        isHead={start + offset === ownHead}
      />
    ));
    return withMultiwords(shown, words);
  }, [drawn, tokens, index, current, ownHead]);
  const standIn = { '--tokens': `${end - start}`, height: height.current ? `${height.current}px` : '' };
  return (
    <div ref={element} class={drawn ? 'run' : 'run far'} style={drawn ? {} : standIn}>
      {children}
    </div>
  );
}

function Broken({ index, broken }: { index: number; broken: NonNullable<SentenceView['broken']> }): VNode {
  return (
    <div class="broken">
      <p>
        <strong>{t('This sentence cannot be read.')}</strong> {broken.message}{' '}
        <Button action={{ type: 'open-broken', sentence: index }} look="link">
          {t('Open line {0}', broken.line)}
        </Button>
      </p>
      <code>{broken.text}</code>
    </div>
  );
}

export function Sentence(props: Props): VNode {
  const { index, tokens, broken, startsParagraph } = props.sentence;
  const starts = Array.from({ length: Math.ceil(tokens.length / RUN_LENGTH) }, (_, run) => run * RUN_LENGTH);
  const classes = ['sentence', props.cursor?.sentence === index && 'current', startsParagraph && 'paragraph'];
  return (
    <div
      class={classes.filter(Boolean).join(' ')}
      data-sentence={index}
      role="group"
      aria-label={t('Sentence {0}', index + 1)}
    >
      <span class="number" aria-hidden="true">
        {index + 1}
      </span>
      {broken && <Broken index={index} broken={broken} />}
      {starts.map((start) => (
        <Run key={start} start={start} {...props} />
      ))}
    </div>
  );
}
