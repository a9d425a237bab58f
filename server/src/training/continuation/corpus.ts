import { t } from '@vscode/l10n';
import { getOrAdd } from '../../base/collections';
import { InputError } from '../../base/errors';
import type { ParsedReading } from '../../morphology/dictionary';
import { polishDictionary } from '../../morphology/polish/dictionary';
import { hasLists, type GoldSentence, type GoldToken } from '../../morphology/reanalysis';
import { tagMapping } from '../../tagset/mapping';
import type { Tagset } from '../../tagset/tagset';
import { Reporter } from '../../tasks/reporter';
import { partOf, type GoldCorpus } from '../gold-corpus';
import type { Base } from './base';
import { learnedIn } from './learned-sentences';

const isDecided = ({ chosen }: GoldToken): boolean => chosen.length > 0;

function filterSentences(corpus: GoldCorpus, test: (sentence: GoldSentence) => boolean): GoldCorpus {
  return partOf(
    corpus,
    [...corpus.sentences.keys()].filter((index) => test(corpus.sentences[index])),
  );
}

/** A choice is safe to map when it has one counterpart, or the dictionary gives its form just one of them. */
function tokenMapping(from: Tagset, to: Tagset): (token: GoldToken) => GoldToken {
  const [counterparts, dictionary] = [tagMapping(from, to), polishDictionary(to)];
  const mapped = (form: string, { lemma, tag }: ParsedReading): ParsedReading[] => {
    let tags = counterparts(tag);
    if (tags.length > 1) {
      const listed = [form, form.toLowerCase()].flatMap((spelling) => dictionary(spelling.normalize()));
      tags = tags.filter((counterpart) => listed.some((reading) => reading.tag === counterpart));
    }
    return tags.length === 1 ? [{ lemma, tag: tags[0] }] : [];
  };
  const known = new Map<GoldToken, GoldToken>();
  return (token) =>
    getOrAdd(known, token, ({ form, chosen }) => ({
      form,
      chosen: chosen.flatMap((reading) => mapped(form, reading)),
    }));
}

function inTagset(corpus: GoldCorpus, tagset: Tagset, reporter: Reporter): GoldCorpus {
  const map = tokenMapping(corpus.tagset, tagset);
  const sentences = corpus.sentences.map((sentence) => sentence.map(map));
  const [before, after] = [corpus.sentences, sentences].map((all) => all.flat().filter(isDecided).length);
  const note = t(
    "The corpus's {0} tags were mapped to the base model's {1} tagset. Choices with no safe counterpart, which are passed over: {2} of {3}.",
    corpus.tagset.title,
    tagset.title,
    before - after,
    before,
  );
  if (after === 0) throw new InputError(note);
  reporter.warn(note);
  return filterSentences({ ...corpus, tagset, sentences }, (sentence) => sentence.some(isDecided));
}

/** The weights of a base that has seen no lists would not suit them. */
function withoutLists(corpus: GoldCorpus): GoldCorpus {
  if (!corpus.sentences.some(hasLists)) return corpus;
  const sentences = corpus.sentences.map((sentence) =>
    sentence.map((token) => ({ ...token, listed: undefined, surviving: undefined })),
  );
  return filterSentences({ ...corpus, sentences }, (sentence) => sentence.some(isDecided));
}

/** The sentences of a corpus that the base has not learned, in the base's tagset. There may be none. */
export function corpusFor({ name, data, model }: Base, read: GoldCorpus, reporter: Reporter): GoldCorpus {
  const isOwn = read.tagset === model.tagset || model.tagset.isInferred;
  const mapped = isOwn ? read : inTagset(read, model.tagset, reporter);
  const corpus = data.info.readingLists ? mapped : withoutLists(mapped);
  const isLearned = learnedIn(data.learned);
  const fresh = filterSentences(corpus, (sentence) => !isLearned(sentence));
  const [all, left] = [corpus.sentences.length, fresh.sentences.length];
  if (left === all) return corpus;
  reporter.warn(t('Sentences that {0} has learned already are left out: {1} of {2}.', name, all - left, all));
  return fresh;
}
