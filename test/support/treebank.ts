/** CoNLL-U from sentences whose words are written as "FORM LEMMA UPOS XPOS FEATS", and MISC if they have one. */
export function treebank(...sentences: (readonly string[])[]) {
  const line = (row: string, index: number) => {
    const fields = row.split(' ');
    return `${[index + 1, ...fields.slice(0, 5), '_', '_', '_', fields[5] ?? '_'].join('\t')}\n`;
  };
  return sentences.map((rows) => `${rows.map(line).join('')}\n`).join('');
}

/** The words of a CoNLL-U text, as `treebank` takes them. */
export function rowsOf(text: string) {
  const words = text.split('\n').filter((line) => /^\d+\t/.test(line));
  return words
    .map((line) => line.split('\t'))
    .map((fields) => [...fields.slice(1, 6), fields[9]].join(' ').replace(/ _$/, ''));
}
