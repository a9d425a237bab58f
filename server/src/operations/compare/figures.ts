import { interfaceLanguage } from '../../../../common/language';
import { getOrAdd } from '../../base/collections';
import { alphaOf, MISSING, overPairs, pairAgreement } from '../../metrics/agreement';
import type { Agreement, ComparisonReport } from '../../metrics/agreement-report';
import { shareOf } from '../../metrics/score';
import { glossOf } from '../../tagset/definition';
import type { AlignedAnnotations } from './aligned-annotations';
import { Link } from './alignment';
import { lemmaIdsOf, type Choice } from './choices';
import { commonTagset } from './tagsets';

type Figures = Pick<ComparisonReport, 'tag' | 'class' | 'lemma' | 'columns' | 'attributes' | 'segmentation'>;

/** [annotator] their choice for one token of the text. */
type Unit = (Choice | undefined)[];

/** The tokens that two or more annotators have, whoever they are. */
function unitsOf(aligned: AlignedAnnotations): Unit[] {
  const units: Unit[] = [];
  const unitAt = aligned.annotations.map(({ size }) => new Int32Array(size).fill(MISSING));
  for (const { first, second, links, from } of aligned.pairs) {
    links.forEach((link, token) => {
      if (link !== Link.same || unitAt[second][from[token]] !== MISSING) return;
      if (unitAt[first][token] === MISSING) {
        const unit = aligned.annotations.map((_, at) =>
          at === first ? aligned.choiceAt(at, token) : undefined,
        );
        unitAt[first][token] = units.push(unit) - 1;
      }
      unitAt[second][from[token]] = unitAt[first][token];
      units[unitAt[first][token]][second] = aligned.choiceAt(second, from[token]);
    });
  }
  return units;
}

function segmentationOf(aligned: AlignedAnnotations): Figures['segmentation'] {
  const tokens = { shared: 0, all: 0 };
  const breaks = { shared: 0, all: 0 };
  for (const pair of aligned.pairs) {
    const { links, from, to } = pair;
    links.forEach((link, token) => {
      if (link === Link.same) tokens.shared += 2;
      if (link === Link.same || link === Link.segmentation)
        tokens.all += 1 + (from[token] === from[token - 1] ? 0 : to[token] - from[token]);
      const count = aligned.breaksAt(pair, token)?.filter(Boolean).length ?? 0;
      breaks.all += count;
      if (count === 2) breaks.shared += 2;
    });
  }
  return { tokens: shareOf(tokens.shared, tokens.all), sentences: shareOf(breaks.shared, breaks.all) };
}

export function figuresOf(aligned: AlignedAnnotations): Figures {
  const units = unitsOf(aligned);

  function agreementOn(categoryOf: (choice: Choice, unit: Unit) => number): Agreement {
    const ratings = aligned.annotations.map((_, annotator) =>
      new Int32Array(units.length).map((_zero, at) => {
        const choice = units[at][annotator];
        return choice ? categoryOf(choice, units[at]) : MISSING;
      }),
    );
    const pairs = aligned.pairs.map(({ first, second }) => ({
      annotators: [aligned.nameOf(first), aligned.nameOf(second)] as const,
      ...pairAgreement(ratings[first], ratings[second]),
    }));
    const { units: tokens, alpha } = alphaOf(ratings);
    return {
      tokens,
      ...overPairs(pairs),
      alpha,
      pairs: pairs.map(({ annotators, units: count, ...rest }) => ({ annotators, tokens: count, ...rest })),
    };
  }

  const attributes = commonTagset(aligned.tagsets).attributes.map((attribute, index) => {
    const agreement = agreementOn(({ categories }) => categories.values[index]);
    return [attribute.name, { gloss: glossOf(attribute, interfaceLanguage()), ...agreement }] as const;
  });
  const numbers = new Map<string, number>();
  const columns = (['upos', 'xpos', 'feats'] as const)
    .filter((name) =>
      units.some((unit) => unit.filter((choice) => choice?.columns?.[name] !== undefined).length > 1),
    )
    .map((name) => {
      const agreement = agreementOn((choice) => {
        const value = choice.columns?.[name];
        return value === undefined ? MISSING : getOrAdd(numbers, value, () => numbers.size);
      });
      return [name.toUpperCase(), agreement] as const;
    });
  return {
    tag: agreementOn(({ categories }) => categories.tag),
    class: agreementOn(({ categories }) => categories.class),
    lemma: agreementOn((choice, unit) => lemmaIdsOf(choice, unit).lemma),
    ...(columns.length > 0 && { columns: Object.fromEntries(columns) }),
    attributes: Object.fromEntries(attributes.filter(([, { tokens }]) => tokens > 0)),
    segmentation: segmentationOf(aligned),
  };
}
