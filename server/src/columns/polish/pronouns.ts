import { askingOrRelative } from './relatives';
import { tableOf, type Around, type Word } from './word';

const ASKING = 'PronType=Int';

export const PRONOUNS = tableOf({
  'PronType=Dem': 'to tamto owo toto',
  [ASKING]: 'kto co któż cóż',
  'PronType=Tot': 'wszystko wszyscy',
  'PronType=Neg': 'nikt nic',
  'PronType=Ind': 'ktoś coś ktokolwiek cokolwiek ktosik cosik byleco',
});

export const DETERMINERS = tableOf({
  'PronType=Dem': 'ten tamten ów taki tenże takiż ówże',
  [ASKING]: 'który jaki któryż jakiż',
  [`${ASKING}|Poss=Yes`]: 'czyj czyjże',
  'PronType=Tot': 'każdy wszystek wszelki wszelaki',
  'PronType=Neg': 'żaden',
  'PronType=Neg|Poss=Yes': 'niczyj',
  'PronType=Ind': 'jakiś któryś pewien niektóry niejaki niejeden jakikolwiek którykolwiek jakowyś',
  'PronType=Ind|Poss=Yes': 'czyjś czyjkolwiek',
  'PronType=Prs|Poss=Yes|Reflex=Yes': 'swój',
  'PronType=Prs|Poss=Yes|Person=1|Number[psor]=Sing': 'mój',
  'PronType=Prs|Poss=Yes|Person=2|Number[psor]=Sing': 'twój',
  'PronType=Prs|Poss=Yes|Person=1|Number[psor]=Plur': 'nasz',
  'PronType=Prs|Poss=Yes|Person=2|Number[psor]=Plur': 'wasz',
});

export const QUANTIFIERS = tableOf({
  'PronType=Ind': `kilka kilkanaście kilkadziesiąt kilkaset parę paręnaście parędziesiąt paręset wiele niewiele
    dużo niedużo mało niemało sporo trochę nieco więcej mniej najwięcej najmniej dość dosyć oba`,
  'PronType=Ind|NumType=Card': 'ileś ilekolwiek',
  'PronType=Int|NumType=Card': 'ile ileż',
  'PronType=Dem|NumType=Card': 'tyle tyleż',
});

export const PRONOMINAL_ADVERBS = tableOf({
  'PronType=Dem': 'tak tu tutaj tam stąd stamtąd dotąd odtąd tędy tamtędy wtedy wówczas dlatego',
  [ASKING]: 'jak jakże kiedy kiedyż gdzie gdzież skąd dokąd odkąd którędy dlaczego dlaczegóż czemu czemuż',
  'PronType=Tot': 'zawsze wszędzie zewsząd',
  'PronType=Neg': 'nigdy nigdzie nijak donikąd znikąd',
  'PronType=Ind': `jakoś kiedyś gdzieś skądś dokądś którędyś niekiedy gdzieniegdzie
    jakkolwiek kiedykolwiek gdziekolwiek skądkolwiek dokądkolwiek`,
});

/** The features that one of the tables above gives the word, or undefined if it is not in it. */
export function pronounFeatures(
  table: ReadonlyMap<string, string>,
  word: Word,
  around: Around,
): string[] | undefined {
  const features = table.get(word.lowerLemma);
  return features === ASKING ? [askingOrRelative(word, around)] : features?.split('|');
}
