import type { Context } from '../context';
import { externalPartOfSpeech } from './fixed-expressions';
import { conjunction, particle, preposition, subordinator } from './function-words';
import { adjective, adjectiveAfterPreposition, adverb, noun, numeral } from './nominals';
import { abbreviation, fragment, punctuation, unknown } from './non-words';
import { lastOfEach, tagFeatures } from './tag-features';
import { INDICATIVE, nonPast, predicative, verb } from './verbs';
import { columns, wordsAround, type Rule } from './word';

/** The rule for a class whose words all have one part of speech, and these features beside their tag's. */
const always =
  (upos: string, ...features: string[]): Rule =>
  (word) =>
    columns(upos, ...tagFeatures(word), ...features);

/** A rule for each class of the NKJP, SGJP and IPI PAN tagsets. */
const RULES = new Map<string, Rule>(
  Object.entries({
    subst: noun,
    depr: noun,
    xxs: noun,
    ger: always('NOUN', 'VerbForm=Vnoun'),
    ppron12: always('PRON', 'PronType=Prs'),
    ppron3: always('PRON', 'PronType=Prs'),
    siebie: always('PRON', 'PronType=Prs', 'Reflex=Yes'),

    adj: adjective,
    adja: always('ADJ', 'Hyph=Yes'),
    adjc: always('ADJ', 'Variant=Short'),
    adjp: adjectiveAfterPreposition,
    pact: always('ADJ', 'VerbForm=Part', 'Voice=Act'),
    pacta: always('ADJ', 'VerbForm=Part', 'Voice=Act', 'Hyph=Yes'),
    ppas: always('ADJ', 'VerbForm=Part', 'Voice=Pass'),
    adv: adverb,

    num: numeral,
    numcol: numeral,
    numcomp: always('NUM', 'NumForm=Word', 'Hyph=Yes'),
    tnum: always('NUM', 'NumForm=Digit', 'NumType=Card'),

    fin: nonPast,
    bedzie: verb(...INDICATIVE, 'Tense=Fut'),
    praet: verb(...INDICATIVE, 'Tense=Past', 'Voice=Act'),
    imps: verb(...INDICATIVE, 'Tense=Past', 'Voice=Act', 'Person=0'),
    winien: verb(...INDICATIVE, 'Tense=Pres', 'Voice=Act', 'VerbType=Mod'),
    cond: verb('VerbForm=Fin', 'Mood=Cnd', 'Voice=Act'),
    impt: verb('VerbForm=Fin', 'Mood=Imp', 'Voice=Act'),
    inf: verb('VerbForm=Inf', 'Voice=Act'),
    pcon: verb('VerbForm=Conv', 'Tense=Pres', 'Voice=Act'),
    pant: verb('VerbForm=Conv', 'Tense=Past', 'Voice=Act'),
    aglt: always('AUX'),
    pred: predicative,

    prep: preposition,
    conj: conjunction,
    comp: subordinator,
    qub: particle,
    part: particle,
    nie: particle,
    naj: particle,
    interj: always('INTJ'),

    interp: punctuation,
    brev: abbreviation,
    burk: fragment,
    frag: fragment,
    ign: unknown,
    xxx: unknown,
    dig: always('X', 'NumForm=Digit'),
    tdate: always('X', 'NumForm=Digit'),
    ttime: always('X', 'NumForm=Digit'),
    romandig: always('X', 'NumForm=Roman'),
    prefa: always('X'),
    prefs: always('X'),
    twf: always('X'),
    sp: always('X'),
    sym: always('SYM'),
    emo: always('SYM'),
    tsym: always('SYM'),
    turi: always('SYM'),
    tmail: always('SYM'),
  }),
);

/** A word's UPOS and FEATS by the conventions of UD Polish-PDB. Undefined if its tag's class is not Polish. */
export function polishColumns(context: Context): { upos: string; feats: readonly string[] } | undefined {
  const around = wordsAround(context);
  const word = around(0);
  const rule = word && RULES.get(word.wordClass);
  if (!word || !rule) return undefined;
  const { upos, feats } = rule(word, around);
  return { upos, feats: lastOfEach([...feats, ...externalPartOfSpeech(word, around)]) };
}
