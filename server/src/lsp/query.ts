import { stat } from 'node:fs/promises';
import { filesUnder } from '../corpus/corpus-files';
import type { WantedFile } from '../operations/query/corpus-index';
import { SearchThread } from '../operations/query/thread';
import { absolutePath, type Client } from './client';
import type { Documents } from './documents';
import { onLongRequest } from './progress';
import type { Projects } from './projects';

async function filesAt(path: string): Promise<WantedFile[]> {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return [{ path, isNamed: true }];
  return (await filesUnder(path)).sort().map((file) => ({ path: file, isNamed: false }));
}

export function serveQuery(client: Client, documents: Documents, projects: Projects): void {
  const thread = new SearchThread();

  onLongRequest(client, 'disamb/query/search', async ({ id, pattern, files: named }, reporter) => {
    const paths = named?.map(absolutePath) ?? [
      ...projects.roots(),
      ...documents.files().map(({ path }) => path),
    ];
    const [lists, project] = await Promise.all([
      Promise.all(paths.map(filesAt)),
      projects.ofFile(paths.at(0)),
    ]);
    const files = [...new Map(lists.flat().map((file) => [file.path, file])).values()];
    const model = project.modelOptions();
    const candidates = project.candidatesFor(files.at(0)?.path);
    const tagset = project.model?.tagset.definition;
    return thread.call(
      'search',
      { id, pattern, files, tagset, model, candidates },
      reporter,
      documents.files(),
    );
  });
  client.onRequest('disamb/query/hits', (params) => thread.call('hits', params));
  client.onRequest('disamb/query/frequencies', (params) => thread.call('frequencies', params));
  onLongRequest(client, 'disamb/query/export', (params, reporter) => thread.call('export', params, reporter));
  onLongRequest(client, 'disamb/query/preview', (params, reporter) =>
    thread.call('preview', params, reporter, documents.files()),
  );
  onLongRequest(client, 'disamb/query/edits', (params, reporter) =>
    thread.call('edits', params, reporter, documents.files()),
  );
  client.onRequest('disamb/query/release', () => {
    thread.stop();
    return null;
  });
}
