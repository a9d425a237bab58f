import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import type { Writer } from '../../format';
import { runningText } from '../../lattice-paths';
import { writtenTokens } from '../../multiwords';
import { UniqueIds } from '../../sentence-ids';
import type { Sentence, Token } from '../../token';
import { asField } from '../lines';
import { readingToWrite } from '../single-reading';
import { allFields, lemmaField, title, type TagFields } from './fields';
import { Column, NO_SPACE, NO_VALUE, TITLE } from './layout';

/** From LEMMA to DEPS. */
const RANGE_COLUMNS = `${NO_VALUE}\t`.repeat(7);

const miscBefore = (space: boolean): string => (space ? NO_VALUE : NO_SPACE);

/** Writes the ten standard columns, as UD's validator wants them: in NFC, and with unique ids. */
export class ConlluWriter implements Writer {
  readonly losses = new Set<string>();
  private readonly ids = new UniqueIds();
  /** The sentence before, on the two sides of its last token's MISC, which depends on how the next one starts. */
  private unfinished: readonly [string, string] | undefined;
  private joinsNext = false;

  constructor(private readonly tagFields: TagFields) {}

  sentence({ tokens, startsParagraph, id, joinsNext }: Sentence): string {
    let before =
      (startsParagraph ? '# newpar\n' : '') +
      `# sent_id = ${asField(this.idFor(id), 'sentence id', title)}\n` +
      `# text = ${runningText(tokens)}\n`;
    let after = '';
    let number = 1;
    for (const { form, words } of writtenTokens(tokens)) {
      if (number > 1) before += miscBefore(words[0].spaceBefore) + after;
      const lines = words.map((word, at) => `${number + at}\t${this.columnsOf(word)}\t`);
      if (words.length > 1)
        lines.unshift(
          `${number}-${number + words.length - 1}\t${asField(form, 'form', title)}\t${RANGE_COLUMNS}`,
        );
      before += lines[0];
      after = ['', ...lines.slice(1).map((line) => line + NO_VALUE), ''].join('\n');
      number += words.length;
    }

    this.joinsNext ||= !tokens[0].spaceBefore;
    const finished = this.end();
    this.unfinished = [this.composed(before), this.composed(after)];
    this.joinsNext = joinsNext === true;
    return finished;
  }

  end(): string {
    return this.unfinished ? `${this.unfinished.join(miscBefore(!this.joinsNext))}\n` : '';
  }

  private idFor(own: string | undefined): string {
    const wanted = own?.trim().normalize();
    const id = this.ids.next(wanted);
    if (wanted !== undefined && id !== wanted) this.losses.add('repeated sentence ids');
    return id;
  }

  private composed(text: string): string {
    const composed = text.normalize();
    if (composed !== text) this.losses.add(t('decomposed accents (they become NFC)'));
    return composed;
  }

  /** The columns from FORM to DEPS. */
  private columnsOf(token: Token): string {
    const { form, bareLemma, columns } = token;
    if (form === '') throw new InputError(t('{0} cannot hold an empty form.', TITLE));
    const chosen = readingToWrite(token, this.losses);
    const lemma = lemmaField(chosen?.lemma ?? bareLemma ?? '');
    const fields = columns ? allFields(columns) : this.tagFields(chosen?.tag);
    const tags = [Column.upos, Column.xpos, Column.feats].map((column) => fields[column] ?? NO_VALUE);
    return `${asField(form, 'form', title)}\t${lemma}\t${tags.join('\t')}\t_\t_\t_`;
  }
}
