import { stat } from 'node:fs/promises';
import { relative, resolve, sep } from 'node:path';
import type { CancellationToken } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { WantedFile } from '../operations/query/corpus-index';
import { SearchThread, type CallOptions, type OpenText } from '../operations/query/thread';
import { STATE_FOLDER } from '../workspace/state-file';
import type { Documents } from './documents';
import { abortedBy, type Peer } from './peer';
import type { Projects } from './projects';
import { filesUnder } from './workspace-files';

/** Paths are spelled as those of open documents are, and `-` cannot take the connection's input. */
const asPath = (path: string): string => URI.file(resolve(path)).fsPath;

async function filesAt(path: string): Promise<WantedFile[]> {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return [{ path, isNamed: true }];
  return (await filesUnder([path]))
    .filter((file) => !relative(path, file).split(sep).includes(STATE_FOLDER))
    .sort()
    .map((file) => ({ path: file, isNamed: false }));
}

export function serveQuery(peer: Peer, documents: Documents, projects: Projects): void {
  const thread = new SearchThread();

  function openTexts(): OpenText[] {
    return documents.all().flatMap(({ uri, analysis, decoding }) => {
      const { scheme, fsPath } = URI.parse(uri);
      return scheme === 'file' ? { path: fsPath, corpus: analysis.corpus, warning: decoding.warning } : [];
    });
  }

  const optionsFor = (id: string, cancellation: CancellationToken): CallOptions => ({
    open: openTexts(),
    signal: abortedBy(cancellation),
    report: (fraction, stage = '') => peer.notify('disamb/query/progress', { id, stage, fraction }),
  });

  peer.onRequest('disamb/query/search', async ({ id, pattern, files: named }, cancellation) => {
    const paths = named?.map(asPath) ?? [...projects.roots(), ...openTexts().map(({ path }) => path)];
    const project = projects.of(paths.length > 0 ? URI.file(paths[0]).toString() : undefined);
    const [lists] = await Promise.all([Promise.all(paths.map(filesAt)), project.ready]);
    const files = [...new Map(lists.flat().map((file) => [file.path, file])).values()];
    const model = { path: project.modelPath, dictionaries: project.dictionaries };
    const tagset = project.model?.tagset.definition;
    return thread.call('search', { id, pattern, files, tagset, model }, optionsFor(id, cancellation));
  });
  peer.onRequest('disamb/query/hits', (params) => thread.call('hits', params));
  peer.onRequest('disamb/query/frequencies', (params) => thread.call('frequencies', params));
  peer.onRequest('disamb/query/export', (params, cancellation) =>
    thread.call('export', params, { signal: abortedBy(cancellation) }),
  );
  peer.onRequest('disamb/query/preview', (params, cancellation) =>
    thread.call('preview', params, optionsFor(params.id, cancellation)),
  );
  peer.onRequest('disamb/query/edits', (params, cancellation) =>
    thread.call('edits', params, optionsFor(params.id, cancellation)),
  );
  peer.onRequest('disamb/query/release', () => {
    thread.stop();
    return null;
  });
}
