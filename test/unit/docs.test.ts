import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { it } from 'node:test';
import { ROOT } from '../support/shared';

const DOCS = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
  .map((name) => `docs/${name.replaceAll('\\', '/')}`)
  .filter((path) => posix.extname(path) !== '');
const PAGES = ['README.md', 'examples/README.md', ...DOCS.filter((path) => path.endsWith('.md'))];

/** A page without its fenced code, where `#` starts no heading. */
function proseOf(page: string) {
  return readFileSync(join(ROOT, page), 'utf8').replace(/^ *```[^]*?^ *```/gm, '');
}

/** The relative links and images of a page, with paths from the repository's root. */
function linksOf(page: string) {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\((?![a-z]+:)([^)\s]+)[^)]*\)/g)].map(([, address]) => {
    const [path, anchor] = decodeURI(address).split('#');
    return { address, anchor, target: path === '' ? page : posix.join(posix.dirname(page), path) };
  });
}

/** The anchors that GitHub and VS Code give to a page's headings. A repeated heading gets a number. */
function anchorsOf(page: string) {
  const slugs = [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/\]\([^)]*\)|[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

it('every relative link and anchor in the docs resolves', () => {
  const broken = PAGES.flatMap((page) =>
    linksOf(page)
      .filter(
        ({ target, anchor }) =>
          !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor)),
      )
      .map(({ address }) => `${page}: ${address}`),
  );
  assert.deepEqual(broken, []);
});

it('every page and picture of the docs is reachable from the README', () => {
  const reached = new Set(['README.md']);
  for (const page of reached) {
    if (PAGES.includes(page)) for (const { target } of linksOf(page)) reached.add(target);
  }
  assert.deepEqual(
    [...PAGES, ...DOCS].filter((path) => !reached.has(path)),
    [],
  );
});
