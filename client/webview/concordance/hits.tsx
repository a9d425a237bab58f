import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { percent } from '../../../common/numbers';
import type { HitToken, ListedHit } from '../../../server/src/lsp/messages';
import { LongList } from './long-list';
import type { Preview, Results, Search } from './search';
import { choiceText, fileName } from './wording';

/** Makes one of the words of each whole multiword token, unless a mark has to tell them apart. */
function asWritten(words: readonly HitToken[]): HitToken[] {
  const tokens: HitToken[] = [];
  for (let at = 0; at < words.length;) {
    const { multiword } = words[at];
    const own = words.slice(at, at + (multiword?.words ?? 1));
    const isWhole = own.length === multiword?.words && !own.some(({ marked }) => marked);
    tokens.push(...(isWhole ? [{ ...own[0], form: multiword.form }] : own));
    at += own.length;
  }
  return tokens;
}

function Match({ tokens }: { tokens: readonly HitToken[] }): JSX.Element {
  return (
    <mark>
      {asWritten(tokens).map(({ form, spaceBefore, marked }, index) => (
        <>
          {index > 0 && spaceBefore && ' '}
          {marked ? <u>{form}</u> : form}
        </>
      ))}
    </mark>
  );
}

function InContext(hit: ListedHit): JSX.Element {
  const left = hit.tokens.filter(({ beforeAlignment }) => beforeAlignment);
  const right = hit.tokens.slice(left.length);
  return (
    <>
      <span class="place muted" title={`${hit.file}:${hit.line}`}>
        <span>{fileName(hit.file)}</span>:{hit.line}
      </span>
      <span class="left">
        <bdi>
          {hit.left}
          {left.length > 0 && (
            <>
              {' '}
              <Match tokens={left} />
            </>
          )}
        </bdi>
      </span>
      <span class="right">
        {right.length > 0 && <Match tokens={right} />} {hit.right}
      </span>
    </>
  );
}

function targetsOf({ tokens }: ListedHit): readonly HitToken[] {
  const marked = tokens.filter((token) => token.marked);
  return marked.length > 0 ? marked : tokens;
}

function Choices(hit: ListedHit): JSX.Element {
  const described = targetsOf(hit).map(({ chosen, probability }) =>
    [choiceText(chosen), ...(probability === undefined ? [] : [percent(probability, 1)])].join(' '),
  );
  return (
    <span class="choices muted" title={described.join('\n')}>
      {described.join(' · ')}
    </span>
  );
}

/** Shows in bold the parts of a choice that the other lacks. */
function Contrast({ text, other }: { text: string; other: string }): JSX.Element {
  const partsOf = (choice: string): string[] => choice.split(/([\s:|,]+)/);
  const shared = new Set(partsOf(other));
  return (
    <>{partsOf(text).map((part, index) => (index % 2 === 1 || shared.has(part) ? part : <b>{part}</b>))}</>
  );
}

function Change(hit: ListedHit): JSX.Element | null {
  const { change } = hit;
  if (!change) return null;
  const before = targetsOf(hit)
    .map(({ chosen }) => choiceText(chosen))
    .join(' · ');
  if ('obstacle' in change) {
    return (
      <span class="change" title={change.obstacle}>
        <span class="obstacle">{change.obstacle}</span> <span class="muted">{before}</span>
      </span>
    );
  }
  const after = choiceText(change.chosen);
  return (
    <span class="change" title={`${before} → ${after}`}>
      <span class="before">
        <Contrast text={before} other={after} />
      </span>
      {' → '}
      <span class="after">
        <Contrast text={after} other={before} />
      </span>
    </span>
  );
}

interface Props {
  readonly search: Search;
  readonly results: Results;
  readonly preview?: Preview;
}

export function Concordance({ search, results: { id, hits }, preview }: Props): JSX.Element {
  return (
    <LongList<ListedHit>
      key={`${id} ${preview !== undefined}`}
      label={t('Concordance')}
      count={hits}
      rowLines={preview ? 2 : 1}
      load={(from, count) => search.call('hits', { id, from, count })}
      failed={search.showError}
      open={(hit) => search.open(hit)}
      isTicked={preview && ((hit) => (preview.changeable.has(hit) ? preview.ticked.has(hit) : undefined))}
      toggle={preview && ((hit) => search.toggle(hit))}
      draw={(hit) => (
        <div class="hit">
          <InContext {...hit} />
          {preview ? <Change {...hit} /> : <Choices {...hit} />}
        </div>
      )}
    />
  );
}
