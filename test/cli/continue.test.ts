import assert from 'node:assert/strict';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { disamb, folderWith, jsonSentences } from '../support/cli';
import { TOY_TEXT } from '../support/toy-corpus';

const plain = (form: string, tag: string) => `${form}\tspace\n\t${form}\t${tag}\tdisamb\n\n`;
const conllu = (form: string, xpos: string) => `1\t${form}\t${form}\tNOUN\t${xpos}\tCase=Nom\t_\t_\t_\t_\n\n`;

describe('train --base', () => {
  const cwd = folderWith({
    'toy.txt': TOY_TEXT,
    'new.txt': plain('zgrzybol', 'subst:sg:nom:m2') + plain('brzdęk', 'interj'),
    'sgjp.txt': plain('no', 'part'),
    'slovene.conllu': conllu('hiša', 'Ncfsn'),
    'universal.conllu': conllu('miza', '_'),
    'themes/a/a.txt': TOY_TEXT,
    'themes/b/b.txt': TOY_TEXT,
    'settings/adapt.json': '{"base": "../toy.model"}',
  });
  const run = (line: string) => disamb(line.split(' '), { cwd });
  const bytes = (name: string) => readFileSync(join(cwd, name));
  before(() => assert.equal(run('train toy.txt -o toy.model --taggers crf,tiered-crf --no-cache').status, 0));

  test('gives one model from a flag or a configuration, on any number of threads', () => {
    const { stderr } = run('train new.txt -o one.model --base toy.model --jobs 1');
    assert.match(stderr, /continued from toy\.model on 2 new tokens/);
    assert.equal(run('train new.txt -o two.model --config settings/adapt.json --jobs 2').status, 0);
    assert.deepEqual(bytes('one.model'), bytes('two.model'));
  });

  test('maps a corpus to the starter, and adapts a model in its own file', () => {
    assert.match(run('train sgjp.txt -o starter.model --base starter').stderr, /SGJP tags were mapped/);
    copyFileSync(join(cwd, 'toy.model'), join(cwd, 'own.model'));
    assert.equal(run('train new.txt -o own.model --base own.model').status, 0);
    const { stdout } = disamb(['tag', '-', '-m', 'own.model', '--to', 'json'], { cwd, input: 'zgrzybol' });
    assert.ok(jsonSentences(stdout)[0][0].readings.some(({ tag }) => tag === 'subst:sg:nom:m2'));
  });

  test('reads UPOS and FEATS for a base that was trained on them', () => {
    run('train universal.conllu -o universal.model');
    assert.match(run('train slovene.conllu -o u.model --base universal.model').stderr, /on 1 new token,/);
  });

  test('cross-validates', () => {
    const { stdout } = run('eval new.txt --folds 2 --base toy.model --json --jobs 1');
    assert.equal((JSON.parse(stdout) as { tokens: number }).tokens, 2);
  });

  test('refuses what cannot be continued, and leaves the output alone', () => {
    run('train themes -o themes.model --split themes');
    const kept = bytes('toy.model');
    for (const [line, message] of [
      ['slovene.conllu --base toy.model', /slovene\.conllu:1:\d+: The base model is for the NKJP.*"Ncfsn"/],
      ['new.txt --base themes.model', /themes\.model is split by theme/],
      ['new.txt --base absent.model', /absent\.model does not exist/],
      ['new.txt --base toy.txt', /toy\.txt is not a Disamb model/],
    ] as const) {
      const { status, stderr } = run(`train -o toy.model ${line}`);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
    assert.deepEqual(bytes('toy.model'), kept);
  });
});
