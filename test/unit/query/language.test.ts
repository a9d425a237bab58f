import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Token } from '../../../server/src/corpus/token';
import type { Model } from '../../../server/src/model/model';
import { csvCell } from '../../../server/src/operations/query/csv';
import { QueryError } from '../../../server/src/operations/query/syntax';
import { NKJP } from '../../../server/src/tagset/builtin';
import { fixture } from '../../support/cli';
import { fileOf, search } from './support';

const TEXT = fileOf(
  'plain',
  [
    'Do do,prep:gen*',
    'domu dom,subst:sg:gen:m3 dom,subst:sg:loc:m3*',
    'żółtego żółty,adj:sg:gen:m3:pos*',
    '. .,interp*',
  ],
  [
    'bez bez,prep:gen:nwok* bez,subst:sg:nom.acc:m3',
    'kota kot:Sm2,subst:sg:gen.acc:m2*',
    'mam mieć,fin:sg:pri:imperf mama,subst:pl:gen:f',
    'e-mail e-mail,subst:sg:gen*',
  ],
);

const MATCHES: Record<string, string> = {
  '[pos=prep & case=gen] [base="dom" & case!=gen]': 'Do domu',
  '[class=prep&cas=gen][lemma=dom&Case=Loc&Number=Sing&Gender=Masc] within s': 'Do domu',
  '[przypadek=miejscownik]': 'domu',
  do: '',
  'do/i': 'Do',
  '[word="do"%c] | „b.z” | "(?i)MAM"': 'Do|bez|mam',
  '"om"': '',
  '"om"/x': 'domu',
  '"\\w{7}"': 'żółtego',
  '"z\u0307.*"': 'żółtego',
  '"[[:upper:]].*"': 'Do',
  '"\\." | "e\\-mail"': '.|e-mail',
  '[base=kot]': 'kota',
  '[tag=subst:sg:acc:m2]': 'kota',
  '[case=acc]': 'kota',
  '[case==acc]': '',
  '[case=="acc|gen" & pos=noun]': 'kota|e-mail',
  '[case~acc & case~gen]': 'bez|kota',
  '[pos~~subst]': 'domu|kota|e-mail',
  '[pos~fin]': 'mam',
  '[pos=fin]': '',
  '[undecided]': 'mam',
  '[!(pos=subst | pos=prep) & decided]': 'żółtego|.',
  '[case!~gen]': '.',
  '[case=gen]+': 'Do|żółtego|bez kota|e-mail',
  '[pos=interp] []': '',
  '[]{3}': 'Do domu żółtego|domu żółtego .|bez kota mam|kota mam e-mail',
  '[pos=prep] []{,1} ([pos=adj] | mam)': 'Do domu żółtego|bez kota mam',
  '[pos=adj]?': 'żółtego',
};

for (const [pattern, expected] of Object.entries(MATCHES)) {
  test(`finds ${pattern}`, async () => {
    assert.equal((await search(pattern, TEXT)).map(({ match }) => match).join('|'), expected);
  });
}

const FAULTS: [pattern: string, column: number, message: RegExp][] = [
  ['', 1, /Expected a token/],
  ['[csae=gen]', 2, /Did you mean "case"/],
  ['[] [case=gne]', 10, /Did you mean "gen"/],
  ['[pos=sbust]', 6, /Did you mean "subst"/],
  ['[pos=adj', 9, /Expected &, \| or \], but the query ends/],
  ['pos=adj', 1, /square brackets/],
  ['[pos=adj|ppas]', 10, /pos="adj\|ppas"/],
  ['[orth=dom.*]', 7, /quotation marks/],
  ['"dom', 1, /not closed/],
  ['"a)|(b"', 1, /not valid/],
  ['dom/g', 4, /flags/],
  ['@[] @[]', 5, /Only one/],
  ['[]{3,2}', 3, /smaller/],
  ['([]{40}){40}', 9, /limit of 1000/],
  ['('.repeat(5000), 102, /limit of 100/],
  ['[prob>90]', 7, /from 0 to 1/],
];

test('a mistake is named, with its column', async () => {
  for (const [pattern, column, message] of FAULTS) {
    await assert.rejects(search(pattern, TEXT), (error) => {
      assert.ok(error instanceof QueryError, pattern);
      assert.match(error.message, message);
      assert.equal(error.fault.column, column, pattern);
      return true;
    });
  }
});

test('a match follows one path of a lattice, and none that the choices rule out', async () => {
  const decided = fixture('poleval.dag');
  const matches = async (pattern: string, text: string) =>
    (await search(pattern, text, { format: 'dag' })).map(
      ({ left, match, tokens }) => `${left}<${match}>${tokens.length}`,
    );
  const open = decided.replaceAll('disamb', '');
  assert.deepEqual(await matches('[] kota', decided), ['Wczoraj miał<em kota>2']);
  assert.deepEqual(await matches('Wczoraj []{2} kota', open), ['<Wczoraj miałem kota>4']);
  assert.deepEqual(await matches('miałem kota', open), ['Wczoraj<miałem kota>2']);
  assert.deepEqual(await matches('miał miałem | miałem em', open), []);
});

test('the model predicts only the sentences that might match', async () => {
  const judged: string[] = [];
  const readings = [{ lemma: 'dom', tag: NKJP.tag('subst:sg:loc:m3'), probability: 0.2 }];
  const predict = (tokens: Token[]) => {
    judged.push(tokens[0].form);
    return tokens.map(() => ({ readings, confidence: 0.7 }));
  };
  const model = { predict } as unknown as Model;
  const probabilities = async (pattern: string) =>
    (await search(pattern, TEXT, { model })).map(({ tokens }) => tokens[0].probability);
  assert.deepEqual(await probabilities('[base=dom & prob<0,3]'), [0.2]);
  assert.deepEqual(await probabilities('[base=dom & !(prob<30%)]'), []);
  assert.deepEqual(await probabilities('[undecided & !prob<0.5]'), [0.7]);
  assert.deepEqual(judged, ['Do', 'Do', 'bez']);
});

test('a spreadsheet is kept from converting a cell', () => {
  const converted = [
    '=1+1',
    '+48',
    '-',
    '@a',
    '\tx',
    ' =A1',
    '1-2',
    '007',
    '1e5',
    '3,50 zł',
    '1 maja',
    '12:30',
    'PRAWDA',
    "'a",
  ];
  for (const text of converted) assert.equal(csvCell(text), `"'${text}"`);
  for (const text of ['żółć', 'subst:sg:nom:m1', '2005 roku', 'a=b', ''])
    assert.equal(csvCell(text), `"${text}"`);
  assert.equal(csvCell('a";\nb'), '"a"";\nb"');
});
