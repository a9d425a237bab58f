import { t } from '@vscode/l10n';
import type { Hover } from 'vscode-languageserver-types';
import type { Format } from '../corpus/format';
import { pathThrough } from '../corpus/paths';
import { runningText } from '../corpus/token';
import type { Judgement } from '../model/judgement';
import type { Tagset } from '../tagset/tagset';
import type { Analysis } from './analysis';
import { choiceId } from './fixes/choose-reading';
import type { Markup } from './markup';
import { glossOfTag, likeliestParts, optionsOf, type Option } from './options';
import { tokenAt, tokensOf, type TokenPlace } from './places';
import { contendersAt } from './segmentations';
import { standingOf } from './standing';
import { percent } from './wording';

export interface HoverStyle {
  readonly markup: Markup;
  /** The address of a link that applies a fix at the hovered token, in an editor that has such links. */
  readonly linkTo?: (fixId: string) => string;
}

const FEWEST_ROWS = 4;
/** VS Code scrolls a hover of more than about ten lines. */
const MOST_ROWS = 5;
const UNLIKELY = 0.01;
const CONTEXT_TOKENS = 7;
const MOST_SEGMENTATIONS = 4;
const BAR_CELLS = 6;

export function hover(analysis: Analysis, offset: number, style: HoverStyle): Hover | null {
  const place = tokenAt(analysis.corpus, offset);
  if (!place) return null;
  const { markup } = style;
  const options = optionsOf(analysis, place);
  const isShown = (option: Option, rank: number): boolean =>
    option.chosen || rank < FEWEST_ROWS || (rank < MOST_ROWS && (option.probability ?? 1) >= UNLIKELY);
  const rows = options.filter(isShown).map((option) => rowOf(option, analysis, place, style));
  const judgement = analysis.judge(place);

  const notes = [
    remainder(options.filter((option, rank) => !isShown(option, rank))),
    judgement && analysis.tagset ? byAttribute(judgement, analysis.tagset, markup) : '',
    judgement ? votes(judgement, markup) : '',
    judgement?.unlisted
      ? t(
          '{0} won the vote, but is not on the list. Choosing it adds it.',
          markup.code(judgement.unlisted.tag.text),
        )
      : '',
    place.block.broken ? t('This sentence has a syntax error, so it is neither tagged nor changed.') : '',
    standingOf(place) === 'ruled-out' ? t('This token is off the chosen path.') : '',
    markup.text(readOnlyNote(analysis.format)),
    markup.text(analysis.mismatch ?? ''),
  ];
  const paragraphs = [
    inContext(place, markup),
    segmentations(analysis, place, markup),
    rows.length > 0 ? markup.table(rows) : t('No valid reading.'),
    notes.filter((note) => note !== '').join(markup.lineBreak),
  ];
  return {
    contents: { kind: markup.kind, value: paragraphs.filter((text) => text !== '').join('\n\n') },
    range: analysis.lines.rangeOf(lineOfToken(place, offset - place.base), place.base),
  };
}

/** An editor anchors a hover to the start of its range, and a token can be taller than the screen. */
function lineOfToken({ block, token }: TokenPlace, at: number): { start: number; end: number } {
  const lineStart = at > 0 ? block.text.lastIndexOf('\n', at - 1) + 1 : 0;
  const rest = block.text.slice(at, token.end).search(/[\r\n]/);
  return { start: Math.min(at, Math.max(token.start, lineStart)), end: rest < 0 ? token.end : at + rest };
}

function readOnlyNote({ importedAs }: Format): string {
  return importedAs
    ? t('This format is read-only. To make choices, convert the file to {0}.', importedAs)
    : '';
}

