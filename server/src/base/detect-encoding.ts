import { isAscii, isUtf8 } from 'node:buffer';
import { encodingNamed, findEncoding, UTF16BE, UTF16LE, UTF8, type Encoding } from './encoding';

export interface DetectedEncoding {
  readonly encoding: Encoding;
  /** True when no byte-order mark, declaration or byte pattern settled it. The user should then be told. */
  readonly guessed: boolean;
}

const CODE_PAGES = ['ISO-8859-2', 'windows-1250'];
/** Polish, then the other languages of those code pages. Letters that both use, as in loanwords, are left out. */
const ALPHABETS = [/[ąćęłńśźż]/gi, /[áčćďđěíĺľňôőŕřšťúůűýž]/gi];
/** What text hardly ever has: control characters, accents without a letter, and undefined bytes. */
const NOISE = /[\u0080-\u009Fˇ˘˛˝˙\uFFFD]/g;
/** A text with more distinct non-ASCII bytes than this may be in another script. */
const FEW_BYTES = 12;

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

export function startsWithMark(head: Buffer, { mark }: Encoding): boolean {
  return mark.length > 0 && mark.equals(head.subarray(0, mark.length));
}

/** Tags and markup are ASCII, so in UTF-16 every other byte is mostly zero. */
function unmarkedUtf16(head: Buffer): Encoding | undefined {
  const start = head.subarray(0, 1024);
  const zeros = (parity: number): number =>
    start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const lead = zeros(1) - zeros(0);
  if (Math.abs(lead) <= start.length / 4) return undefined;
  return lead > 0 ? UTF16LE : UTF16BE;
}

/** True also for UTF-8 with some damage, which must be reported and not read as a code page. */
function looksLikeUtf8(head: Buffer): boolean {
  if (isUtf8(head)) return true;
  const text = head.toString('utf8');
  // Two letters of a code page, such as ÓŁ, can by chance spell a single letter of another script in UTF-8.
  const valid = count(text, /[\u0080-\u017F\u2000-\u2BFF]|[\u0180-\uFFFC]{2}/g);
  return 4 * valid >= count(text, /\uFFFD/g);
}

/** Latin text has its non-ASCII letters scattered among ASCII ones. Other scripts have many, and in runs. */
function isOtherScript(head: Buffer, nonAscii: Buffer): boolean {
  const inRuns = head.toString('latin1').match(/[\x80-\xff]{3,}/g) ?? [];
  return new Set(nonAscii).size > FEW_BYTES && 2 * inRuns.join('').length > nonAscii.length;
}

function scoreOf(nonAscii: string, alphabet: RegExp): number {
  // ISO-8859-2 has Ť and ť where windows-1250 has « and », so those count only in pairs.
  const quotes = 2 * Math.min(count(nonAscii, /«/g), count(nonAscii, /»/g));
  return count(nonAscii, alphabet) + quotes - 2 * count(nonAscii, NOISE);
}

/**
 * The code page in which the most non-ASCII bytes are letters of one alphabet. Polish wins a tie.
 * General detectors go by the statistics of running text, which a corpus's tags and markup drown.
 */
function likeliestCodePage(head: Buffer): Encoding | undefined {
  const nonAscii = Buffer.from(head.filter((byte) => byte >= 0x80));
  const pages = CODE_PAGES.map(encodingNamed);
  const trials = ALPHABETS.flatMap((alphabet) =>
    pages.map((page) => ({ page, score: scoreOf(page.preview(nonAscii), alphabet) })),
  );
  const { page, score } = trials.reduce((a, b) => (b.score > a.score ? b : a));
  const isOneAlphabet = 4 * score >= 3 * nonAscii.length;
  return isOneAlphabet || (score >= 0 && !isOtherScript(head, nonAscii)) ? page : undefined;
}

function declaredCodePage(head: Buffer): Encoding | undefined {
  const name = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/.exec(head.toString('latin1', 0, 1024))?.[1];
  const encoding = name === undefined ? undefined : findEncoding(name);
  return encoding?.lacking ? encoding : undefined;
}

function fits(head: Buffer, page: Encoding): boolean {
  const { text, length } = page.decode(head);
  // Where ISO-8859-2 has control characters, windows-1250 has letters.
  return length === head.length && !/[\u0080-\u009F]/.test(text);
}

/**
 * The encoding of a file that starts with these bytes. If none fits, UTF-8, in which decoding will then fail.
 * The bytes outrank an XML declaration, which editors leave as it was when they save in another encoding.
 */
export function detectEncoding(head: Buffer): DetectedEncoding {
  const unicode = [UTF8, UTF16LE, UTF16BE].find((one) => startsWithMark(head, one)) ?? unmarkedUtf16(head);
  if (unicode) return { encoding: unicode, guessed: false };

  const declared = declaredCodePage(head);
  if (isAscii(head)) return { encoding: declared ?? UTF8, guessed: false };
  if (looksLikeUtf8(head)) return { encoding: UTF8, guessed: declared !== undefined };
  if (declared && fits(head, declared)) return { encoding: declared, guessed: false };
  const page = likeliestCodePage(head);
  return { encoding: page ?? declared ?? UTF8, guessed: page !== undefined };
}
