import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { unchanged } from '../../../server/src/corpus/choice';
import { CorpusDocument } from '../../../server/src/corpus/document';
import { dag } from '../../../server/src/corpus/formats/dag';
import { morfeusz } from '../../../server/src/corpus/formats/morfeusz';
import { runningText } from '../../../server/src/corpus/lattice-paths';
import { ROOT } from '../../support/shared';
import { edited, problemsOf, read, written } from './support';

const ANALYSED = readFileSync(join(ROOT, 'test/fixtures/corpus/morfeusz.txt'), 'utf8');

const sentencesIn = (text: string) =>
  new CorpusDocument(morfeusz, text).blocks.flatMap(({ sentence }) => sentence ?? []);
const textsIn = (text: string) => sentencesIn(text).map(({ tokens }) => runningText(tokens));

describe('Morfeusz output', () => {
  it('has a sentence for each analysed line', () => {
    assert.deepEqual(textsIn(ANALYSED), ['miałem ,', 'Żuk', 'ślą']);
    assert.deepEqual(read(morfeusz, ANALYSED)[1][0].readings, [
      { lemma: 'Żuk', tag: 'subst:sg:nom:m1', chosen: false },
    ]);
    assert.deepEqual(read(dag, written(dag, sentencesIn(ANALYSED))), read(morfeusz, ANALYSED));
    assert.deepEqual(morfeusz.extrasIn(morfeusz.parse(ANALYSED)), ['name classes and labels']);
    assert.deepEqual(morfeusz.extrasIn(morfeusz.parse('[0,1,a,a,qub,_,_\r\n 0,1,a,a,conj,_,_]\r\n')), []);
  });

  it('takes no-space marks from white space that is appended or kept', () => {
    assert.deepEqual(textsIn('[0,1,a  ,a,conj,_,_]\n[1,2,ty,ty,ign,_,_]\n[2,3,?,?,interp,_,_]'), ['a ty?']);
    assert.deepEqual(
      textsIn('[0,1,a,a,conj,_,_]\n[1,2, , ,sp,_,_]\n[2,3,ty,ty,ign,_,_]\n[3,4,?,?,interp,_,_]'),
      ['a ty?'],
    );
  });

  it('is only read', () => {
    assert.throws(() => edited(morfeusz, ANALYSED, unchanged), /Convert it to DAG/);
    assert.match(problemsOf(morfeusz, '[0,1,kot]')[0].message, /a form, a lemma, a tag/);
  });
});
