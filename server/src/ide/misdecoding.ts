import { t } from '@vscode/l10n';

/** Signs that an editor has read a file in the wrong encoding. */

export interface Misdecoding {
  /** The offset of the first garbled letter. */
  readonly offset: number;
  /** The rest of a sentence that starts with "Line N". */
  readonly explanation: string;
}

interface EncodingMixUp {
  readonly signs: RegExp;
  /** Letters that the mix-up would garble. A correct corpus may quote garbled text, but has more of these. */
  readonly intact: RegExp;
  /** What must be commoner than the signs, where those are letters of other languages. */
  readonly beside?: RegExp;
  /** The file's own encoding, and the one that it was read as. */
  encodings(): [string, string];
}

const SAMPLE_LENGTH = 1_000_000;
const LETTERS = 'ąćęłńóśźżĄĆĘŁŃÓŚŹŻáäčéěíöřšüýž';

function garbledUtf8(): RegExp {
  const pages = ['windows-1250', 'iso-8859-2', 'windows-1252'].map((name) => new TextDecoder(name));
  const spellings = [...LETTERS].flatMap((letter) => {
    const bytes = Buffer.from(letter);
    return [bytes.toString('latin1'), ...pages.map((page) => page.decode(bytes, { stream: true }))];
  });
  return new RegExp([...new Set(spellings)].join('|'), 'g');
}

const MIX_UPS: readonly EncodingMixUp[] = [
  {
    signs: garbledUtf8(),
    intact: new RegExp(`(?<![ĂÄĹÃÅ])[${LETTERS}]`, 'g'),
    encodings: () => ['UTF-8', t('a code page')],
  },
  {
    signs: /\p{L}[³¿]\p{L}/gu,
    intact: /[łż]/gi,
    encodings: () => [t('ISO-8859-2 or Windows-1250'), t('a Western code page')],
  },
  {
    signs: /\p{L}[±¶]|[¶¦¬]\p{L}|\p{Ll}Ľ/gu,
    intact: /[ąśź]/gi,
    encodings: () => ['ISO-8859-2', 'Windows-1250'],
  },
  { signs: /[\x8C\x8F\x9C\x9F]/g, intact: /[ąśź]/gi, encodings: () => ['Windows-1250', 'ISO-8859-2'] },
  {
    signs: /\p{Ll}š/gu,
    intact: /[ąśź]/gi,
    beside: /[ęłż]/gi,
    encodings: () => ['Windows-1250', 'ISO-8859-2'],
  },
];

/** The text comes in pieces, which spares joining a large one. */
export function findMisdecoding(pieces: readonly string[]): Misdecoding | undefined {
  let sample = '';
  for (let at = 0; at < pieces.length && sample.length < SAMPLE_LENGTH; at++)
    sample += pieces[at].slice(0, SAMPLE_LENGTH);
  const count = (pattern: RegExp): number => sample.match(pattern)?.length ?? 0;
  const mixUp = MIX_UPS.find(({ signs, intact, beside }) => {
    const found = count(signs);
    return found > 0 && found > count(intact) && (!beside || count(beside) >= found);
  });
  if (mixUp) {
    return {
      offset: sample.search(mixUp.signs),
      explanation: t(
        'looks like {0} that was read as {1}. If so, reopen the file with its own encoding: editing it now would mix the two.',
        ...mixUp.encodings(),
      ),
    };
  }
  const damaged = pieces.findIndex((piece) => piece.includes('\uFFFD'));
  if (damaged < 0) return undefined;
  return {
    offset: pieces
      .slice(0, damaged)
      .reduce((sum, { length }) => sum + length, pieces[damaged].indexOf('\uFFFD')),
    explanation: t(
      'has a letter that could not be decoded. If the file is in ISO-8859-2 or Windows-1250, reopen it with that encoding: saving it now would lose such letters.',
    ),
  };
}
