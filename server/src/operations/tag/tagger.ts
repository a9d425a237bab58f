import type { Readings } from '../../columns/context';
import { columnsOfTag } from '../../columns/fields';
import { columnUseIn, editToken, type Choosing, type ColumnUse } from '../../columns/keeper';
import type { Treebank } from '../../columns/treebank';
import type { TextEdit, WantedReading } from '../../corpus/block';
import { unchanged } from '../../corpus/choice';
import { applyEdits } from '../../corpus/edits';
import { xces } from '../../corpus/formats/xces';
import { tagsIn } from '../../corpus/sampling';
import type { CorpusSource } from '../../corpus/source';
import { readsUniversal, wantsUniversal } from '../../corpus/tag-layers';
import { chosenOf, isDecided, type Token } from '../../corpus/token';
import { acceptedReadings, listsCandidates, type AcceptOptions } from '../../model/accept';
import { keeperFor, withModelColumns } from '../../model/column-keeper';
import type { Model } from '../../model/model';
import type { ModelOptions } from '../../model/model-file';
import type { Prediction, PredictionMode } from '../../model/prediction';
import { segmentBlock, withCliticsJoined } from '../../model/running-text';
import type { RewriteOptions } from '../rewrite';
import { JSON_LINES, withProbabilities } from '../rewrite/json-lines';
import type { SentenceAnnotator } from '../rewrite/transform';

export interface TagOptions extends RewriteOptions, ModelOptions {
  /** Decides again the tokens that have a choice. */
  readonly retag?: boolean;
  /** Fills UPOS and FEATS in CoNLL-U, also where the input has none. A new file gets range lines for clitics. */
  readonly ud?: boolean;
  /** Leaves a token undecided if its best tag is less likely. */
  readonly minProbability?: number;
  /** Decides only what is right this often. True stands for the precision that the model was trained with. */
  readonly confident?: number | boolean;
}

/** What is known of a file's columns in CoNLL-U. It is plain data. */
export interface FileColumns {
  readonly use: ColumnUse;
  /** True where the words have UPOS, and FEATS is still to be filled. */
  readonly lacksFeats: boolean;
}

export function fileColumns(source: CorpusSource): FileColumns {
  const use = columnUseIn(source.sample());
  const lacksFeats = readsUniversal(source.format)
    ? !tagsIn(source.sample()).some((tag) => tag.includes('|'))
    : !use.feats;
  return { use, lacksFeats };
}

/** A word that has only a UPOS is not decided for a model that knows features. */
function reopened(token: Token): Token {
  const [reading] = token.readings;
  if (!reading || reading.tag.includes('|')) return token;
  const columns = token.columns ?? columnsOfTag(reading.tag, true);
  return { ...token, readings: [], bareLemma: reading.lemma === '_' ? undefined : reading.lemma, columns };
}

/** What `tag` does to a sentence, on any thread. `format` is that of the blocks that it edits. */
export function tagger(
  model: Model,
  { retag, minProbability, confident = false, to, ud: asksUd }: TagOptions,
  format = xces,
  file?: FileColumns,
  treebank: Treebank = [],
): SentenceAnnotator {
  const { tagset } = model;
  // A file with no XPOS column has only UPOS and FEATS to take a tag.
  const ud = asksUd || format.lacksOwnTags;
  // Only JSON shows the probabilities of decided tokens, which cost time.
  const mode: PredictionMode = retag ? 'retag' : to === JSON_LINES ? 'review' : 'complete';
  const threshold =
    confident === false ? minProbability : model.threshold(confident === true ? undefined : confident);
  const converting: AcceptOptions = { retag, minProbability: threshold, listUndecided: true, several: true };
  const several = format.holdsReadingLists && !format.holdsOneChoice;
  const editing = { ...converting, several, choiceOnly: !listsCandidates(format) };

  const isUniversal = wantsUniversal(tagset);
  const use = file && withModelColumns(file.use, model, ud);
  const hasColumns = use && (isUniversal || use.upos || use.feats);
  const keeper = hasColumns ? keeperFor(treebank, { isUniversal, use, tagset, model }) : undefined;
  const completes = ud || model.info.columns !== undefined;
  const reopens = isUniversal && file?.lacksFeats && readsUniversal(format) && tagset.attributes.length > 0;
  const isIncomplete = (token: Token): boolean =>
    isDecided(token) &&
    keeper !== undefined &&
    (keeper.isIncomplete(token) || (!isUniversal && file?.lacksFeats === true));

  function decide(given: readonly Token[], options: AcceptOptions): Decisions {
    const tokens = reopens ? given.map(reopened) : given;
    const predictions = model.predict(tokens, mode);
    const accepted = acceptedReadings(tokens, predictions, tagset, options).map((readings, index) => {
      const token = given[index];
      // A word that was reopened in vain keeps its UPOS.
      if (token !== tokens[index] && !readings?.some(({ chosen }) => chosen)) return undefined;
      return readings ?? (completes && isIncomplete(token) ? unchanged(token.readings) : undefined);
    });
    const readings: Readings = (index) => accepted[index]?.find(({ chosen }) => chosen);
    return { predictions, accepted, choosing: { readings, onlyFills: !retag } };
  }

  return {
    segment: (text, startsParagraph) => segmentBlock(text, startsParagraph, model),

    edit(block, { tokens }) {
      const { accepted, choosing } = decide(tokens, editing);
      const edits: TextEdit[] = [];
      for (const [index, wanted] of accepted.entries())
        if (wanted) edits.push(...editToken(format, keeper, { block, index }, wanted, choosing));
      return applyEdits(block.text, edits);
    },

    annotate(sentence) {
      const { predictions, accepted, choosing } = decide(sentence.tokens, converting);
      const tokens = sentence.tokens.map(
        ({ form, spaceBefore, bareLemma, edge, multiword, readings: own }, index) => {
          const readings = accepted[index] ?? own;
          const shown = to === JSON_LINES ? withProbabilities(readings, predictions[index]) : readings;
          const columns = keeper?.after(sentence.tokens, index, chosenOf({ readings }).at(0), choosing);
          return { form, spaceBefore, bareLemma, edge, multiword, columns, readings: shown };
        },
      );
      return asksUd ? withCliticsJoined({ ...sentence, tokens }, model) : { ...sentence, tokens };
    },
  };
}

interface Decisions {
  readonly predictions: readonly Prediction[];
  /** [token] its new readings, or undefined where it stays as it is. */
  readonly accepted: readonly (WantedReading[] | undefined)[];
  readonly choosing: Choosing;
}
