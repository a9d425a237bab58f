import * as z from 'zod';
import { InputError } from '../base/errors';
import { STARTER, type ModelInfo } from '../model/info';
import { loadModel as loadModelFile } from '../model/model-file';
import { segmentText } from '../model/running-text';
import { checked, LIST, TEXT } from '../operations/operation';
import {
  JSON_LINES,
  jsonSentence,
  type JsonReading,
  type JsonSentence,
} from '../operations/rewrite/json-lines';
import { tagger } from '../operations/tag/tagger';
import type { TaskOptions } from '../tasks/reporter';
import { TimeSlicer } from '../tasks/time-slicer';

/** A model in memory. Its sentences are those that `tag --to json` prints, with a probability on each reading. */
export interface LoadedModel {
  readonly info: ModelInfo;
  /** Cuts running text into sentences and tokens, and tags them. */
  tagText(text: string, options?: Pick<TaskOptions, 'signal'>): Promise<JsonSentence[]>;
  /** Tags one sentence that is cut into tokens already. */
  tag(forms: readonly string[]): JsonSentence;
  /** The readings that a form can have out of context, likeliest first. None is chosen. */
  analyse(form: string): JsonReading[];
}

function checkedForm(form: unknown): string {
  if (typeof form === 'string' && form.trim() !== '') return form;
  throw new InputError(`A form must be a string with some text in it, which ${JSON.stringify(form)} is not.`);
}

/** `name` is a path, or `starter`. `dictionary` lists your own dictionaries, which serve beside the model's. */
export async function loadModel(
  name = STARTER,
  { dictionary = [] }: { readonly dictionary?: string | readonly string[] } = {},
): Promise<LoadedModel> {
  const model = await loadModelFile(
    checked(z.object({ model: TEXT, dictionary: LIST }), { model: name, dictionary }),
  );
  const { annotate } = tagger(model, { to: JSON_LINES });
  return {
    info: model.info,

    async tagText(text, { signal } = {}) {
      if (typeof text !== 'string') throw new InputError('The text must be a string.');
      signal?.throwIfAborted();
      const slicer = new TimeSlicer(signal);
      const sentences: JsonSentence[] = [];
      for (const sentence of segmentText(text.replace(/^\uFEFF/, ''), model)) {
        sentences.push(jsonSentence(annotate(sentence)));
        if (slicer.isDue) await slicer.rest();
      }
      return sentences;
    },

    tag(forms) {
      if (!Array.isArray(forms)) throw new InputError('Give a list of forms. For running text, use tagText.');
      const tokens = forms.map((form) => ({ form: checkedForm(form), spaceBefore: true, readings: [] }));
      return jsonSentence(tokens.length > 0 ? annotate({ tokens, startsParagraph: true }) : { tokens });
    },

    analyse: (form) =>
      model.readingsOf(checkedForm(form)).map(({ lemma, tag }) => ({ lemma, tag: tag.text, chosen: false })),
  };
}
