import { t } from '@vscode/l10n';
import { groupBy } from '../../base/collections';
import { InputError } from '../../base/errors';
import { placeName } from '../../base/wording';
import { columnUseIn, editToken, type ColumnKeeper } from '../../columns/keeper';
import { treebankIn } from '../../columns/treebank';
import { tokensOf, type SourceToken, type WantedReading } from '../../corpus/block';
import { addReadings, clearChoice, setChosen, unchanged } from '../../corpus/choice';
import { applyEdits } from '../../corpus/edits';
import type { Format } from '../../corpus/format';
import { positionAfter } from '../../corpus/position';
import { tagsIn } from '../../corpus/sampling';
import { openCorpus, type Position, type ReadOptions } from '../../corpus/source';
import { readsUniversal } from '../../corpus/tag-layers';
import { keeperFor } from '../../model/column-keeper';
import { detectTagset } from '../../tagset/detect';
import type { Annotation } from './annotation';
import { asListed } from './choices';
import type { TokenUpdate, MergePlan } from './disputes';
import type { OpinionEntry } from './opinion-file';
import { passageOf } from './passages';
import type { Source } from './sources';

export interface Merged {
  readonly bytes: Uint8Array;
  readonly opinions: readonly OpinionEntry[];
  /** The position of the first disagreement. */
  readonly start?: Position;
}

export function checkMergeable({ path, inputs }: Source): void {
  if (inputs.length > 1) throw new InputError(t('{0} has several files. Merge one file at a time.', path));
  const { importedAs, title } = inputs[0].format;
  if (importedAs) {
    throw new InputError(
      t(
        '{0} comes first, so the merged file would be in {1}, which Disamb only reads. Convert it, or name another file first.',
        path,
        title,
      ),
    );
  }
}

function updatedReadings(token: SourceToken, { readings, chosen }: TokenUpdate): WantedReading[] {
  return readings.reduce(
    (list, reading) => {
      const listed = asListed(reading, list);
      return chosen ? setChosen(list, listed, true) : addReadings(list, [listed]);
    },
    clearChoice(unchanged(token.readings)),
  );
}

function updatedBlock(
  base: Annotation,
  format: Format,
  keeper: ColumnKeeper | undefined,
  text: string,
  updates: readonly TokenUpdate[],
): string {
  const block = format.parse(text);
  const edits = updates.flatMap((update) => {
    const index = base.indices[update.token];
    try {
      const wanted = updatedReadings(tokensOf(block)[index], update);
      return editToken(format, keeper, { block, index }, wanted, { stated: update.columns });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const place = base.placeOf(update.token);
      throw new InputError(`${placeName(place.file, place)}: ${error.message}`);
    }
  });
  return applyEdits(text, edits);
}

function positionOf(base: Annotation, format: Format, texts: readonly string[], token: number): Position {
  const { block } = base.sentenceOf(token);
  const { formSpan } = tokensOf(format.parse(texts[block]))[base.indices[token]];
  return [...texts.slice(0, block), texts[block].slice(0, formSpan.start)].reduce(positionAfter, {
    line: 1,
    column: 1,
  });
}

const SAMPLED_BLOCKS = 2000;

function keeperFrom({ texts }: Annotation, format: Format): ColumnKeeper | undefined {
  if (!format.holdsColumns) return undefined;
  const blocks = texts.slice(0, SAMPLED_BLOCKS).map((text) => format.parse(text));
  const isUniversal = readsUniversal(format);
  const tagset = isUniversal ? undefined : detectTagset(tagsIn(blocks));
  return keeperFor(treebankIn(blocks, isUniversal), { isUniversal, use: columnUseIn(blocks), tagset });
}

/** The first annotator's file with the least edits, in its own encoding. */
export async function merge(
  base: Annotation,
  { updates, disputes }: MergePlan,
  read: ReadOptions = {},
): Promise<Merged> {
  const [{ path, format }] = base.source.inputs;
  const keeper = keeperFrom(base, format);
  const byBlock = groupBy(updates, ({ token }) => base.sentenceOf(token).block);
  const texts = base.texts.map((text, block) => {
    const own = byBlock.get(block);
    return own ? updatedBlock(base, format, keeper, text, own) : text;
  });

  // An editor's text has lost its encoding, which an XML declaration in it may still name.
  const saved = read.unsaved?.has(path)
    ? await openCorpus(path, { from: format.name }).catch(() => undefined)
    : undefined;
  saved?.close();
  const origin = saved ?? base.origin!;
  const first = disputes.at(0);
  return {
    bytes: Buffer.concat([origin.mark, ...texts.map((text) => origin.encode(text))]),
    opinions: disputes.map(({ from, to, disagreement: { versions } }) => ({
      ...passageOf(base.letters, base.starts[from], base.starts[to]),
      versions,
    })),
    start: first && positionOf(base, format, texts, first.from),
  };
}
