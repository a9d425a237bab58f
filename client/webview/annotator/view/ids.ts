// The elements that `aria-activedescendant` may name. A screen reader speaks when that id changes.
import type { Address } from '../state';

export const DIALOG_ID = 'dialog';

export const tokenId = ({ sentence, token }: Address): string => `token-${sentence}-${token}`;
export const readingId = (address: Address, index: number): string => `${tokenId(address)}-reading-${index}`;
export const fieldId = (name: 'lemma' | 'tag'): string => `field-${name}`;
export const fixId = (index: number): string => `fix-${index}`;
export const completionId = (index: number): string => `completion-${index}`;
