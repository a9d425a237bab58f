import { auditViewOf, markingAt } from '../audit/token-audit';
import type { DocumentAnalysis } from '../document-analysis';
import { addressOf, anchorOf, locate, placeAt, type Located } from './anchors';
import { conflictViewOf } from './conflict';
import { detailOf } from './detail';
import { changeFor } from './edits';
import { destination } from './moves';
import { countSentences, sentencesAround } from './sentences';
import type { Anchor, Edit, Move, Scene } from './steps';

export interface SceneOptions {
  readonly version: number;
  readonly anchor?: Anchor;
  readonly supposing?: Edit;
  readonly move?: Move;
  readonly around?: number;
}

/** A copy of the analysis in which the edit has been made, and the same token in it. */
async function afterEdit(
  analysis: DocumentAnalysis,
  { place, lost }: Located,
  edit: Edit | undefined,
  signal: AbortSignal,
): Promise<[DocumentAnalysis, Located]> {
  if (!edit || !place || lost) return [analysis, { place, lost }];
  const { edits } = await changeFor(analysis, place, edit, signal);
  const copy = analysis.fork();
  copy.update(edits.toSorted((a, b) => a.start - b.start).reverse());
  return [copy, { place: placeAt(copy.corpus, addressOf(analysis.corpus, place)), lost }];
}

function numberedValues({ tagset }: DocumentAnalysis): string[] {
  const terms = tagset
    ? [...tagset.definition.classes, ...tagset.attributes.flatMap(({ values }) => values)]
    : [];
  return terms.map(({ name }) => name).filter((name) => /\d/.test(name));
}

export async function sceneOf(
  actual: DocumentAnalysis,
  { version, anchor, supposing, move, around }: SceneOptions,
  signal: AbortSignal,
): Promise<Omit<Scene, 'model' | 'warnings'>> {
  const [analysis, from] = await afterEdit(actual, locate(actual.corpus, anchor), supposing, signal);
  const reached = from.place && move ? await destination(analysis, from.place, move, signal) : from.place;
  signal.throwIfAborted();

  const { corpus } = analysis;
  const place = reached ?? from.place;
  const cursor = place && {
    anchor: anchorOf(corpus, place, version),
    detail: detailOf(analysis, place),
    marking: markingAt(analysis, place),
  };
  const middle = around === undefined ? cursor?.anchor.address : undefined;
  return {
    version,
    sentences: sentencesAround(analysis, middle ?? { sentence: around ?? 0, token: 0 }, around !== undefined),
    sentenceCount: countSentences(corpus),
    cursor,
    audit: auditViewOf(analysis, place),
    conflict: conflictViewOf(analysis),
    lost: from.lost,
    exhausted: !reached,
    readOnly: analysis.isReadOnly,
    numberedValues: numberedValues(analysis),
  };
}
