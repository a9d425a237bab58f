import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createWriteStream, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import iconv from 'iconv-lite';
import { DEADLINE_MS } from '../../../scripts/support/deadline';
import * as api from '../../../server/src/api';
import * as operations from '../../../server/src/operations';
import { disamb, folderWith } from '../../support/cli';
import { ROOT } from '../../support/shared';
import { TOY_TEXT } from '../../support/toy-corpus';

const BROKEN = 'Oto\tspace\n\tno tag\n\n';
const OPEN = TOY_TEXT.slice(0, TOY_TEXT.indexOf('\n\n', 2000) + 2).replaceAll('\tdisamb', '');
const folder = folderWith({
  'gold.txt': TOY_TEXT,
  'other.txt': TOY_TEXT.replace('prep:loc', 'prep:acc'),
  'open.txt': OPEN,
  'broken.txt': TOY_TEXT + BROKEN,
  'latin.txt': iconv.encode(OPEN, 'latin2'),
});
const [gold, other, open, broken, latin] = ['gold', 'other', 'open', 'broken', 'latin'].map((name) =>
  join(folder, `${name}.txt`),
);
const model = join(folder, 'toy.model');
const trained = api.train(gold, { output: model });

/** The inputs and options of one call of each operation. A file that it writes goes into `out`. */
const CALLS = {
  tag: (out) => [open, { model, output: join(out, 'a') }],
  analyse: (out) => [open, { model, output: join(out, 'a') }],
  convert: (out) => [gold, { to: 'xces', output: join(out, 'a') }],
  check: () => [other, { model }],
  train: (out) => [gold, { output: join(out, 'a') }],
  evaluate: (out) => [gold, { model, html: join(out, 'a') }],
  audit: () => [other, { model }],
  query: (out) => [gold, { pattern: '[pos=prep]', output: join(out, 'a') }],
  compare: (out) => [[gold, other], { output: join(out, 'a') }],
  split: (out) => [gold, { output: out, maxLines: 100 }],
} satisfies Record<keyof typeof operations, (out: string) => [api.Inputs, object]>;

for (const [name, operation] of Object.entries(operations) as [
  keyof typeof CALLS,
  (...args: unknown[]) => Promise<unknown>,
][]) {
  describe(name, () => {
    test('stops with the reason of its signal, and leaves no file', async () => {
      await trained;
      const [out, controller, reason] = [folderWith(), new AbortController(), new Error('Enough.')];
      const [inputs, options] = CALLS[name](out);
      const stopping = { ...options, signal: controller.signal, onProgress: () => controller.abort(reason) };
      await assert.rejects(operation(inputs, stopping), (error) => error === reason);
      await assert.rejects(operation(inputs, stopping), (error) => error === reason);
      assert.deepEqual(readdirSync(out), []);
    });

    test('throws typed errors at a missing file, no file and an unknown option', async () => {
      await trained;
      const [inputs, options] = CALLS[name](folderWith());
      await assert.rejects(operation([inputs].flat().with(0, join(folder, 'none')), options), api.FileError);
      await assert.rejects(operation([], options), { name: 'InputError', message: /at least one file/ });
      await assert.rejects(operation(inputs, { ...options, modle: 'a' }), {
        name: 'InputError',
        message: /modle/,
      });
    });
  });
}

test('a program that calls every operation hears nothing, and ends by itself', async () => {
  await trained;
  const calls = Object.entries(CALLS).map(([name, call]) => {
    const [inputs, options] = call(folderWith());
    return `await api.${name}(...${JSON.stringify([[inputs].flat().with(0, broken), { ...options, ...(name === 'convert' && { skipBroken: true }) }])});`;
  });
  const code = `import api from './dist/api.js'; ${calls.join(' ')} process.exitCode = 7;`;
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', code], {
    cwd: ROOT,
    encoding: 'utf8',
    timeout: DEADLINE_MS,
  });
  assert.deepEqual({ status, stdout, stderr }, { status: 7, stdout: '', stderr: '' });
});

test('the results are what the command line prints', async () => {
  await trained;
  const json = (...args: string[]) => JSON.parse(disamb([...args, '--json']).stdout);
  const lines = (...args: string[]) =>
    disamb([...args, '--to', 'json'])
      .stdout.trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
  const plain = (value: unknown) => JSON.parse(JSON.stringify(value));
  assert.deepEqual(await api.tag(open, { model }), lines('tag', open, '-m', model));
  assert.deepEqual(await api.readCorpus(gold), lines('convert', gold));
  assert.equal(
    await api.tag(open, { model, to: 'conllu' }),
    disamb(['tag', open, '-m', model, '--to', 'conllu']).stdout,
  );
  assert.deepEqual(await api.check(other, { model }), json('check', other, '-m', model));
  assert.deepEqual(await api.audit(other, { model }), json('audit', other, '-m', model));
  assert.deepEqual(await api.query(gold, { pattern: 'kurze' }), json('query', 'kurze', gold));
  assert.deepEqual(
    await api.query(gold, { pattern: 'kurze', by: 'tag' }),
    json('query', 'kurze', gold, '--by', 'tag'),
  );
  assert.deepEqual(plain(await api.evaluate(other, { model })), json('eval', other, '-m', model));
  assert.deepEqual(await api.compare([gold, other]), json('compare', gold, other));
});

test('text that is returned is decoded, and a stream gets the encoding of the file', async () => {
  const warnings: string[][] = [];
  assert.equal(
    await api.convert(latin, { to: 'plain', onWarning: (...heard) => warnings.push(heard) }),
    OPEN,
  );
  assert.match(warnings.join(), /ISO-8859-2.*,note$/);
  const path = join(folderWith(), 'copy');
  const stream = createWriteStream(path);
  await api.convert(latin, { output: stream });
  stream.close();
  assert.deepEqual(readFileSync(path), readFileSync(latin));
});

test('options that make no sense are refused', async () => {
  const refused = (call: Promise<unknown>, message: RegExp) =>
    assert.rejects(call, { name: 'InputError', message });
  await refused(api.tag(open, { minProbability: 90 }), /"minProbability" is wrong/);
  await refused(api.tag(open, { minProbability: 0.9, confident: true }), /cannot be used together/);
  await refused(api.tag(open, { to: 'xml' }), /not a format/);
  await refused(api.train(gold, {} as never), /"output" is wrong/);
  await refused(api.evaluate(gold, { preset: 'best' }), /needs "folds"/);
  await refused(api.split([gold, other], { output: folderWith() }), /just one file/);
});

test('an error keeps its class on its way from a thread', async () => {
  await assert.rejects(api.evaluate(gold, { model: gold }), api.ModelError);
  await assert.rejects(
    api.query(gold, { pattern: '[pos=' }),
    (error) => error instanceof api.QueryError && error.fault.column === 6,
  );
});

test('a listener that throws fails the call, and not the process', async () => {
  const onProgress = () => assert.fail('mine');
  await assert.rejects(api.compare([gold, other], { onProgress }), /mine/);
});

test('every operation reports a broken sentence in the same words', async () => {
  await trained;
  for (const name of ['tag', 'train', 'evaluate', 'audit', 'query', 'compare'] as const) {
    const [inputs, options] = CALLS[name](folderWith());
    const problems: string[] = [];
    const onWarning = (message: string, level: string) => level === 'problem' && problems.push(message);
    await api[name]([inputs].flat().with(0, broken), { ...options, onWarning } as never);
    assert.deepEqual(
      problems.map((text) => text.split(': ', 2)),
      [[`${broken}:${TOY_TEXT.split('\n').length + 1}:1`, 'error']],
      name,
    );
  }
});
