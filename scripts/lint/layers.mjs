// The ESLint rule that keeps the architecture: who may import whom.
import { dirname, relative, resolve, sep } from 'node:path';

const ROOT = resolve(import.meta.dirname, '..', '..');

/** The folders and files of server/src. Each may import those before it. */
const LAYERS = [
  'base',
  'tasks',
  'tagset',
  'corpus',
  'columns',
  'morphology',
  'rules',
  'learners',
  'taggers',
  'voters',
  'metrics',
  'model',
  'training',
  'checks',
  'workspace',
  'reports',
  'operations',
  'ide',
  'library',
  'api',
  'worker',
  'lsp',
  'cli',
];

/** All that the command line may import, so that it can do nothing that the library cannot. */
const OPEN_TO_CLI = ['base', 'reports', 'api', 'lsp'];

/** Libraries that only one part may know. The plain data of vscode-languageserver-types is open to all. */
const OWNERS = {
  vscode: 'client',
  'vscode-languageclient': 'client',
  'vscode-jsonrpc': 'lsp',
  'vscode-languageserver': 'lsp',
  'vscode-languageserver-protocol': 'lsp',
  commander: 'cli',
  'cli-progress': 'cli',
  'node:worker_threads': 'tasks',
};

const MESSAGES = 'server/src/lsp/messages';

export function fromRoot(path) {
  return relative(ROOT, path).replaceAll(sep, '/');
}

/** `client`, `common`, a layer, or undefined for anything else. */
function partOf(path) {
  const [top] = path.split('/');
  if (top === 'client' || top === 'common') return top;
  return LAYERS.find((layer) => `${path.replace(/\.ts$/, '')}/`.startsWith(`server/src/${layer}/`));
}

function problemWithLibrary(part, specifier) {
  const [library] = specifier.split('/');
  const owner = OWNERS[library];
  return owner && owner !== part ? `Only ${owner} may import ${library}.` : undefined;
}

function problemWithPath(part, target, typesOnly) {
  const targetPart = partOf(target);
  if (targetPart === part || targetPart === 'common' || /^package(\.nls)?\.json$/.test(target))
    return undefined;
  if (part === 'common') return 'common may import nothing from outside itself.';
  if (part === 'client') {
    const allowed = typesOnly && target.replace(/\.[jt]s$/, '') === MESSAGES;
    return allowed ? undefined : `From the server the client may only \`import type\` from ${MESSAGES}.ts.`;
  }
  if (target.startsWith('server/resources/')) return undefined;
  if (!LAYERS.slice(0, LAYERS.indexOf(part)).includes(targetPart))
    return `${part} may import only earlier layers, not ${target}.`;
  const isHidden = part === 'cli' && !typesOnly && !OPEN_TO_CLI.includes(targetPart);
  return isHidden ? `cli works through api.ts, and may take only types from ${target}.` : undefined;
}

/** Calls `check` with the specifier of each import and export, and whether it is of types only. */
export function onImports(check) {
  const visit = (node, typesOnly) => typeof node?.value === 'string' && check(node, typesOnly);
  return {
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': (node) =>
      visit(node.source, (node.importKind ?? node.exportKind) === 'type'),
    TSImportType: (node) => visit(node.source, true),
  };
}

export const layers = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const part = partOf(fromRoot(context.filename));
    if (!part) {
      const message = 'This file is in no layer. The layers are listed in scripts/lint/layers.mjs.';
      return { Program: (node) => context.report({ node, message }) };
    }
    return onImports((node, typesOnly) => {
      const message = node.value.startsWith('.')
        ? problemWithPath(part, fromRoot(resolve(dirname(context.filename), node.value)), typesOnly)
        : problemWithLibrary(part, node.value);
      if (message) context.report({ node, message });
    });
  },
};
