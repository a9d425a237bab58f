import { countColumns, LearnedColumns, type ColumnRow } from '../columns/learned';
import { rulesFor } from '../columns/mapper';
import { examplesIn, treebankSentence } from '../columns/treebank';
import { wantsUniversal } from '../corpus/tag-layers';
import { asText } from '../model/accept';
import type { ModelData } from '../model/model-data';
import type { GoldSentence } from '../morphology/reanalysis';
import type { Tagset } from '../tagset/tagset';

const NAMES = ['upos', 'xpos', 'feats'] as const;

/** Adds how the corpus's other columns go with its tags, where it has any. */
export function withColumns(
  data: ModelData,
  sentences: readonly GoldSentence[],
  tagset: Tagset,
  base?: ModelData,
): ModelData {
  const [isUniversal, rules] = [wantsUniversal(tagset), rulesFor(tagset)];
  const treebank = sentences
    .filter((sentence) => sentence.some(({ columns }) => columns))
    .map((sentence) =>
      sentence.map((token) => ({
        ...token,
        readings: token.chosen.map((one) => ({ ...asText(one), chosen: true })),
      })),
    )
    .map((tokens) => treebankSentence(tokens, isUniversal) ?? []);
  const rows: ColumnRow[] = [
    ...(base?.columns ?? []),
    ...countColumns(examplesIn(treebank, isUniversal), rules),
  ];
  if (rows.length === 0) return data;
  const filled = NAMES.filter((name) => treebank.some((words) => words.some(({ columns }) => columns[name])));
  const names = new Set([...(base?.info.columns ?? []), ...filled.map((name) => name.toUpperCase())]);
  return {
    ...data,
    info: { ...data.info, columns: [...names] },
    columns: new LearnedColumns(rows, rules).prunedRows(),
  };
}
