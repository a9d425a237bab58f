import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import type { Search } from './search';

function examples(): [query: string, meaning: string][] {
  return [
    ['dom', t('A word as written, even if it is several tokens')],
    ['"dom(u|em)?"/i', t('A regular expression for the whole form; /i ignores case')],
    ['[base=dom & case!=gen]', t('Conditions on orth, base, tag, pos or an attribute, with & | ! ( )')],
    ['[pos=prep] []{0,2} [pos=subst]', t('A sequence; [] is any token; ? * + {2,5} repeat')],
    [
      '([pos=adj] | [pos=ppas])+ @[pos=subst]',
      t('Groups and alternatives; @ marks the token to count or change'),
    ],
    ['[pos=adj & case=$1] ^ [pos=subst & case=$1]', t('A variable asks for agreement; ^ aligns the hits')],
    [
      '<s> [] [space=0]',
      t('<s> and </s> are the ends of a sentence; space=0 is a token with no space before it'),
    ],
    ['[case~acc & case~gen]', t('= asks about the chosen reading, ~ about any reading')],
    ['[pos~~subst]', t('== asks about every chosen reading, ~~ about every reading')],
    ['[undecided]', t('A token with no chosen reading')],
    ['[pos=subst & prob<0.1]', t('The probability that the model gives the choice, or its own suggestion')],
  ];
}

export function Help({ search }: { search: Search }): JSX.Element {
  function tryOut(pattern: string): void {
    search.update({ pattern, showsHelp: false });
    void search.run();
  }
  return (
    <dl class="help scrolls" aria-label={t('Syntax')}>
      {examples().map(([query, meaning]) => (
        <div key={query}>
          <dt>
            <button onClick={() => tryOut(query)}>{query}</button>
          </dt>
          <dd class="muted">{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}
