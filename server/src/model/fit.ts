import { t } from '@vscode/l10n';
import { getOrAdd } from '../base/collections';
import { ModelError } from '../base/errors';
import { ENOUGH_TAGS, tagsIn } from '../corpus/sampling';
import type { CorpusSource, PlacedBlock } from '../corpus/source';
import { inLayer, wantsUniversal } from '../corpus/tag-layers';
import { BUILTIN_TAGSETS } from '../tagset/builtin';
import { detectTagset } from '../tagset/detect';
import { canMap } from '../tagset/mapping';
import type { Tagset } from '../tagset/tagset';
import { Reporter } from '../tasks/reporter';
import { isForeign } from './language';
import { MappedModel } from './mapped-model';
import type { Model } from './model';
import { sampleOf, type Sample } from './sample';
import { forFile } from './themes';

export interface ModelFit {
  /** The model to use on the file. It is the same object each time for the same tagset. */
  readonly model?: Model;
  /** Says that tags are being mapped. */
  readonly notice?: string;
  /** Why there is no model. */
  readonly problem?: string;
  /** Why the text does not seem to be in the language of a model whose tagset fits. */
  readonly doubt?: string;
}

const mapped = new WeakMap<Model, Map<Tagset, Model>>();

export function mappedTo(model: Model, tagset: Tagset): Model {
  const known = getOrAdd(mapped, model, () => new Map<Tagset, Model>());
  return getOrAdd(known, tagset, () => new MappedModel(model, tagset));
}

/** The model as it is, for its own tagset; or mapped, for another Polish one. */
export function fitModel(model: Model, tags: Iterable<string>): ModelFit {
  const all = [...tags];
  const detected = detectTagset(all, model.tagset);
  if (detected === model.tagset) return { model };
  const example = all.find(
    (tag) => model.tagset.problemWith(tag) !== undefined && detected?.problemWith(tag) === undefined,
  );
  const theirs = detected ? t('the {0} tagset', detected.title) : t('another tagset');
  const difference = t('The model is for the {0} tagset, but the file uses {1}', model.tagset.title, theirs);
  if (!detected || !canMap(detected, model.tagset)) {
    return {
      problem: t(
        '{0} (it has the tag "{1}"). Select or train a model for that tagset.',
        difference,
        example ?? '',
      ),
    };
  }
  return {
    model: mappedTo(model, detected),
    notice: t('{0}. Tags are mapped between the two where that is safe.', difference),
  };
}

/** A few words are too few to judge by their letters, but a dictionary should bear out one of their lemmas. */
function deniesLemmas(model: Model, { words, lemmas }: Sample): boolean {
  const given = words.filter((word) => lemmas?.has(word));
  const isBorneOut = (word: string): boolean =>
    model.knows(word) && model.readingsOf(word).some(({ lemma }) => lemma === lemmas?.get(word));
  if (model.info.dictionary === 'none' || given.length < 2 || given.length < words.length) return false;
  return !given.some(isBorneOut) && !given.every((word) => model.knows(word));
}

/** Says why the text does not seem to be in the model's language, if it does not. */
export function languageDoubt(model: Model, sample: Sample): string | undefined {
  const { vocabulary, tagset } = model;
  if (!vocabulary) return undefined;
  // The built-in tagsets are Polish, so their tags tell the language better than any spelling.
  const tags = BUILTIN_TAGSETS.includes(tagset) ? sample.tags(false) : [];
  if (2 * tags.filter((tag) => tag !== tagset.definition.unknownTag).length > tags.length) return undefined;
  if (!isForeign(vocabulary, sample.words) && !deniesLemmas(model, sample)) return undefined;
  const unknown = sample.words.filter((word) => !model.knows(word));
  const examples = unknown.slice(0, 3).map((word) => `"${word}"`);
  return model.info.dictionary === 'polish'
    ? t(
        'The model is for Polish, but the text seems to be in another language (it has {0}).',
        examples.join(', '),
      )
    : t("The text does not seem to be in the model's language (it has {0}).", examples.join(', '));
}

/** How the model suits a sample, by tagset and then by language. */
export function fitSample(model: Model, sample: Sample): ModelFit {
  const fit = fitModel(model, sample.tags(wantsUniversal(model.tagset)));
  return fit.model ? { ...fit, doubt: languageDoubt(model, sample) } : fit;
}

function readAsModelDoes(model: Model, source: CorpusSource): CorpusSource {
  return source.reinterpret(inLayer(source.format, wantsUniversal(model.tagset)));
}

/** How the model's tagset suits the start of a file. A model of UPOS and FEATS makes the file be read for those. */
export function fitSource(model: Model, source: CorpusSource): ModelFit {
  return fitModel(forFile(model, source.name), tagsIn(readAsModelDoes(model, source).sample()));
}

export function doubtAbout(model: Model, source: CorpusSource): string | undefined {
  return languageDoubt(model, sampleOf(readAsModelDoes(model, source).format, source.sample()));
}

/** The model to use on a file. Throws if it is for another tagset. */
export function modelFor(model: Model, source: CorpusSource): Model {
  const fit = fitSource(model, source);
  if (!fit.model) throw new ModelError(`${source.name}: ${fit.problem}`);
  return fit.model;
}

/**
 * Refuses a file that the model does not suit, and says so if its tags must be mapped. A model that the user has
 * named wins over a doubt about the language.
 */
export function admitSource(model: Model, source: CorpusSource, reporter: Reporter, isNamed: boolean): void {
  modelFor(model, source);
  const doubt = doubtAbout(model, source);
  if (doubt !== undefined && !isNamed) {
    const advice = t('Train a model for it and name that with -m, or insist with -m starter.');
    throw new ModelError(`${source.name}: ${doubt} ${advice}`);
  }
  if (doubt !== undefined) reporter.warn(`${source.name}: ${doubt}`);
  const { notice } = fitSource(model, source);
  if (notice !== undefined) reporter.note(`${source.name}: ${notice}`);
}

/** Refuses input whose tags begin late and prove to be of another tagset. The result takes its batches in order. */
export function tagsetWatch(model: Model, file: string): (batch: readonly PlacedBlock[]) => void {
  let tags: string[] | undefined = [];
  return (batch) => {
    tags = tags?.concat(tagsIn(batch.map(({ block }) => block)));
    if (!tags || tags.length < ENOUGH_TAGS) return;
    const fit = fitModel(model, tags);
    if (fit.model !== model) {
      const late = `Its tags start too late to tell that they are not in the ${model.tagset.title} tagset. Give it as a file, not through a pipe.`;
      throw new ModelError(`${file}: ${fit.problem ?? late}`);
    }
    tags = undefined;
  };
}
