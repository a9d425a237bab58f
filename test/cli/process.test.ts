import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync, watch } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { version } from '../../package.json';
import { withDeadline } from '../../scripts/support/deadline';
import { disamb, endOf, fixture, folderWith, startDisamb } from '../support/cli';

const LARGE = fixture('tagged.plain').repeat(5000);

test('help and version are no faults', () => {
  assert.equal(disamb(['--version']).stdout, `${version}\n`);
  assert.equal(disamb(['tag', '--help']).status, 0);
});

test('bad usage and unreadable input give status 2, a message and no output', () => {
  const cwd = folderWith({ 'a.plain': fixture('tagged.plain') });
  const faults: [string[], RegExp][] = [
    [[], /Usage/],
    [['tga'], /Did you mean tag/],
    [['convert', 'a.plain'], /--to/],
    [['convert', 'a.plain', '--to', 'csv'], /xces, ccl/],
    [['tag', 'a.plain', '--min-probability', '95'], /from 0 to 1/],
    [['convert', 'b.plain', '--to', 'ccl'], /Cannot read b\.plain: there is no such file/],
    [['convert', 'a.plain', '--to', 'ccl', '-o', 'a.plain/x'], /Cannot write a\.plain/],
  ];
  for (const [args, message] of faults) {
    const { status, stdout, stderr } = disamb(args, { cwd });
    assert.deepEqual([status, stdout], [2, ''], args.join(' '));
    assert.match(stderr, message);
  }
});

test('a reader that stops early ends the command quietly', async () => {
  const child = startDisamb(['convert', 'a.plain', '--to', 'xces'], folderWith({ 'a.plain': LARGE }));
  child.stdout.once('data', () => child.stdout.destroy());
  const [[status], stderr] = await Promise.all([endOf(child), text(child.stderr)]);
  assert.deepEqual([status, stderr], [0, '']);
});

test(
  'an interruption leaves the old output and no draft',
  { skip: process.platform === 'win32' },
  async () => {
    const cwd = folderWith({ 'out.xml': 'old' });
    const watcher = watch(cwd);
    const draftMade = once(watcher, 'change');
    const child = startDisamb(['convert', '-', '--to', 'xces', '-o', 'out.xml'], cwd);
    // The input stays open, so the command cannot finish.
    const written = new Promise((resolve) => child.stdin.write(LARGE, resolve));
    await withDeadline('a draft of the output', Promise.all([draftMade, written])).finally(() => {
      watcher.close();
      child.kill('SIGINT');
    });
    assert.deepEqual(await endOf(child), [null, 'SIGINT']);
    assert.deepEqual([readdirSync(cwd), readFileSync(join(cwd, 'out.xml'), 'utf8')], [['out.xml'], 'old']);
  },
);

test('lsp --stdio answers as a language server', async () => {
  const child = startDisamb(['lsp', '--stdio']);
  const params = { processId: null, rootUri: null, capabilities: {} };
  const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params });
  child.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
  let answer = '';
  child.stdout.on('data', (chunk) => {
    answer += chunk;
    if (answer.includes('"capabilities"')) child.stdin.end();
  });
  await endOf(child, 'close');
  assert.match(answer, /^Content-Length: .*"hoverProvider"/s);
});
