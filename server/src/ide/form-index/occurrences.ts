import { getOrAdd } from '../../base/collections';
import { tokensOf, type Block } from '../../corpus/block';
import { pathThrough, textAround } from '../../corpus/lattice-paths';
import { formKey } from '../../corpus/token';
import type { Example } from '../annotator/views';

/** The decided tokens of a sentence, by their forms. */

const CONTEXT_TOKENS = 5;

/** For each form's key, the indices of its decided tokens. */
export function decidedForms(block: Block): Map<string, number[]> {
  const forms = new Map<string, number[]>();
  if (block.broken) return forms;
  for (const [index, { form, readings }] of tokensOf(block).entries()) {
    if (readings.some(({ chosen }) => chosen)) getOrAdd(forms, formKey(form), () => []).push(index);
  }
  return forms;
}

export function inContext(block: Block, index: number): Pick<Example, 'before' | 'form' | 'after'> {
  const all = tokensOf(block);
  const token = all[index];
  const tokens = token.edge ? pathThrough(all, index).map((at) => ({ ...all[at], edge: undefined })) : all;
  const at = token.edge ? tokens.findIndex(({ start }) => start === token.start) : index;
  return { form: token.form, ...textAround(tokens, at, CONTEXT_TOKENS) };
}
