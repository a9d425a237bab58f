import { t } from '@vscode/l10n';
import { encodingNamed, type Encoding } from '../base/encoding';
import { InputError } from '../base/errors';
import { quoted } from '../corpus/formats/block-builder';
import { Automaton, NO_SEPARATOR } from './automaton';
import { checkAutomaton, LONGEST_ENTRY } from './automaton-check';
import type { MorfologikEntry } from './morfologik';
import type { Encoder, MorfologikSettings } from './morfologik-info';

const CODE_BASE = 65;
const DROP_ALL = 255;
const SAMPLED_ENTRIES = 5000;

/** For each encoder: how many counts lead its code, and the parts of the form that they leave. */
const STEMS: Record<Encoder, { counts: number; keep: (form: Buffer, counts: number[]) => Buffer[] }> = {
  NONE: { counts: 0, keep: () => [] },
  SUFFIX: { counts: 1, keep: (form, [end]) => [form.subarray(0, form.length - end)] },
  PREFIX: { counts: 2, keep: (form, [start, end]) => [form.subarray(start, form.length - end)] },
  INFIX: {
    counts: 3,
    keep: (form, [at, length, end]) => [form.subarray(0, at), form.subarray(at + length, form.length - end)],
  },
};

/** Any Morfologik dictionary, read by the settings in its `.info` file. morfologik.ts is the fast path for PoliMorf. */
export class MorfologikDictionary {
  private readonly automaton: Automaton;
  private readonly encoding: Encoding;
  private readonly separatorByte: number;

  /** Throws if the automaton is damaged. */
  constructor(
    bytes: Uint8Array,
    private readonly settings: MorfologikSettings,
    private readonly name: string,
  ) {
    this.automaton = new Automaton(bytes, name);
    this.encoding = encodingNamed(settings.encoding);
    [this.separatorByte] = this.encoding.encode(settings.separator);
    checkAutomaton(this.automaton.arcs, this.separatorByte, name);
  }

  lookUp(written: string): MorfologikEntry[] {
    const { automaton, encoding, settings } = this;
    let form = written;
    for (const [from, to] of settings.inputConversion ?? [])
      if (form.length <= LONGEST_ENTRY) form = form.split(from).join(to);
    // A character that the encoding lacks would be looked up as a question mark.
    if (form.includes(settings.separator) || (encoding.lacking && form.search(encoding.lacking) >= 0))
      return [];
    const key = encoding.encode(form + settings.separator);
    const entries: MorfologikEntry[] = [];
    automaton.forEachField(automaton.nodeAfter(key, key.length), NO_SEPARATOR, 0, (bytes, length) =>
      entries.push(this.entryOf(key.subarray(0, -1), bytes.subarray(0, length))),
    );
    return entries;
  }

  /** The tags of the first entries. Throws if those show that the settings are not the dictionary's. */
  sampleTags(): string[] {
    const tags = new Set<string>();
    for (const sequence of this.automaton.firstSequences(SAMPLED_ENTRIES)) {
      const formEnd = sequence.indexOf(this.separatorByte);
      if (formEnd > 0)
        tags.add(this.entryOf(sequence.subarray(0, formEnd), sequence.subarray(formEnd + 1)).tags);
    }
    tags.delete('');
    if (tags.size > 0) return [...tags];
    throw new InputError(
      t(
        'The entries of {0} are not a form, a lemma and a tag with {1} between them.',
        this.name,
        quoted(this.settings.separator),
      ),
    );
  }

  /** `rest` is what follows the form and its separator: the code of the lemma, and the tags. */
  private entryOf(form: Buffer, rest: Buffer): MorfologikEntry {
    const { separator, encoder, hasFrequencies } = this.settings;
    const { counts, keep } = STEMS[encoder];
    // The entries of a spelling dictionary have no lemma or tag.
    if (!rest.includes(this.separatorByte, counts)) return { lemma: '', tags: '' };
    const code = [...rest.subarray(0, counts)].map((byte) => (byte - CODE_BASE) & 0xff);
    const dropsAll = code.includes(DROP_ALL);
    const bytes = Buffer.concat([
      ...(dropsAll ? [] : keep(form, code)),
      rest.subarray(counts, hasFrequencies ? -1 : undefined),
    ]);
    const { text, length } = this.encoding.decode(bytes);
    const cutsTooMuch = !dropsAll && code.reduce((sum, count) => sum + count, 0) > form.length;
    if (cutsTooMuch || length < bytes.length)
      throw new InputError(
        t(
          'The entry for {0} in {1} is damaged, or the .info file names the wrong encoder or encoding.',
          quoted(this.encoding.preview(form)),
          this.name,
        ),
      );
    const [lemma, ...tags] = text.normalize().split(separator);
    // Some compilers put a separator before the frequency.
    if (hasFrequencies && tags.at(-1) === '') tags.pop();
    return { lemma, tags: tags.join(separator) };
  }
}
