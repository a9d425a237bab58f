import type { Word } from './word';

/** No value belongs to two attributes in the Polish tagsets, so its place in the tag does not matter. */
const FEATURES = new Map(
  Object.entries({
    sg: ['Number=Sing'],
    pl: ['Number=Plur'],
    nom: ['Case=Nom'],
    gen: ['Case=Gen'],
    dat: ['Case=Dat'],
    acc: ['Case=Acc'],
    inst: ['Case=Ins'],
    loc: ['Case=Loc'],
    voc: ['Case=Voc'],
    m1: ['Gender=Masc', 'Animacy=Hum'],
    m2: ['Gender=Masc', 'Animacy=Nhum'],
    m3: ['Gender=Masc', 'Animacy=Inan'],
    f: ['Gender=Fem'],
    n: ['Gender=Neut'],
    pri: ['Person=1'],
    sec: ['Person=2'],
    ter: ['Person=3'],
    pos: ['Degree=Pos'],
    com: ['Degree=Cmp'],
    comp: ['Degree=Cmp'],
    sup: ['Degree=Sup'],
    imperf: ['Aspect=Imp'],
    perf: ['Aspect=Perf'],
    aff: ['Polarity=Pos'],
    neg: ['Polarity=Neg'],
    akc: ['Variant=Long'],
    nakc: ['Variant=Short'],
    wok: ['Variant=Long'],
    nwok: ['Variant=Short'],
    praep: ['PrepCase=Pre'],
    npraep: ['PrepCase=Npr'],
    col: ['NumType=Sets'],
    pt: ['Number=Ptan'],
  }),
);

/** The features that the values of a word's tag stand for. */
export const tagFeatures = (word: Word): string[] =>
  word.values.flatMap((value) => FEATURES.get(value) ?? []);

const nameOf = (feature: string): string => feature.slice(0, feature.indexOf('='));

export const without = (name: string, features: readonly string[]): string[] =>
  features.filter((feature) => nameOf(feature) !== name);

/** Keeps the last value of each feature, so that a rule overrides the tag by adding to it. */
export const lastOfEach = (features: readonly string[]): string[] => [
  ...new Map(features.map((feature) => [nameOf(feature), feature])).values(),
];
