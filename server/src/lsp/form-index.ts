import { URI } from 'vscode-uri';
import { FormIndex } from '../ide/form-index';
import { letRequestsIn } from '../tasks/time-slicer';
import type { Client } from './client';
import type { Documents } from './documents';
import type { Projects } from './projects';

/** The index of the editor's workspace. It reads files only while no document is being asked about. */
export function formIndexOf(client: Client, documents: Documents, projects: Projects): FormIndex {
  return new FormIndex({
    folders: () => projects.roots(),
    openDocuments: () =>
      documents.all().map(({ uri, analysis }) => ({ uri, path: URI.parse(uri).fsPath, analysis })),
    uriOf: (path) => URI.file(path).toString(),
    detach: (work) => client.detach(work),
    async idle() {
      await Promise.all([letRequestsIn(), ...documents.all().map((corpus) => corpus.idle())]);
    },
  });
}
