// `npm run build`: the bundles in dist/, the licences of the libraries in them, the translations and the dictionary.
// The library's types take longest, and `--no-types` leaves them out.
import { chmod, mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { writeAtomically } from '../server/src/base/atomic-file';
import { messageOf } from '../server/src/base/errors';
import { writeDeclarations } from './build/declarations';
import { provideDictionary } from './build/dictionary';
import { buildKernels } from './build/kernels';
import { licenceTexts } from './build/licences';
import { mergeTranslations } from './build/translations';
import { ROOT, runTask } from './support/task';

interface Bundle {
  entry: string;
  output: string;
  executable?: boolean;
  browser?: boolean;
}

const BUNDLES: Bundle[] = [
  { entry: 'node_modules/iconv-lite/lib/index.js', output: 'dist/iconv-lite.js' },
  { entry: 'client/src/extension.ts', output: 'dist/extension.js' },
  { entry: 'server/src/lsp/main.ts', output: 'dist/server.js' },
  { entry: 'server/src/cli/main.ts', output: 'dist/cli.js', executable: true },
  { entry: 'server/src/api.ts', output: 'dist/api.js' },
  { entry: 'server/src/worker.ts', output: 'dist/worker.js' },
  { entry: 'client/webview/concordance/main.tsx', output: 'dist/webview/concordance.js', browser: true },
  { entry: 'client/webview/concordance/style.css', output: 'dist/webview/concordance.css', browser: true },
  { entry: 'client/webview/annotator/main.ts', output: 'dist/webview/annotator.js', browser: true },
  { entry: 'client/webview/annotator/view/style.css', output: 'dist/webview/annotator.css', browser: true },
];

/** These are large and seldom needed, and a bundle is parsed whole at every start. So they stay in their own. */
const KEPT_APART: Plugin = {
  name: 'kept-apart',
  setup({ onResolve }) {
    onResolve({ filter: /^iconv-lite$/ }, () => ({ path: './iconv-lite.js', external: true }));
    onResolve({ filter: /^\.\..*\/lsp\/main$/ }, () => ({ path: './server.js', external: true }));
  },
};

const FOR_NODE: BuildOptions = { platform: 'node', format: 'cjs', target: 'node20', plugins: [KEPT_APART] };
const FOR_BROWSER: BuildOptions = { platform: 'browser', format: 'iife', target: 'es2023' };

/** Returns the files that went into the bundle. */
async function writeBundle({ entry, output, executable, browser }: Bundle): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [`./${entry}`],
    bundle: true,
    ...(browser ? FOR_BROWSER : FOR_NODE),
    // Or each such literal would become a call that compiles it anew.
    supported: { 'regexp-unicode-property-escapes': true, 'dynamic-import': false },
    external: ['vscode'],
    metafile: true,
    write: false,
    logLevel: 'silent',
  });
  const code = outputFiles[0].text;
  const path = join(ROOT, output);
  await mkdir(dirname(path), { recursive: true });
  await writeAtomically(path, executable && !code.startsWith('#!') ? `#!/usr/bin/env node\n${code}` : code);
  if (executable) await chmod(path, 0o755);
  return Object.keys(metafile.inputs);
}

async function writeSchema(): Promise<void> {
  const { configurationSchema } = await import('../server/src/training/config-file');
  await writeAtomically(join(ROOT, 'dist', 'training.schema.json'), JSON.stringify(configurationSchema()));
}

/** With these the extension can rule out most files without starting the server. */
async function writeFormatHints(): Promise<void> {
  const { FORMATS } = await import('../server/src/corpus/formats');
  const hints = FORMATS.flatMap(({ hint }) => (hint ? [[hint.source, hint.flags]] : []));
  await writeAtomically(join(ROOT, 'dist', 'format-hints.json'), JSON.stringify(hints));
}

runTask(async (args) => {
  const dictionary = provideDictionary(join(ROOT, 'server', 'resources', 'dictionary'));
  const kernels = buildKernels(join(ROOT, 'dist', 'kernels.wasm'));
  const bundles = BUNDLES.map(writeBundle);
  // Each part is finished even if another fails, and every failure is reported.
  const outcomes = await Promise.allSettled([
    dictionary,
    kernels,
    mergeTranslations(),
    writeSchema(),
    args.includes('--no-types') || writeDeclarations(join(ROOT, 'dist', 'api.d.ts')),
    writeFormatHints(),
    ...bundles,
  ]);
  const problems = outcomes.flatMap((outcome) =>
    outcome.status === 'rejected' ? messageOf(outcome.reason) : [],
  );
  if (problems.length > 0) throw new Error(problems.join('\n'));
  const inputs = (await Promise.all(bundles)).flat();
  await writeAtomically(join(ROOT, 'dist', 'THIRD-PARTY-LICENSES.txt'), licenceTexts(inputs));
});
