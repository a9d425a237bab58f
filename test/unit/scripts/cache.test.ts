import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeEach, describe, it } from 'node:test';
import { cachedFolder } from '../../../scripts/support/cache';
import { DEADLINE_MS } from '../../../scripts/support/deadline';
import { scratchFolder } from '../../../scripts/support/task';

const fill = (folder: string) => writeFile(join(folder, 'content'), '');

describe('the cache', () => {
  let root: string;
  beforeEach(() => {
    root = process.env.DISAMB_CACHE = scratchFolder();
  });

  it('fills a folder once', async () => {
    await cachedFolder('tool', fill);
    const folder = await cachedFolder('tool', () => assert.fail('filled again'));
    assert.deepEqual(readdirSync(folder), ['content']);
  });

  it('keeps nothing of a fill that failed', async () => {
    const halfFill = (folder: string) => fill(folder).then(() => assert.fail('disk full'));
    await assert.rejects(cachedFolder('tool', halfFill), /disk full/);
    assert.deepEqual(readdirSync(root), []);
  });

  it('lets two runs race', async () => {
    await Promise.all([cachedFolder('tool', fill), cachedFolder('tool', fill)]);
    assert.deepEqual(readdirSync(root, { recursive: true }), ['tool', join('tool', 'content')]);
  });

  it('clears away what a killed run left', async () => {
    const { pid } = spawnSync(process.execPath, ['--version'], { timeout: DEADLINE_MS });
    mkdirSync(join(root, `.draft-${pid}-abc`));
    await cachedFolder('tool', fill);
    assert.deepEqual(readdirSync(root), ['tool']);
  });
});
