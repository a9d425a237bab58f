import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { looksLikeRules } from '../../common/rule-files';
import { compileRules } from '../../server/src/rules';
import { NKJP } from '../../server/src/tagset/builtin';
import { choosing, tableModel, UNDECIDED } from '../unit/ide/support';
import { file, LONG_WORD, sentenceOf, SLOW_RULES } from '../unit/rules/support';
import { connect, DIAGNOSTICS, temporaryFolder } from './support';

const forbidding = (value: string) => `tag_rules(rule("no-${value}", delete(equal(cas[0], ${value}))))`;
const violations = ({ diagnostics }: { diagnostics: { code?: unknown }[] }) =>
  diagnostics.filter(({ code }) => code === 'rule-violation').length;

test('a forbidden choice names its rule, has a fix, and follows the rule file', async (t) => {
  const path = join(temporaryFolder(t), 'my.ccl');
  writeFileSync(path, forbidding('nom'));
  const editor = await connect(t, { initializationOptions: { settings: { rules: [path] } } });
  const text = choosing(UNDECIDED, 'subst:sg:dat:f');
  await Promise.all([editor.next(DIAGNOSTICS, (sent) => violations(sent) === 0), editor.open(text)]);

  const reloaded = editor.next(DIAGNOSTICS, violations);
  writeFileSync(path, `\n${forbidding('dat')}`);
  const { diagnostics } = await reloaded;
  assert.match(JSON.stringify(diagnostics), /no-dat.*my\.ccl:2/);

  const [action] = await editor.actions(editor.positionOf('kurze'));
  assert.match(action.title, /kurz subst:pl:acc:m3, which the rules allow/);
  const [replacement] = await Promise.all([
    editor.next(DIAGNOSTICS, ({ version }) => version === 2),
    editor.apply(action.edit!),
  ]);
  assert.equal(violations(replacement), 0);
});

test('a change to an imported lexicon is followed', async (t) => {
  const folder = temporaryFolder(t);
  const [path, lexicon] = [join(folder, 'my.ccl'), join(folder, 'my.lex')];
  writeFileSync(
    path,
    'import("my.lex", "my") rule("a", not(empty(lex(orth[0], "my"))), delete(equal(cas[0], dat)))',
  );
  writeFileSync(lexicon, 'kot');
  const editor = await connect(t, { initializationOptions: { settings: { rules: [path] } } });
  const text = choosing(UNDECIDED, 'subst:sg:dat:f');
  await Promise.all([editor.next(DIAGNOSTICS, (sent) => violations(sent) === 0), editor.open(text)]);
  const reloaded = editor.next(DIAGNOSTICS, violations);
  writeFileSync(lexicon, 'kurze');
  await reloaded;
});

const LONG_WORDS = `${LONG_WORD}\tnewline\n\ta\tprep:gen\tdisamb\n\ta\tprep:dat\n\n`.repeat(50);

test('a rule that takes too long is named once, and the checks go on without rules', async (t) => {
  const path = join(temporaryFolder(t), 'my.ccl');
  writeFileSync(path, SLOW_RULES);
  const editor = await connect(t, { initializationOptions: { settings: { rules: [path] } } });
  const messages: string[] = [];
  void editor.next('window/showMessage', ({ message }) => messages.push(message) < 0);
  await Promise.all([editor.next('disamb/status', ({ complete }) => complete), editor.open(LONG_WORDS)]);
  assert.match(messages.join('\n'), /^my\.ccl:2: "compound" takes too long .* rules are off [^\n]*$/);
});

test('a model whose rule takes too long is set aside', async (t) => {
  const rules = compileRules(file(SLOW_RULES), NKJP);
  const predict = () => (rules.apply(sentenceOf([`${LONG_WORD} qub`])), []);
  const editor = await connect(t, {}, () => Promise.resolve(Object.assign(tableModel(), { predict })));
  const [status] = await Promise.all([
    editor.next('disamb/status', ({ complete }) => complete),
    editor.open(LONG_WORDS),
  ]);
  assert.match(status.problem!, /a\.ccl:2: "compound" takes too long/);
  assert.equal(status.model, undefined);
});

test('a rule file gets diagnostics in any editor', async (t) => {
  const editor = await connect(t);
  const [{ diagnostics }] = await Promise.all([
    editor.next(DIAGNOSTICS),
    editor.open(`// Mine\n${forbidding('abl')}`, 'file:///a.ccl'),
  ]);
  assert.deepEqual(
    diagnostics.map(({ code, range }) => [code, editor.document.getText(range)]),
    [['rule-syntax', 'abl']],
  );
});

test('only the content makes a .ccl file a rule file', () => {
  assert.ok(looksLikeRules('a.ccl', `/* a */ // b\n${forbidding('nom')}`));
  assert.ok(!looksLikeRules('a.ccl', '<chunkList>'));
  assert.ok(!looksLikeRules('a.txt', forbidding('nom')));
});
