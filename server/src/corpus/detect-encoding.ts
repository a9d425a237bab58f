import { isAscii, isUtf8 } from 'node:buffer';
import { encodingNamed, findEncoding, UTF16BE, UTF16LE, UTF8, type Encoding } from './encoding';

export interface DetectedEncoding {
  readonly encoding: Encoding;
  /** Neither a mark, a declaration nor the structure of the bytes settled it, so the user should be told. */
  readonly guessed: boolean;
}

const CODE_PAGES = ['ISO-8859-2', 'windows-1250'];
/** Polish, then the other languages written in those code pages. */
const ALPHABETS = [/[ąćęłńóśźż„”“’–—…«»§°\u00A0]/gi, /[áäčćďđéěíĺľňóôöőŕřšťúůüűýž„”“’–—…«»§°\u00A0]/gi];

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
  return 4 * count(text, /[\u0080-\uFFFC]/g) >= count(text, /\uFFFD/g);
}

/**
 * The code page in which the most of the bytes beyond ASCII are letters of one alphabet.
 * General detectors go by the statistics of running text, which a corpus's tags and markup drown.
 */
async function likeliestCodePage(head: Buffer): Promise<Encoding | undefined> {
  const beyondAscii = Buffer.from(head.filter((byte) => byte >= 0x80));
  const pages = await Promise.all(CODE_PAGES.map(encodingNamed));
  const trials = ALPHABETS.flatMap((alphabet) =>
    pages.map((page) => ({ page, letters: count(page.decode(beyondAscii).text, alphabet) })),
  );
  const best = trials.reduce((a, b) => (b.letters > a.letters ? b : a));
  return 2 * best.letters > beyondAscii.length ? best.page : undefined;
}

async function declaredCodePage(head: Buffer): Promise<Encoding | undefined> {
  const name = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/.exec(head.toString('latin1', 0, 1024))?.[1];
  const encoding = name === undefined ? undefined : await findEncoding(name);
  return encoding?.lacking ? encoding : undefined;
}

function fits(head: Buffer, page: Encoding): boolean {
  const { text, length } = page.decode(head);
  // Where ISO-8859-2 has control characters, windows-1250 has letters.
  return length === head.length && !/[\u0080-\u009F]/.test(text);
}

/** The bytes outrank a declaration, which editors leave as it was when they save in another encoding. */
export async function detectEncoding(head: Buffer): Promise<DetectedEncoding> {
  const unicode = [UTF8, UTF16LE, UTF16BE].find((one) => startsWithMark(head, one)) ?? unmarkedUtf16(head);
  if (unicode) return { encoding: unicode, guessed: false };

  const declared = await declaredCodePage(head);
  if (isAscii(head)) return { encoding: declared ?? UTF8, guessed: false };
  if (looksLikeUtf8(head)) return { encoding: UTF8, guessed: declared !== undefined };
  if (declared && fits(head, declared)) return { encoding: declared, guessed: false };
  const page = await likeliestCodePage(head);
  return { encoding: page ?? declared ?? UTF8, guessed: page !== undefined };
}
