import type { HitToken } from '../../../server/src/lsp/messages';

export function fileName(path: string): string {
  const [name, folder] = path.split(/[\\/]/).reverse();
  // In NKJP every text has this name, in a folder of its own.
  return name.startsWith('ann_morphosyntax') && folder ? folder : name;
}

export function choiceText(chosen: HitToken['chosen']): string {
  return chosen.map(({ lemma, tag }) => `${lemma} ${tag}`).join(', ') || '?';
}
