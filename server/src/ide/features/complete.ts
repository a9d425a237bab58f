import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver-types';
import { percent } from '../../../../common/numbers';
import { UPOS } from '../../columns/fields';
import { STANDARD_NAMES } from '../../corpus/formats/conllu/layout';
import { featureName } from '../../tagset/notation';
import type { DocumentAnalysis } from '../document-analysis';
import type { TokenPlace } from '../places';
import { fieldsOnOffer } from './vocabulary';

/** The classes or features that may stand at the cursor, likeliest first. Undefined outside UPOS and FEATS. */
export function featureCompletions(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  offset: number,
): CompletionItem[] | undefined {
  if (!analysis.format.holdsColumns) return undefined;
  const { block, token, base } = place;
  const names = (analysis.format.layout ?? STANDARD_NAMES).split(' ');
  const cells = block.text.slice(token.start, token.end).split('\t');
  const cellsBefore = block.text.slice(token.start, offset - base).split('\t');
  const column = names[cellsBefore.length - 1];
  if (column !== UPOS && column !== 'FEATS') return undefined;

  const [cell, before] = [cells[cellsBefore.length - 1], cellsBefore[cellsBefore.length - 1].split('|')];
  const items = cell.split('|');
  const [item] = items.splice(before.length - 1, 1);
  const typed = before[before.length - 1];
  const start = offset - typed.length;
  const range = analysis.lines.rangeOf({ start, end: start + item.length });
  const others = new Set(items.map(featureName));
  const isWanted = (name: string): boolean =>
    column === UPOS
      ? name === UPOS
      : name !== UPOS && !others.has(name) && (!typed.includes('=') || name === featureName(typed));

  return fieldsOnOffer(analysis, place, cells[names.indexOf(UPOS)] ?? '')
    .filter(({ attribute }) => isWanted(attribute))
    .map(({ field, value, attributeGloss, valueGloss, probability }, rank) => {
      const label = column === UPOS ? value : field;
      const description = valueGloss + (probability === undefined ? '' : ` ${percent(probability, 0)}`);
      return {
        label,
        labelDetails: { description },
        detail: `${attributeGloss}: ${description}`,
        kind: column === UPOS ? CompletionItemKind.Class : CompletionItemKind.EnumMember,
        // An editor matches what is before the cursor, which in an empty column is its placeholder.
        filterText: typed === '_' ? `_${label}` : label,
        sortText: String(rank).padStart(4, '0'),
        preselect: rank === 0,
        textEdit: { range, newText: label },
      };
    });
}
