import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { notesOn } from '../../../server/src/operations/query/hits';
import { parseQuery } from '../../../server/src/operations/query/parser';
import { QueryError } from '../../../server/src/operations/query/syntax';
import { fixture } from '../../support/cli';
import { assertResultOrClearError, mutatedText } from '../../support/mutations';
import { fileOf, search } from './support';

const TEXT = fileOf(
  'plain',
  [
    'Przyszedł przyjść,praet:sg:m1:perf*',
    '+em być,aglt:sg:pri:imperf:wok*',
    'do do,prep:gen*',
    'starego stary,adj:sg:gen:m3:pos* stary,adj:sg:acc:m1:pos',
    'domu dom,subst:sg:gen:m3*',
    'o o,prep:loc*',
    '5 5,adj:sg:loc:f:pos*',
    '+. .,interp*',
  ],
  [
    'Długo długo,adv:pos*',
    '+śmy być,aglt:pl:pri:imperf:nwok*',
    'meta meta,subst:sg:nom.acc:f*',
    'że że,comp*',
    'by by,qub*',
  ],
  [
    'biało biały,adja*',
    '+- -,interp*',
    '+czarny czarny,adj:sg:nom:m1:pos*',
    'zrobił x,xxx',
    '+by x,xxx',
    '+m x,xxx',
  ],
);
const DECIDED = fixture('poleval.dag');
const OPEN = DECIDED.replaceAll('disamb', '');

const MATCHES: Record<string, string> = {
  'Przyszedłem do': 'Przyszedłem do',
  'PRZYSZEDŁEM/i': 'Przyszedłem',
  'Przyszedł em': 'Przyszedłem',
  'Długośmy | biało-czarny | zrobiłbym': 'Długośmy|biało-czarny|zrobiłbym',
  'żeby | przyszedłem | "Przyszedłem" | [orth=Przyszedłem] | Przyszedłem/x': '',
  '[pos=prep] within p': 'do|o',
  '[pos=prep] WITHIN S': 'do|o',
  '[pos=prep] within <p/>;': 'do|o',
  '[] meta że': 'śmy meta że',
  'within | union | cut | [] "containing"': '',
  '[space=0]': 'em|.|śmy|-|czarny|by|m',
  '[orth=by & space=1] | [space!=1 & pos=interp]': '.|by|-',
  '[] [orth=by & !space="0"]': 'że by',
  '[case=$1] [case=$1]': 'do starego|starego domu|o 5',
  '[case=$1]{2,}': 'do starego domu|o 5',
  '[case=$1]+': 'do starego domu|o 5|meta|czarny',
  '[case=$1] [cas!=$1 & pos=prep]': 'domu o',
  '[case=$1 & gender=$2] [case=$1 & gender=$2]': 'starego domu',
  '[case=$1 & pos=adj] [case=$2]': 'starego domu',
  '[case==$1 & pos=subst]': 'domu',
  '[case~~$1]{2}': 'o 5',
  '[case=$1 & case!=$1]': '',
  '[case=$1]? [orth=czarny & case!=$1]': 'czarny',
  '[pos~$1]{3}': 'zrobiłbym',
  '<s> []': 'Przyszedł|Długo|biało',
  '[] </s>': '.|by|m',
  '<S> []{5} </S>': 'Długośmy meta że by',
  '(<s> | [pos=prep]) [pos="ad.*"]': 'do starego|o 5|Długo|biało',
  'by (m | </s>)': 'by|bym',
};

for (const [pattern, expected] of Object.entries(MATCHES)) {
  test(`finds ${pattern}`, async () => {
    assert.equal((await search(pattern, TEXT)).map(({ match }) => match).join('|'), expected);
  });
}

test('^ parts a hit, and marks no token', async () => {
  const parts = async (pattern: string) =>
    (await search(pattern, TEXT)).map(({ tokens }) =>
      tokens
        .map(({ form, marked, beforeAlignment }) => (marked ? '@' : '') + form + (beforeAlignment ? '<' : ''))
        .join(' '),
    );
  assert.deepEqual(await parts('[pos=prep] ^ [pos=adj]'), ['do< starego', 'o< 5']);
  assert.deepEqual(await parts('Przyszedłem^@do'), ['Przyszedł< em< @do']);
  assert.deepEqual(await parts('[pos=prep] [] ^ domu?'), ['do< starego< domu', 'o< 5<']);
  assert.deepEqual(await parts('do (starego ^ domu) o'), ['do< starego< domu o']);
});

