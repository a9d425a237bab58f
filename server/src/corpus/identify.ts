import { isAscii } from 'node:buffer';
import { t } from '@vscode/l10n';
import { detectEncoding, startsWithMark, type DetectedEncoding } from '../base/detect-encoding';
import { encodingNamed, UTF16BE, UTF16LE } from '../base/encoding';
import type { ByteSource } from './byte-source';
import type { Format } from './format';
import { detectFormat, formatForHead, FORMATS } from './formats';
import { vertical } from './formats/vertical';
import { rootName } from './formats/xml/root';
import { otherThanProse } from './prose';

export interface ReadOptions {
  /** By a file's path, the path of a copy to read in its place. */
  readonly snapshots?: ReadonlyMap<string, string>;
  /** The name of the format, in place of detection. */
  readonly from?: string;
  readonly encoding?: string;
  /** What the columns of a vertical file hold, in place of inferring it: `form,lemma,tag`. */
  readonly columns?: string;
  /** Read a file that is in no corpus format as running text, unless it is markup, a table or binary. */
  readonly orText?: boolean;
  /** The unsaved text of open documents, by path. It is read in place of the file. */
  readonly unsaved?: ReadonlyMap<string, string>;
}

export interface Identity extends DetectedEncoding {
  readonly hasMark: boolean;
  /** The start of the text, with invalid bytes replaced. */
  readonly head: string;
  readonly format: Format | undefined;
}

const SHORT_HEAD = 64 * 1024;
const LONG_HEAD = 1024 * 1024;

function givenEncoding(name: string, start: Buffer): DetectedEncoding {
  const named = encodingNamed(name);
  // "UTF-16" leaves the order of bytes to the mark.
  return { encoding: named === UTF16LE && startsWithMark(start, UTF16BE) ? UTF16BE : named, guessed: false };
}

function identifyBy(start: Buffer, options: ReadOptions): Identity {
  const { encoding, guessed } = options.encoding
    ? givenEncoding(options.encoding, start)
    : detectEncoding(start);
  const hasMark = startsWithMark(start, encoding);

  // A bad byte must not hide the format: reading will then report it, with its place.
  const head = encoding.preview(start.subarray(hasMark ? encoding.mark.length : 0));
  const { columns } = options;
  const detected = options.from ? undefined : detectFormat(head, columns);
  // Naming the columns of a table says that it is vertical.
  const from = options.from ?? (columns !== undefined && head.includes('\t') ? vertical.name : undefined);
  const format = detected ?? (from ? formatForHead(from, head, columns) : undefined);
  return { encoding, guessed, hasMark, head, format };
}

/** Detects the encoding and the format from the start of a file, and reads further if that leaves doubt. */
export async function identify({ chunks }: ByteSource, options: ReadOptions): Promise<Identity> {
  const start = await chunks.peek(SHORT_HEAD);
  const identity = identifyBy(start, options);
  const { format, guessed, head } = identity;
  const isSure = format?.blockEnd(head, 0) !== undefined && !guessed && !isAscii(start.subarray(0, -3));
  return isSure || start.length < SHORT_HEAD ? identity : identifyBy(await chunks.peek(LONG_HEAD), options);
}

/** The end of a sentence that starts with the name of a file in no format. */
export function whyNoCorpus(head: string): string {
  const root = rootName(head);

  if (head.includes('\0')) return t('is not text in UTF-8, UTF-16 or a single-byte code page');
  if (head.includes('\r') && !head.includes('\n'))
    return t('ends its lines with CR alone. Save it with LF or CRLF');
  if (root === 'teiCorpus' || root === 'TEI')
    return t('is TEI with no readings. Of the layers of NKJP, Disamb reads ann_morphosyntax.xml');
  const titles = FORMATS.filter(({ isRunningText }) => !isRunningText).map(({ title }) => title);
  const known = t('in no format that Disamb knows ({0})', titles.join(', '));
  const advice = t('If it is in one, name it with --from');
  const kind = otherThanProse(head);
  if (kind !== undefined && !root)
    return t(
      'looks like {0}, {1}. {2}. If it is running text after all, add --from text',
      kind,
      known,
      advice,
    );
  return root
    ? t('is XML with the root <{0}>, {1}. {2}', root, known, advice)
    : t('is {0}. {1}. If it is running text, use analyse, or tag with --to xces', known, advice);
}
