import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { InputError } from '../../../server/src/base/errors';
import type { Block, WantedReading } from '../../../server/src/corpus/block';
import { choose, clearChoice, unchanged } from '../../../server/src/corpus/choice';
import { CorpusDocument } from '../../../server/src/corpus/document';
import { applyEdits } from '../../../server/src/corpus/edits';
import type { Format } from '../../../server/src/corpus/format';
import type { Token } from '../../../server/src/corpus/token';
import { expandDots } from '../../../server/src/tagset/dotted';
import { FIXTURES } from './fixtures';
import { damaged, damages, inAnyOrder } from './support';

const RUNS = { seed: 31, numRuns: 150 };

/** Clears the choice, chooses a new reading, or chooses one that the token has. */
function changed({ readings }: Token, pick: number): WantedReading[] {
  const list = unchanged(readings);
  const members = readings.flatMap(({ lemma, tag }) =>
    expandDots(tag).map((member) => ({ lemma, tag: member })),
  );
  const choices = [undefined, { lemma: 'a: <b> & #_,', tag: 'subst:sg:voc:n' }, ...members];
  const member = choices[pick % choices.length];
  return member ? choose(list, member) : clearChoice(list);
}

/** An only reading cannot be unchosen, nor an unknown word's mark chosen. */
const isBeyondStream = ({ readings }: Token, wanted: WantedReading[]) =>
  (wanted.length === 1 && !wanted[0].chosen && readings[0].chosen) ||
  wanted.some(({ tag, chosen }) => chosen && tag === 'ign');

/** Apertium deletes what is not chosen. */
const leftOf = (format: Format, wanted: WantedReading[]) =>
  format.name === 'apertium' && wanted.some(({ chosen }) => chosen)
    ? wanted.filter(({ chosen }) => chosen)
    : wanted;

const tokensIn = ({ sentence }: Block) => sentence?.tokens ?? [];

for (const { name, text: clean, format } of FIXTURES) {
  test(`${name}, mutated, parses alike in steps and whole, with every span in its block`, () => {
    fc.assert(
      fc.property(fc.array(damages, { minLength: 1, maxLength: 4 }), (list) => {
        let text = clean;
        const document = new CorpusDocument(format, text);
        for (const damage of list) {
          const result = damaged(text, damage);
          document.update(result.start, result.end, damage.text);
          text = result.text;
        }
        assert.deepEqual(document.blocks, new CorpusDocument(format, text).blocks);
        assert.equal(document.blocks.map((block) => block.text).join(''), text);
        for (const block of document.blocks) {
          const parts = tokensIn(block).flatMap((token) => [token, token.formSpan, ...token.readings]);
          for (const { start, end } of [...parts, ...block.problems]) {
            assert.ok(0 <= start && start <= end && end <= block.text.length);
          }
          format.extrasIn(block);
        }
      }),
      RUNS,
    );
  });

  if (format.importedAs) continue;
  test(`an edit of ${name}, mutated, changes its own token and nothing else`, () => {
    fc.assert(
      fc.property(fc.array(damages, { maxLength: 2 }), fc.nat(), fc.nat(), (list, place, pick) => {
        const text = list.reduce((before, damage) => damaged(before, damage).text, clean);
        const sound = new CorpusDocument(format, text).blocks.filter(({ broken }) => !broken);
        const places = sound.flatMap((block) => tokensIn(block).map((token) => ({ block, token })));
        fc.pre(places.length > 0);
        const { block, token } = places[place % places.length];
        const wanted = changed(token, pick).filter(({ chosen }) => chosen || format.holdsReadingLists);

        if (format.choosesBySurvival && isBeyondStream(token, wanted))
          return assert.throws(() => format.editReadings(block, token, wanted), InputError);

        const edits = format.editReadings(block, token, wanted);
        for (const { start, end } of edits) assert.ok(token.start <= start && end <= token.end);
        const after = format.parse(applyEdits(block.text, edits));
        assert.equal(after.broken, false);
        // In a word graph the spaces between tokens may depend on the chosen path.
        const view = (each: Token) => [each.form, inAnyOrder(each).readings];
        assert.deepEqual(
          tokensIn(after).map(view),
          tokensIn(block).map((each) =>
            view(each === token ? { ...each, readings: leftOf(format, wanted) } : each),
          ),
        );
      }),
      RUNS,
    );
  });
}