function segmentations(analysis: Analysis, place: TokenPlace, markup: Markup): string {
  const shown = contendersAt(analysis, place)
    .filter(({ own }, rank) => own || rank < MOST_SEGMENTATIONS)
    .map(({ forms, probability, chosen, own }) => {
      const split = markup.text(forms.join(' + '));
      const share = probability === undefined ? '' : ` ${percent(probability, 1)}`;
      return (own ? markup.strong(split) : split) + share + (chosen ? ' ✓' : '');
    });
  return shown.length > 0 ? t('Segmentations: {0}', shown.join(' · ')) : '';
}

function inContext({ block, token, index: inSentence }: TokenPlace, markup: Markup): string {
  const all = tokensOf(block);
  const tokens = token.edge ? pathThrough(all, inSentence).map((at) => all[at]) : all;
  const index = tokens.indexOf(token);
  if (index < 0) return markup.strong(markup.text(token.form));
  const [from, to] = [Math.max(0, index - CONTEXT_TOKENS), index + CONTEXT_TOKENS + 1];
  const marked = tokens.slice(from, to).map((shown) => {
    const form = markup.text(shown.form);
    // Markdown takes ** for emphasis beside a mark only if there is a space on the other side.
    const spaceBefore = shown.spaceBefore || shown === token || shown === tokens[index + 1];
    return { ...shown, edge: undefined, spaceBefore, form: shown === token ? markup.strong(form) : form };
  });
  return (from > 0 ? '… ' : '') + runningText(marked) + (to < tokens.length ? ' …' : '');
}

function bar(share: number): string {
  const eighths = Math.max(1, Math.round(share * BAR_CELLS * 8));
  return '█'.repeat(eighths >> 3) + ' ▏▎▍▌▋▊▉'[eighths & 7].trim();
}

function rowOf(option: Option, analysis: Analysis, place: TokenPlace, style: HoverStyle): string[] {
  const { markup, linkTo } = style;
  const { probability } = option;
  const link =
    linkTo && !place.block.broken && !analysis.isReadOnly
      ? `[${t('Choose')}](${linkTo(choiceId(option))} "${t('Choose this reading')}")`
      : '';
  return [
    probability === undefined ? '' : percent(probability, 1),
    probability === undefined ? '' : bar(probability),
    markup.text(option.lemma),
    markup.code(option.tag),
    markup.text(glossOfTag(option.tag, analysis.tagset)),
    option.chosen ? markup.strong(`✓\u00a0${t('chosen')}`) : link,
  ];
}

function remainder(hidden: readonly Option[]): string {
  if (hidden.length === 0) return '';
  if (hidden.every(({ probability }) => probability === undefined)) return t('{0} more', hidden.length);
  const share = hidden.reduce((sum, { probability = 0 }) => sum + probability, 0);
  const shown = share < UNLIKELY ? t('under {0}', percent(UNLIKELY)) : percent(share);
  return hidden.length > 1 ? t('{0} more, {1} together', hidden.length, shown) : t('1 more, {0}', shown);
}

function byAttribute(judgement: Judgement, tagset: Tagset, markup: Markup): string {
  if (judgement.readings.length === 1) return '';
  return likeliestParts(judgement, tagset)
    .map(({ attributeGloss, valueGloss, probability }) =>
      [markup.text(attributeGloss), markup.strong(markup.text(valueGloss)), percent(probability)].join(' '),
    )
    .join(' · ');
}

function votes({ votes, readings }: Judgement, markup: Markup): string {
  if (votes.length === 0 || readings.length === 1) return '';
  const agreeing = votes
    .filter(({ tag }) => tag === readings[0].tag)
    .map(({ tagger }) => markup.code(tagger));
  const others = votes
    .filter(({ tag }) => tag !== readings[0].tag)
    .map(({ tagger, tag }) => t('{0} prefers {1}', markup.code(tagger), markup.code(tag.text)));
  const names = agreeing.join(', ');
  const agreement = agreeing.length === 1 ? t('{0} agrees', names) : t('{0} agree', names);
  return t('Taggers: {0}', [...(agreeing.length > 0 ? [agreement] : []), ...others].join('; '));
}
