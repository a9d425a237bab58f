import { combine, hashText } from '../../base/hash';
import { lookUpForm } from '../../morphology/spelling';
import { isCommonWord } from '../../morphology/text/lexicon';
import { terminatorBefore, type Paragraph, type Verdict } from '../../morphology/text/sentences';
import type { Piece } from '../../morphology/text/tokenise';

/** What the learned segmenter weighs. Stored weights depend on each feature's value and place. */

/** Stands for a piece beyond the text. */
const NONE: Piece = { form: '', gap: ' ' };

const LETTER = /^\p{L}/u;
const LOWER_CASE = 7;
const LAST_WORD_SHAPE = 11;

/** Letters by their case, digits by their number, and any other sign as itself. */
function shapeOf(form: string): number {
  const code = form.charCodeAt(0);
  if (code >= 48 && code <= 57) return /^\d+$/.test(form) ? Math.min(form.length, 5) : 6;
  if (code >= 97 && code <= 122) return LOWER_CASE;
  if (code < 65) return code || 0;
  const first = form.charAt(0);
  if (first !== first.toUpperCase()) return LOWER_CASE;
  if (first === first.toLowerCase()) return LETTER.test(form) ? LAST_WORD_SHAPE : code || 0;
  return form.length === 1 ? 8 : form[1] === form[1].toLowerCase() ? 9 : 10;
}

const idOf = (form: string): number => hashText(lookUpForm(form).toLowerCase());
const shapeAt = ({ form, gap }: Piece): number => 2 * shapeOf(form) + Number(gap === '');

function numbered(features: number[]): number[] {
  for (let at = 0; at < features.length; at++) features[at] = combine(at, features[at]);
  return features;
}

const isSign = (form: string): boolean => shapeOf(form) > LAST_WORD_SHAPE;
const isNumber = ({ form }: Piece): boolean => form[0] >= '0' && form[0] <= '9';

/** The same on both sides of a mark, since `15-20` is cut at both or at neither. */
function markBetween(atoms: readonly Piece[], at: number): number {
  const [before, mark, after] = [atoms[at - 1] ?? NONE, atoms[at], atoms[at + 1] ?? NONE];
  const kindOf = (atom: Piece, gap: string): number =>
    gap !== '' ? 0 : isNumber(atom) ? 1 : isSign(atom.form) ? 2 : 3;
  return combine(shapeOf(mark.form), 4 * kindOf(before, mark.gap) + kindOf(after, after.gap));
}

/** Whether the atom is a mark in a number, a date or a time. */
export function isInNumber(atoms: readonly Piece[], at: number): boolean {
  const [before, { form, gap }, after] = [atoms[at - 1] ?? NONE, atoms[at], atoms[at + 1] ?? NONE];
  return gap + after.gap === '' && '.,:'.includes(form) && isNumber(before) && isNumber(after);
}

/** For whether a token ends before the atom `at`. `token` is what it has so far, and `rule` what the rules say. */
export function tokenFeatures(
  atoms: readonly Piece[],
  at: number,
  token: string,
  rule: number,
  isKnown: boolean,
): number[] {
  const [before, left, right, after] = [
    atoms[at - 2] ?? NONE,
    atoms[at - 1],
    atoms[at],
    atoms[at + 1] ?? NONE,
  ];
  const pair = combine(shapeOf(left.form), shapeAt(right));
  const [leftId, rightId, afterId] = [idOf(left.form), idOf(right.form), idOf(after.form)];
  const ahead = combine(pair, shapeAt(after));
  const behind = combine(pair, combine(shapeAt(left), shapeOf(before.form)));
  const ending = lookUpForm(left.form).toLowerCase();
  return numbered([
    combine(rule, pair),
    combine(rule, ahead),
    ahead,
    behind,
    combine(behind, shapeAt(after)),
    combine(ahead, shapeAt(atoms[at + 2] ?? NONE)),
    combine(pair, leftId),
    combine(pair, rightId),
    combine(ahead, afterId),
    combine(pair, idOf(before.form)),
    combine(ahead, leftId),
    combine(idOf(token), rightId),
    combine(combine(idOf(token), rightId), afterId),
    combine(ahead, Math.min(ending.length, 6)),
    combine(pair, combine(Math.min(ending.length, 5), Number(isKnown))),
    combine(pair, hashText(ending, -2)),
    combine(pair, Number(token === left.form)),
    markBetween(atoms, isSign(left.form) ? at - 1 : at),
  ]);
}

