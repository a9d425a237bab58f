import { URI } from 'vscode-uri';
import { FormIndex, type OpenDocument } from '../ide/form-index';
import { letRequestsIn } from '../tasks/time-slicer';
import type { Client } from './client';
import type { Documents } from './documents';
import type { OpenCorpus } from './open-corpus';
import type { Projects } from './projects';

export function asIndexed({ uri, analysis, model }: OpenCorpus): OpenDocument {
  return { uri, path: URI.parse(uri).fsPath, analysis, kind: model.kind };
}

/** The index of the editor's workspace. It reads files only while no document is being asked about. */
export function formIndexOf(client: Client, documents: Documents, projects: Projects): FormIndex {
  return new FormIndex({
    folders: () => projects.roots(),
    openDocuments: () => documents.all().map(asIndexed),
    uriOf: (path) => URI.file(path).toString(),
    detach: (work) => client.detach(work),
    async idle() {
      await Promise.all([letRequestsIn(), ...documents.all().map((corpus) => corpus.idle())]);
    },
  });
}
