import assert from 'node:assert/strict';
import { test } from 'node:test';
import { resourcePath } from '../../server/src/base/resources';
import { disamb, folderWith, jsonSentences } from '../support/cli';

const TEXT = 'Dałem kurze ziarna. Zjadła.\n\nKoniec.\n';

test('analyse gives lists and no choice, tag chooses, and the text comes back', () => {
  const analysed = disamb(['analyse', '-'], { input: TEXT }).stdout;
  assert.match(analysed, /<ns\/>\s*<tok>\s*<orth>em</);
  assert.doesNotMatch(analysed, /disamb="1"/);
  assert.equal(disamb(['convert', '-', '--to', 'text'], { input: analysed }).stdout, TEXT);
  const sentences = jsonSentences(disamb(['tag', '-', '--to', 'json'], { input: TEXT }).stdout);
  assert.deepEqual(
    sentences.map(({ length }) => length),
    [5, 2, 2],
  );
  assert.ok(sentences.flat().every(({ readings }) => readings.filter(({ chosen }) => chosen).length === 1));
});

test('text in UTF-16 or a code page gives the same corpus, and a folder of texts is analysed', () => {
  const cwd = folderWith({
    'texts/a.txt': Buffer.from('\uFEFFŻaba śpi.\r\n', 'utf16le'),
    'texts/b.txt': Buffer.from('\xafaba \x9cpi.', 'latin1'),
  });
  const [first, second] = jsonSentences(disamb(['analyse', 'texts', '--to', 'json'], { cwd }).stdout);
  assert.equal(first[1].form, 'śpi');
  assert.deepEqual(second, first);
});

test('tag needs --to for text, and XML that is no corpus is never taken for text', () => {
  assert.match(disamb(['tag', '-'], { input: TEXT }).stderr, /--to xces/);
  assert.equal(disamb(['analyse', '-'], { input: '<html><p>Ala</p></html>' }).status, 2);
});

test('analyse refreshes the lists of a corpus, and keeps its choices', () => {
  const input = 'kurze\tspace\n\tmoje\tinterj\tdisamb\n\tstare\tconj\n\n';
  const [[{ readings }]] = jsonSentences(
    disamb(['convert', '-', '--to', 'json'], { input: disamb(['analyse', '-'], { input }).stdout }).stdout,
  );
  assert.deepEqual(
    readings.filter(({ chosen }) => chosen),
    [{ lemma: 'moje', tag: 'interj', chosen: true }],
  );
  assert.ok(
    readings.some(({ lemma }) => lemma === 'kura') && !readings.some(({ lemma }) => lemma === 'stare'),
  );
});

test('eval --from-text counts a missegmented token as wrong for one bound, and as right for the other', () => {
  const input = 'w\tspace\n\tw\tprep:loc:nwok\tdisamb\nty m\tspace\n\tten\tadj:sg:loc:m3:pos\tdisamb\n\n';
  const report = JSON.parse(disamb(['eval', '-', '--from-text', '--json'], { input }).stdout) as Record<
    string,
    number
  >;
  assert.deepEqual([report.segmentation, report.upperBound - report.lowerBound], [0.5, 0.5]);
});

test("a user's word list adds readings, and a bad line is named", () => {
  const cwd = folderWith({
    'mine.tab':
      '#<COPYRIGHT>\nany words\n#</COPYRIGHT>\nxrzdyle\txrzdyl:Sm2\tsubst:pl:nom.acc:m2\tname\t\nbzzq\tbzzq\tpart\n',
    'bad.tab': 'a\ta\tconj\nb b conj\n',
  });
  const [[first, second]] = jsonSentences(
    disamb(['analyse', '-', '--to', 'json', '--dictionary', 'mine.tab'], { cwd, input: 'xrzdyle bzzq' })
      .stdout,
  );
  assert.deepEqual(
    first.readings.slice(0, 2).map(({ lemma, tag }) => `${lemma} ${tag}`),
    ['xrzdyl subst:pl:nom:m2', 'xrzdyl subst:pl:acc:m2'],
  );
  assert.equal(second.readings[0].tag, 'qub');
  assert.match(
    disamb(['analyse', '-', '--dictionary', 'bad.tab'], { cwd, input: 'a' }).stderr,
    /bad\.tab:2: /,
  );
});

const conllu = (words: string) =>
  words
    .split(' ')
    .map((word, index) => {
      const [form, upos = '_', xpos = '_', feats = '_'] = word.split('/');
      return `${index + 1}\t${form}\t${upos === '_' ? '_' : form}\t${upos}\t${xpos}\t${feats}\t_\t_\t_\t_\n`;
    })
    .join('') + '\n';

for (const [name, gold] of [
  ['one character for each attribute', 'v/X/Sl hiši/X/Nsl k/X/Sd hiši/X/Nsd'],
  [
    'UPOS with FEATS',
    'v/ADP/_/Case=Loc hiši/NOUN/_/Case=Loc|Number=Sing k/ADP/_/Case=Dat hiši/NOUN/_/Case=Dat|Number=Sing',
  ],
]) {
  test(`a corpus with ${name} trains with no options, and its model tags`, () => {
    const cwd = folderWith({ 'gold.conllu': conllu(gold).repeat(40), 'new.conllu': conllu('v hiši k hiši') });
    assert.equal(disamb(['train', 'gold.conllu', '-o', 'my.model'], { cwd }).status, 0);
    assert.equal(disamb(['tag', 'new.conllu', '-m', 'my.model'], { cwd }).stdout, conllu(gold));
  });
}

test('a Morfologik dictionary goes into the model that is trained with it', () => {
  const cwd = folderWith({ 'gold.conllu': conllu('qqq/X/subst:sg:nom:f www/X/adv').repeat(3) });
  assert.equal(
    disamb(
      ['train', 'gold.conllu', '-o', 'my.model', '--dictionary', resourcePath('dictionary', 'polish.dict')],
      { cwd },
    ).status,
    0,
  );
  const [[{ readings }]] = jsonSentences(
    disamb(['analyse', '-', '-m', 'my.model', '--to', 'json'], { cwd, input: 'nieprzyjaciółkę' }).stdout,
  );
  assert.deepEqual(readings[0], { lemma: 'nieprzyjaciółka', tag: 'subst:sg:acc:f', chosen: false });
});

test('the starter model tags an SGJP file in SGJP, and says so', () => {
  const { stdout, stderr } = disamb(['tag', '-'], {
    input: conllu('To/X/pred okno/X/subst:sg:nom:n:ncol nie ma szkła'),
  });
  assert.match(stderr, /NKJP.*SGJP.*mapped/);
  assert.match(stdout, /nie\tPART\tpart\t[^]*szkło\tNOUN\tsubst:sg:gen:n:ncol/);
});
