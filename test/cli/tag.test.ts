import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gunzipSync, gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { disamb, fixture, folderWith, jsonSentences } from '../support/cli';

const ANALYSED = fixture('analysed.xml');
const TAGGED = fixture('tagged.plain');
const COMPLETED = ANALYSED.replace(
  '<lex><base>w</base><ctag>prep:loc',
  '<lex disamb="1"><base>w</base><ctag>prep:loc',
)
  .replace(
    '<lex><base>Łódź</base><ctag>subst:sg:gen.loc:f',
    '<lex disamb="1"><base>Łódź</base><ctag>subst:sg:loc:f</ctag></lex>\n    <lex><base>Łódź</base><ctag>subst:sg:gen:f',
  )
  .replace('<orth>.</orth>', '$&\n    <lex disamb="1"><base>.</base><ctag>interp</ctag></lex>');

const tag = (input: string | Buffer, ...options: string[]) => disamb(['tag', '-', ...options], { input });

test('tagging decides what is open and changes nothing else', () => {
  const { status, stdout, stderr } = tag(ANALYSED);
  assert.deepEqual({ status, stdout, stderr }, { status: 0, stdout: COMPLETED, stderr: '' });
});

test('a choice stays, even a wrong one, unless --retag is given', () => {
  const wrong = TAGGED.replace('nom:m3\n', 'nom:m3\tdisamb\n').replace('acc:m3\tdisamb', 'acc:m3');
  assert.equal(tag(wrong).stdout, wrong);
  assert.equal(tag(wrong, '--retag').stdout.match(/^\tdom\t(.*)\tdisamb$/m)?.[1], 'subst:sg:acc:m3');
});

test('a file is tagged in place, in its own encoding and zipped as it was', () => {
  const saved = (text: string) =>
    iconv.encode(text.replace('UTF-8', 'ISO-8859-2').replaceAll('\n', '\r\n'), 'latin2');
  const cwd = folderWith({ corpus: gzipSync(saved(ANALYSED)) });
  assert.equal(disamb(['tag', 'corpus', '-o', 'corpus'], { cwd }).status, 0);
  assert.deepEqual(gunzipSync(readFileSync(join(cwd, 'corpus'))), saved(COMPLETED));
  assert.deepEqual(readdirSync(cwd), ['corpus']);
});

test('JSON gives each reading a probability, which is 0 for one that is no candidate', () => {
  const input = ANALYSED.replace('<orth>w</orth>', '$&<lex><base>w</base><ctag>ign</ctag></lex>');
  const [[, { readings }]] = jsonSentences(tag(input, '--to', 'json').stdout);
  const [unknown, accusative, locative] = readings.map(({ probability }) => probability!);
  assert.deepEqual(
    readings.map(({ chosen }) => chosen),
    [false, false, true],
  );
  assert.equal(unknown, 0);
  assert.ok(locative > accusative && Math.abs(locative + accusative - 1) < 1e-4);
});

test('a doubtful token gets its readings and no choice', () => {
  for (const threshold of [['--min-probability', '0.999'], ['--confident']]) {
    const [[doubtful], [stop]] = jsonSentences(
      tag('zxqi\tspace\n\n.\tspace\n', '--to', 'json', ...threshold).stdout,
    );
    assert.ok(doubtful.readings.length > 1 && !doubtful.readings.some(({ chosen }) => chosen));
    assert.ok(stop.readings[0].chosen);
  }
});

test('a broken sentence passes through unchanged and is reported, and the others are tagged', () => {
  const { status, stdout, stderr } = tag(fixture('broken.xml'));
  assert.equal(status, 0);
  assert.ok(stdout.includes(fixture('broken.xml').split('\n').slice(7, 12).join('\n')));
  assert.equal(stdout.match(/disamb="1"/g)?.length, 3);
  assert.match(stderr, /<stdin>:10:12: error: .*\nwarning: 1 broken sentence passed through unchanged/);
});

test('a file of another tagset is refused by name before anything is written', () => {
  const cwd = folderWith({ 'a.xml': ANALYSED, 'b.conllu': '1\thiša\thiša\t_\tNcfsn\t_\t_\t_\t_\t_\n\n' });
  const { status, stderr } = disamb(['tag', 'a.xml', 'b.conllu', '-o', 'out/'], { cwd });
  assert.deepEqual([status, readdirSync(cwd)], [2, ['a.xml', 'b.conllu']]);
  assert.match(stderr, /b\.conllu: .*NKJP.*another tagset.*Ncfsn/);
});

test('so is a pipe whose tags begin only after its start', () => {
  const untagged = `# ${'-'.repeat(100_000)}\n1\tNo\t_\t_\t_\t_\t_\t_\t_\t_\n\n`;
  const cwd = folderWith();
  const input = untagged + fixture('sgjp.conllu').repeat(200);
  const { status, stderr } = disamb(['tag', '-', '-o', 'b.conllu'], { cwd, input });
  assert.deepEqual([status, readdirSync(cwd)], [2, []]);
  assert.match(stderr, /not through a pipe/);
});

test('a file that is no model is named', () => {
  const cwd = folderWith({ 'a.xml': ANALYSED, 'bad.model': 'not a model' });
  const { status, stdout, stderr } = disamb(['tag', 'a.xml', '-m', 'bad.model'], { cwd });
  assert.deepEqual([status, stdout], [2, '']);
  assert.match(stderr, /^error: .*bad\.model.*\n$/);
});