/** Whether a sentence could end before the piece. Between two plain words, only a capital suggests it. */
export function mayStartSentence(pieces: readonly Piece[], at: number): boolean {
  const [before, { form, gap }] = [pieces[at - 1].form, pieces[at]];
  const isAfterWord = before.length > 2 ? !/[.!?]$/.test(before) : !isSign(before.slice(-1));
  if (gap === '') return !isAfterWord && form[0] !== form[0].toLowerCase() && /[.!?…]/.test(before);
  if (form.length === 1 && (isAfterWord ? ',;:).!?' : ',;:)').includes(form)) return false;
  return (!isAfterWord && before !== ',') || shapeOf(form) !== LOWER_CASE;
}

/** How many quotation marks and brackets are open, as far as a few dozen pieces tell. */
function openMarks(pieces: readonly Piece[], start: number, at: number): number {
  let [quotes, brackets] = [0, 0];
  for (let index = Math.max(start, at - 60); index < at; index++) {
    const { form } = pieces[index];
    if (form.length > 1) continue;
    if (form === '(') brackets++;
    else if (form === ')') brackets--;
    else if ('"„”“«»'.includes(form)) quotes++;
  }
  return 2 * Number(brackets > 0) + (quotes % 2);
}

/** For whether the sentence that began at `start` ends before the piece `at`. */
export function sentenceFeatures(
  { pieces, lexicon }: Paragraph,
  start: number,
  at: number,
  { rule }: Verdict,
): number[] {
  const [left, right, after] = [pieces[at - 1], pieces[at], pieces[at + 1] ?? NONE];
  const before = at - 2 >= start ? pieces[at - 2] : NONE;
  const marks = openMarks(pieces, start, at);
  const end = terminatorBefore(pieces, start, at);
  const last = end > 0 ? pieces[end - 1].form : !isSign(left.form) ? left.form : before.form;
  const isWordNext = !isSign(right.form);
  const first = isWordNext ? right.form : after.form;
  const [lastClass, firstClass] = [
    last && lexicon.likeliest(last, false),
    first && lexicon.likeliest(first, end > 0),
  ].map((reading) => (reading ? reading.tag.classIndex : -1));
  const isCommon = Number(isCommonWord(first, lexicon, end > 0));
  const pair = combine(shapeAt(left), shapeAt(right));
  const ahead = combine(pair, isWordNext ? isCommon : 2 * shapeAt(after) + isCommon);
  const behind = combine(pair, shapeAt(before));
  const length = 32 - Math.clz32(at - start);
  const [lastId, firstId] = [idOf(last), idOf(first)];
  const opening = shapeOf(pieces[start].form);
  return numbered([
    rule,
    combine(rule, ahead),
    pair,
    ahead,
    behind,
    combine(behind, ahead),
    combine(behind, shapeAt(at - 3 >= start ? pieces[at - 3] : NONE)),
    combine(ahead, shapeAt(after)),
    combine(shapeAt(left), lastId),
    combine(ahead, lastId),
    combine(pair, firstId),
    combine(rule, firstId),
    combine(ahead, firstClass),
    combine(ahead, lastClass),
    combine(rule, combine(lastClass, firstClass)),
    combine(pair, combine(shapeOf(last), Math.min(last.length, 5))),
    combine(shapeAt(left), hashText(lookUpForm(last), -2)),
    combine(pair, length),
    combine(rule, combine(length, opening)),
    combine(ahead, opening),
    combine(pair, marks),
    combine(rule, marks),
  ]);
}

/** For whether a token is several words, by the rule with this index. `stem` is what the rule leaves of it. */
export function expansionFeatures(
  rule: number,
  stem: string,
  pieces: readonly Piece[],
  at: number,
  seen: { whole: number; host: number; hostClass: number },
): number[] {
  const { form } = pieces[at];
  const next = pieces[at + 1] ?? NONE;
  const [whole, host] = [seen.whole, seen.host].map((count) => Math.min(32 - Math.clz32(count), 4));
  const general = [combine(whole, host), combine(seen.hostClass, host), shapeOf(form), shapeAt(next)];
  const own = [
    0,
    whole,
    host,
    seen.hostClass,
    shapeOf(form),
    shapeAt(next),
    idOf(next.form),
    hashText(stem, -1),
    hashText(stem, -2),
    hashText(stem, -3),
    Math.min(stem.length, 8),
  ];
  return numbered([
    ...general,
    ...own.map((feature) => combine(rule, feature)),
    combine(rule, hashText(stem)),
    hashText(stem),
    idOf(form),
  ]);
}
