import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { detectFormat } from '../../../server/src/corpus/formats';
import { fixture } from '../../support/cli';
import { ROOT } from '../../support/shared';

export const TEI_FIXTURES = ['manual.tei.xml', 'pantera.tei.xml', 'liner2.tei.xml'];
const OTHERS = [
  'analysed.xml',
  'shared.xml',
  'joined.ccl.xml',
  'tagged.plain',
  'sgjp.conllu',
  'shorthand.txt',
  'traced.cg',
  'analysed.apertium',
  'sketch.vert',
  'words.tei.xml',
];
const graphs = readdirSync(join(ROOT, 'test', 'fixtures', 'corpus')).filter((name) => name.endsWith('.dag'));

/** A valid file of each format and dialect. */
export const FIXTURES = [...TEI_FIXTURES, ...OTHERS, ...graphs].map((name) => {
  const text = fixture(name);
  return { name, text, format: detectFormat(text)!, isXml: name.endsWith('.xml') };
});

/** By a parser that shares no code with the product. */
export function assertValidXml(text: string) {
  const parser = new SaxesParser({ xmlns: true });
  const ids: string[] = [];
  parser.on('opentag', ({ attributes }) => {
    if (attributes['xml:id']) ids.push(attributes['xml:id'].value);
  });
  parser.write(text).close();
  assert.deepEqual(ids, [...new Set(ids)]);
}
