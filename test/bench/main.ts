/** `npm run bench [-- NAME...]`. docs/benchmarks.md holds the figures. */
import { requirePrograms } from '../../scripts/support/programs';
import { needsShared } from '../support/shared';
import {
  benchFromText,
  benchOtherLanguage,
  benchSmallCorpora,
  benchStarter,
  benchTraining,
} from './accuracy';
import { benchAdapting } from './adapting';
import { benchAnnotator, benchKeystrokes } from './annotator';
import { benchEditor } from './editor';
import { benchLanguage } from './language';
import { benchLearning } from './learning';
import { benchLists } from './lists';
import { benchAudit } from './audit';
import { benchQuery } from './query';
import { benchSegmentation, benchSegmentationSpeed } from './segmentation';
import { benchDictionary, benchStreaming } from './size';
import { benchSpeed, benchStart } from './speed';
import { benchTaggers } from './taggers';
import { benchColumnAudit, benchColumns, benchTreebanks } from './treebanks';
import { benchVoters } from './voters';

const BENCHMARKS: Record<string, () => unknown> = {
  starter: benchStarter,
  training: benchTraining,
  small: benchSmallCorpora,
  text: benchFromText,
  segmentation: benchSegmentation,
  'segmentation-speed': benchSegmentationSpeed,
  slovene: benchOtherLanguage,
  treebanks: benchTreebanks,
  lists: benchLists,
  columns: benchColumns,
  dictionary: benchDictionary,
  taggers: benchTaggers,
  voters: benchVoters,
  language: benchLanguage,
  learning: benchLearning,
  adapting: benchAdapting,
  audit: benchAudit,
  'column-audit': benchColumnAudit,
  query: benchQuery,
  speed: benchSpeed,
  start: benchStart,
  editor: benchEditor,
  keystrokes: benchKeystrokes,
  annotator: benchAnnotator,
  streaming: benchStreaming,
};

async function main(asked: readonly string[]) {
  if (needsShared.skip) return console.log(`Skipped: ${needsShared.skip}.`);
  await requirePrograms({ time: 'time', mbt: 'mbt' });
  const names = Object.keys(BENCHMARKS);
  if (asked.some((name) => !names.includes(name)))
    throw new Error(`The benchmarks are: ${names.join(', ')}.`);
  for (const name of asked.length > 0 ? asked : names) {
    console.log(`\n== ${name}`);
    await BENCHMARKS[name]();
  }
}

void main(process.argv.slice(2));
