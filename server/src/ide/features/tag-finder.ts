import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { asLabel } from '../../base/wording';
import { areKindred, UPOS, type Fields } from '../../columns/fields';
import type { ColumnKeeper } from '../../columns/keeper';
import { governedCase, rulesFor, type Derived } from '../../columns/mapper';
import { tokensOf } from '../../corpus/block';
import { inferredTagset } from '../../corpus/tag-layers';
import { featureName } from '../../tagset/notation';
import type { Tagset } from '../../tagset/tagset';
import { neighboursOf, tagsInClass } from '../../tagset/variants';
import type { DocumentAnalysis } from '../document-analysis';
import type { TokenPlace } from '../places';
import { withGovernedCase } from './describe';
import { knownTags } from './vocabulary';

/** A tag with the columns that it implies. */
interface Candidate extends Derived {
  readonly tag: string;
}

/** The names of the fields in which two words differ, and of those among them that both have. */
function compared(first: Fields, second: Fields): { differing: string[]; clashing: string[] } {
  const names = new Set([...first.keys(), ...second.keys()]);
  const differing = [...names].filter((name) => first.get(name) !== second.get(name));
  return { differing, clashing: differing.filter((name) => first.has(name) && second.has(name)) };
}

/** The first of those that cost least, and the others that cost as little. */
function cheapest(candidates: readonly Candidate[], cost: (candidate: Candidate) => number): Candidate[] {
  const costs = candidates.map(cost);
  const least = Math.min(...costs);
  return candidates.filter((_, index) => costs[index] === least);
}

/** Works back from UPOS and features to XPOS, for one word, by trying tags on the keeper. */
export class TagFinder {
  private readonly known: readonly string[];
  private readonly tagset: Tagset;
  /** Rules are sure of all that a tagset allows. What is learned from a treebank may be chance. */
  private readonly hasRules: boolean;

  constructor(
    private readonly analysis: DocumentAnalysis,
    private readonly keeper: ColumnKeeper,
    private readonly place: TokenPlace,
    private readonly lemma: string,
  ) {
    const own = place.token.readings.map(({ tag }) => tag);
    this.known = [...knownTags(analysis, place), ...own];
    this.tagset = analysis.tagset ?? inferredTagset(this.known, false);
    this.hasRules = rulesFor(this.tagset) !== undefined;
  }

  /** The tag once a field is set, or removed as `Case=` does. It is the same tag if that does not tell the field. */
  afterChange(tag: string, field: string): string {
    const name = featureName(field);
    const wanted = field.endsWith('=') ? undefined : field;
    const old = this.candidate(tag);
    const had = old.fields.get(name);
    if (had === wanted) return tag;
    const nearest = (candidates: readonly Candidate[]): string | undefined => {
      const fitting = candidates.filter(
        ({ fields }) =>
          fields.get(name) === wanted &&
          compared(old.fields, fields).clashing.every((other) => other === name),
      );
      return cheapest(fitting, ({ fields }) => compared(old.fields, fields).differing.length).at(0)?.tag;
    };

    const near = this.candidates(this.neighbours([tag]));
    const isSure = old.sure.has(name);
    const found = nearest(near.filter(({ sure }) => isSure || (wanted && sure.has(name))));
    if (found) return found;
    const varies = near.some(({ fields, sure }) => sure.has(name) && fields.get(name) !== had);
    const isFree =
      name === UPOS ? areKindred(had, wanted) || old.usual?.has(field) : !this.hasRules && !varies;
    if (!isSure || had === undefined || isFree) return tag;

    // Removing a value must not turn the word into another class.
    const further = [
      ...this.neighbours(near.map((one) => one.tag)),
      ...(wanted ? this.inEveryClass(tag) : []),
    ];
    const far = nearest(this.candidates(further));
    if (far) return far;
    throw new InputError(
      wanted
        ? t('{0} follows from XPOS, and no tag like {1} has {2}.', name, asLabel(tag), field)
        : t('{0} follows from XPOS, and no tag like {1} lacks it.', name, asLabel(tag)),
    );
  }

  /** The tag for a word with these fields, which need not be all that it has. */
  forFields(given: Fields): string {
    const missed = ({ fields }: Candidate): number =>
      [...given].filter(([name, field]) => fields.get(name) !== field).length;
    const ofClass = (tags: readonly string[]): Candidate[] =>
      this.candidates(tags).filter(({ fields }) => areKindred(fields.get(UPOS), given.get(UPOS)));
    const near = cheapest(ofClass(this.inEveryClass()), missed).map(({ tag }) => tag);
    const fitting = ofClass([...near, ...this.neighbours(near.slice(0, 1))]).filter(({ fields, sure }) =>
      compared(given, fields).clashing.every((name) => name === UPOS || !sure.has(name)),
    );
    const rivals = cheapest(fitting, missed);
    const best = cheapest(rivals, ({ fields }) => fields.size).at(0);
    if (!best) throw new InputError(t('No XPOS fits these features. Type the tag itself.'));
    const open = rivals
      .filter(({ tag }) => this.tagset.classNameIn(tag) === this.tagset.classNameIn(best.tag))
      .flatMap(({ fields }) => compared(best.fields, fields).clashing)
      .filter((name) => !given.has(name) && best.sure.has(name));
    if (open.length > 0)
      throw new InputError(t('XPOS also needs: {0}.', [...new Set(open)].sort().join(', ')));
    return best.tag;
  }

  private candidate(tag: string): Candidate {
    const { block, index } = this.place;
    const reading = { lemma: this.lemma, tag };
    const derived = this.keeper.impliedBy(tokensOf(block), index, reading, this.analysis.suggestedIn(block));
    const sure = governedCase(tag) ? new Set([...derived.sure, 'Case']) : derived.sure;
    return { ...derived, tag, sure, fields: withGovernedCase(derived.fields, tag) };
  }

  /** Known tags come first, and so win a tie. */
  private candidates(tags: readonly string[]): Candidate[] {
    const wanted = new Set(tags);
    return [...new Set([...this.known.filter((tag) => wanted.has(tag)), ...wanted])].map((tag) =>
      this.candidate(tag),
    );
  }

  private neighbours(tags: readonly string[]): string[] {
    const { tagset } = this;
    return tags
      .flatMap((text) => tagset.tag(text) ?? [])
      .flatMap((tag) => neighboursOf(tagset, tag))
      .map(({ text }) => text);
  }

  private inEveryClass(like = ''): string[] {
    const { tagset } = this;
    const classes = this.hasRules ? [...tagset.slots.keys()] : [];
    const made = classes.flatMap((index) => tagsInClass(tagset, index, tagset.tag(like)));
    return [
      ...this.known.filter((tag) => !this.hasRules || tagset.tag(tag)),
      ...made.map(({ text }) => text),
    ];
  }
}