test('in a lattice a word is one hit, and every path starts and ends the sentence', async () => {
  const forms = async (pattern: string, text: string) =>
    (await search(pattern, text, { format: 'dag' })).map(({ tokens }) =>
      tokens.map(({ form }) => form).join(' '),
    );
  assert.deepEqual(await forms('miałem', DECIDED), ['miał em']);
  assert.deepEqual(await forms('miałem', OPEN), ['miałem']);
  const alone = ['0\t1\tmiał', '0\t2\tmiałem', '1\t2\tem'].map((edge) => `${edge}\tx\txxx\t\t\t0.0\t\t\t\n`);
  assert.deepEqual(await forms('<s> []', `${alone.join('')}\n`), ['miał', 'miałem']);
  assert.deepEqual(await forms('[] </s>', `${alone.join('')}\n`), ['miałem', 'em']);
});

test('"within p" says that a long hit still stays in its sentence', () => {
  const patterns = ['[] [] within p', '[]+ WITHIN P', 'kotem within p', '[] [] within s'];
  assert.deepEqual(
    patterns.map((pattern) => notesOn(parseQuery(pattern), 1, 0).length),
    [1, 1, 0, 0],
  );
});

/** The place of the error is between « and ». */
const UNSUPPORTED = [
  'dom «meta» autor=Prus',
  '[] «META» (rok>1990)',
  '[] «within» s meta autor=Prus',
  '[] «within» text',
  '[] «within» [type=NG]',
  '([] «within» s) dom',
  '[] «!within» <s/>',
  '[]+ «containing» dom',
  '[] «group by» base',
  '[] «sort by» freq',
  '[] «cut» 10',
  '[] «expand» to s',
  '(«meet» "a" "b" -1 1)',
  '«MU»(union "a" "b")',
  '«a:»[pos=adj] b:[]',
  '[] «1:»"dom"',
  '@«a:»[]',
  '«@1»[]',
  '[] «::» match.text_id="a"',
  '[] «&» 1.tag=2.tag',
  '«<p>» []',
  '«<s/>» containing []',
  '«<s id="a">» []',
  '[] «</s>» []',
  '[] «<s>» []',
  '"dom"«%d»',
  '[word="dom"«%cd»]',
  '[]+«?»',
  '[«head»=[pos=subst]]',
  '[«strlen(»word)>3]',
  '[tag «contains» "sg"]',
  '[word=«$list»]',
  '[base=«$1»]',
  '«~»"dom"',
].map((written) => [written, /not supported|are supported/] as const);

const MISTAKES = [
  ['«^» dom', /between two tokens/],
  ['dom «^»', /between two tokens/],
  ['a ^ b «^» c', /once/],
  ['«<s>»', /needs a token/],
  ['«within» s', /Expected a token/],
  ['[case=$1] [number=«$1»]', /already stands for a value of case/],
  ['[«csae»=$1]', /Did you mean "case"/],
  ['[pos=$1][pos=$2][pos=$3][pos=$4][pos=«$5»]', /5000 combinations/],
  ['([]«{999999999}»)?', /limit of 1000/],
  ['[case=«"(.?|.??|){99}x"»]', /takes too long/],
  [`«"${'(a'.repeat(20_000)}${')'.repeat(20_000)}"»`, /limit of 500 groups/],
  [`«"${'a'.repeat(100_000)}"»`, /too large|not valid/],
] as const;

test('what is not supported, or wrong, is an error that points at the place', async () => {
  for (const [written, message] of [...UNSUPPORTED, ...MISTAKES]) {
    const [before, place] = written.split(/[«»]/);
    const label = written.slice(0, 50);
    await assert.rejects(
      search(written.replace(/[«»]/g, ''), TEXT),
      (error) => {
        assert.ok(error instanceof QueryError, label);
        assert.match(error.message, message, label);
        assert.deepEqual([error.fault.column, error.fault.length], [before.length + 1, place.length], label);
        return true;
      },
      label,
    );
  }
});

test('a word counts as one token towards the limit', async () => {
  assert.equal((await search(Array(1000).fill('Przyszedłem').join('|'), TEXT)).length, 1);
});

test('a damaged query gives a result or a clear error', async () => {
  const samples = [
    ...Object.keys(MATCHES),
    '[pos=prep] ^ @[base="dom(u|em)?"/i & !(case~~loc | decided)]{1,3}',
  ];
  const pieces = [
    ...'^ <s> </s> $1 $2 {0} {30} {999999999} {2,} []* ()  meta within space= İem ń \ud800'.split(' '),
    '('.repeat(3000),
    '!'.repeat(3000),
    '-a'.repeat(3000),
  ];
  await fc.assert(
    fc.asyncProperty(mutatedText(samples, pieces), fc.boolean(), (pattern, isLattice) =>
      assertResultOrClearError(() =>
        isLattice ? search(pattern, OPEN, { format: 'dag' }) : search(pattern, TEXT),
      ),
    ),
    { seed: 13, numRuns: 1500 },
  );
});
