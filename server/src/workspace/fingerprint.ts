import { createHash } from 'node:crypto';

const REACH = 5;
const LENGTH = 14;

/**
 * Names a token by its form and those round it in its sentence, so that it is found again after edits elsewhere
 * and in any format. Tokens with the same context share one. State files hold these, so it must never change.
 */
export function fingerprintOf(tokens: readonly { readonly form: string }[], index: number): string {
  const from = Math.max(index - REACH, 0);
  const forms = tokens.slice(from, index + REACH + 1).map(({ form }) => form.normalize());
  return createHash('sha256')
    .update(JSON.stringify([index - from, forms]))
    .digest('hex')
    .slice(0, LENGTH);
}
