// The ESLint rule that keeps the architecture: who may import whom.
import { dirname, relative, resolve, sep } from 'node:path';

const ROOT = resolve(import.meta.dirname, '..', '..');

/** The folders of server/src. Each may import those before it. */
const LAYERS = ['base','tasks','tagset','corpus','morphology','rules','learners','taggers','voters','metrics','model','training','checks','workspace','reports','operations','ide','lsp','cli'];

/** Libraries that only one part may know. The plain data of vscode-languageserver-types is open to all. */
const OWNERS = {
  vscode: 'client',
  'vscode-languageclient': 'client',
  'vscode-jsonrpc': 'lsp',
  'vscode-languageserver': 'lsp',
  'vscode-languageserver-protocol': 'lsp',
  commander: 'cli',
  'cli-progress': 'cli',
};

const MESSAGES = 'server/src/lsp/messages';

function fromRoot(path) {
  return relative(ROOT, path).replaceAll(sep, '/');
}

/** `client`, a layer, or undefined for anything else. */
function partOf(path) {
  if (path.startsWith('client/')) return 'client';
  if (path.startsWith('common/')) return 'common';
  return LAYERS.find((layer) => `${path}/`.startsWith(`server/src/${layer}/`));
}

function faultInLibrary(part, specifier) {
  const [library] = specifier.split('/');
  const owner = OWNERS[library];
  return owner && owner !== part ? `Only ${owner} may import ${library}.` : undefined;
}

function faultInPath(part, target, typesOnly) {
  const targetPart = partOf(target);
  if (targetPart === part || targetPart === 'common' || target === 'package.json') return undefined;
  if (part === 'client') {
    const allowed = typesOnly && target.replace(/\.[jt]s$/, '') === MESSAGES;
    return allowed
      ? undefined
      : `From outside itself the client may only \`import type\` from ${MESSAGES}.ts.`;
  }
  if (target.startsWith('server/resources/')) return undefined;
  const earlier = LAYERS.slice(0, LAYERS.indexOf(part));
  return earlier.includes(targetPart) ? undefined : `${part} may import only earlier layers, not ${target}.`;
}

export const layers = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const part = partOf(fromRoot(context.filename));
    if (!part) {
      const message = 'This file is in no layer. The layers are listed in scripts/lint/layers.mjs.';
      return { Program: (node) => context.report({ node, message }) };
    }
    function check(node, typesOnly) {
      const specifier = node?.value;
      if (typeof specifier !== 'string') return;
      const message = specifier.startsWith('.')
        ? faultInPath(part, fromRoot(resolve(dirname(context.filename), specifier)), typesOnly)
        : faultInLibrary(part, specifier);
      if (message) context.report({ node, message });
    }
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': (node) =>
        check(node.source, (node.importKind ?? node.exportKind) === 'type'),
      TSImportType: (node) => check(node.source, true),
    };
  },
};
