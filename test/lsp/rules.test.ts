import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { looksLikeRules } from '../../common/rule-files';
import { choosing, UNDECIDED } from '../unit/ide/support';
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
