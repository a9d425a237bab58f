import assert from 'node:assert/strict';
import { it } from 'node:test';
import { fixture } from '../support/cli';
import { highlight } from './highlight';

for (const dialect of ['manual', 'pantera', 'liner2']) {
  it(`the tei grammar marks the ${dialect} dialect, also on one line`, async () => {
    const file = fixture(`${dialect}.tei.xml`);
    const text = file.slice(file.lastIndexOf('<s '), file.lastIndexOf('<seg'));
    for (const layout of [text, text.replace(/>\s+</g, '><').replaceAll('"', "'")]) {
      assert.equal(
        await highlight('tei', layout),
        'form(Źle) lemma(źle) class(adv) value(pos) chosen(źle:adv:pos)',
      );
    }
  });
}

it('the tei grammar splits values, and passes over comments, empty strings and unknown features', async () => {
  const text =
    '<!-- <f name="orth"><string>a</string></f> --><f name="base"><string/></f>' +
    '<f name="translit"><string>b</string></f><f name="msd"><vAlt><symbol value="sg:nom.acc"/></vAlt></f>';
  assert.equal(await highlight('tei', text), 'value(sg) value(nom) value(acc)');
});
