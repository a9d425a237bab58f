import type { Around, Word } from './word';

/** Phrases that act as one function word, under its part of speech. */
const PHRASES = {
  ADP: `bez względu na, ze względu na, z uwagi na, na bazie, na czele, na drodze, na korzyść, na mocy, na podstawie,
    na przekór, na przestrzeni, na rzecz, na skutek, na temat, na wypadek, na wzór, na zasadzie, od strony,
    pod adresem, pod kątem, pod koniec, pod względem, pod wpływem, przy pomocy, przy użyciu, w celu, w charakterze,
    w ciągu, w czasie, w drodze, w dziedzinie, w formie, w imię, w imieniu, w kierunku, w następstwie, w obliczu,
    w obrębie, w odniesieniu do, w odpowiedzi na, w odróżnieniu od, w oparciu o, w pobliżu, w porównaniu z,
    w porównaniu do, w postaci, w połączeniu z, w przeciwieństwie do, w przypadku, w ramach, w razie, w rodzaju,
    w roli, w sprawie, w stosunku do, w stronę, w świetle, w wysokości, w rozumieniu, pod warunkiem, w trakcie, w wyniku, w wypadku, w zakresie,
    w zależności od, w zamian za, w związku z, z okazji, z powodu, z racji, z ramienia, z tytułu, z wyjątkiem,
    za pomocą, za pośrednictwem, za sprawą, ze strony, wraz z, razem z, łącznie z, zgodnie z, zależnie od,
    niezależnie od`,
  ADV: 'w końcu, z dala, z wolna, na co dzień, gdzie indziej, kiedy indziej, jako tako',
  PART: `być może, co gorsza, co najmniej, co najwyżej, co prawda, co więcej, między innymi, mimo to, mimo wszystko,
    mniej więcej, na pewno, na przykład, na szczęście, nade wszystko, przede wszystkim, nie lada, niemniej jednak,
    poza tym, rzecz jasna, tak naprawdę, tak samo, w dodatku, w ogóle, w szczególności, z kolei, z pewnością`,
  CCONJ: 'a także, a więc, ale także, ale też, lecz także, jak i, jak również, jak też, przy czym, tyle że',
  SCONJ: 'jak gdyby, jako że, mimo że, mimo iż, pomimo że, chyba że, podczas gdy, o ile, w miarę jak',
};

/** The other words of each phrase and its part of speech, under its first word. */
const BY_FIRST_WORD = new Map<string, { rest: string[]; upos: string }[]>();
for (const [upos, phrases] of Object.entries(PHRASES)) {
  for (const phrase of phrases.split(/,\s+/)) {
    const [first, ...rest] = phrase.split(' ');
    BY_FIRST_WORD.set(first, [...(BY_FIRST_WORD.get(first) ?? []), { rest, upos }]);
  }
}

const spells = (word: Word | undefined, text: string): boolean =>
  word?.lowerForm === text || (word?.wordClass === 'prep' && word.lowerLemma === text);

/** `ExtPos`, if the word opens a fixed expression. */
export function externalPartOfSpeech(word: Word, around: Around): string[] {
  if (word.wordClass === 'adj' && /^(ten|taki)$/.test(word.lowerLemma) && around(1)?.lowerLemma === 'sam') {
    return ['ExtPos=DET'];
  }
  const phrase = BY_FIRST_WORD.get(word.lowerForm)?.find(({ rest }) =>
    rest.every((text, index) => spells(around(index + 1), text)),
  );
  return phrase ? [`ExtPos=${phrase.upos}`] : [];
}
