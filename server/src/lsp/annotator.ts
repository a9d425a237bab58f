import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';
import { locate } from '../ide/annotator/anchors';
import { settling } from '../ide/annotator/conflict';
import { changeFor } from '../ide/annotator/edits';
import { helpWithChange } from '../ide/annotator/feature-help';
import { sceneOf } from '../ide/annotator/scene';
import { helpWithTag } from '../ide/annotator/tag-help';
import { whyNotOffered } from '../ide/fixes';
import type { FormIndex } from '../ide/form-index';
import type { TokenPlace } from '../ide/places';
import type { Client } from './client';
import { companionsOf } from './companions';
import type { Documents } from './documents';
import { asIndexed } from './form-index';
import type { AnnotatorParams } from './messages';
import type { OpenCorpus } from './open-corpus';

export function placeFor({ analysis }: OpenCorpus, { anchor }: AnnotatorParams): TokenPlace {
  const { place, lost } = locate(analysis.corpus, anchor);
  if (!place || !anchor || lost)
    throw new InputError(t('The token was changed elsewhere, so nothing was done.'));
  return place;
}

function warningsFor({ analysis, model, decoding }: OpenCorpus): string[] {
  const readOnly = analysis.isReadOnly ? whyNotOffered(analysis, 0, '') : undefined;
  return [decoding.warning, model.canTrain ? undefined : (model.problem ?? model.warning), readOnly].filter(
    (text) => text !== undefined,
  );
}

/** The annotation editor's requests. None of them changes anything, so each can be repeated after a crash. */
export function serveAnnotator(client: Client, documents: Documents, forms: FormIndex): void {
  client.onRequest('disamb/annotator/scene', (params, cancellation) =>
    documents.atVersion(params, cancellation, async (corpus, signal) => {
      const { analysis, model, decoding } = corpus;
      if (params.supposing && decoding.warning !== undefined) throw new InputError(decoding.warning);
      if (params.anchor) corpus.lookAt(params.anchor.start);
      return {
        ...(await sceneOf(analysis, params, signal)),
        model: model.summary?.name,
        noModel: model.canTrain ? model.problem : undefined,
        warnings: warningsFor(corpus),
      };
    }),
  );

  client.onRequest('disamb/annotator/edit', (params, cancellation) =>
    documents.atVersion(params, cancellation, async (corpus, signal) => {
      const { analysis, decoding, path } = corpus;
      if (decoding.warning !== undefined) {
        decoding.ask();
        throw new InputError(t('Nothing was changed.'));
      }
      const { edit } = params;
      const { edits, summary } =
        edit.kind === 'settle'
          ? settling(analysis, edit)
          : await changeFor(analysis, placeFor(corpus, params), edit, signal, companionsOf(path));
      signal.throwIfAborted();
      if (edits.length > 0) corpus.expectScene();
      return { edits: corpus.textEdits(edits.toSorted((a, b) => a.start - b.start)), summary };
    }),
  );

  client.onRequest('disamb/annotator/completeTag', (params, cancellation) =>
    documents.atVersion(params, cancellation, (corpus) =>
      helpWithTag(corpus.analysis, placeFor(corpus, params), params.text),
    ),
  );

  client.onRequest('disamb/annotator/completeFeature', (params, cancellation) =>
    documents.atVersion(params, cancellation, (corpus) =>
      helpWithChange(corpus.analysis, placeFor(corpus, params), params.reading, params.text),
    ),
  );

  client.onRequest('disamb/annotator/precedents', (params, cancellation) =>
    documents.atVersion(params, cancellation, (corpus, signal) =>
      forms.precedents(placeFor(corpus, params), asIndexed(corpus), signal),
    ),
  );
}
