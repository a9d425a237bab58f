import { t } from '@vscode/l10n';
import { Fragment, type VNode } from 'preact';
import { whole } from '../../../../common/numbers';
import type { AttributeOdds, Current, Example, Precedents, Vote } from '../state';
import { Bar, Button } from './controls';
import { roughPercent } from './wording';

const LEAST_SHOWN = 0.02;

function Odds({ odds }: { odds: readonly AttributeOdds[] }): VNode {
  return (
    <section>
      <h2>{t('Probabilities')}</h2>
      <dl class="odds">
        {odds.map(({ gloss, values }) => (
          <Fragment key={gloss}>
            <dt>{gloss}</dt>
            <dd>
              <Bar share={values[0]?.probability ?? 0} />
              <span>
                {values
                  .filter(({ probability }, rank) => rank === 0 || (rank < 3 && probability >= LEAST_SHOWN))
                  .map(({ value, gloss, probability }, rank) => (
                    <span key={value} class="odd" title={gloss}>
                      {rank === 0 ? gloss : value} {roughPercent(probability)}
                    </span>
                  ))}
              </span>
            </dd>
          </Fragment>
        ))}
      </dl>
    </section>
  );
}

function Votes({ votes }: { votes: readonly Vote[] }): VNode {
  const names = (cast: readonly Vote[]): string => cast.map((vote) => vote.tagger).join(', ');
  const agreeing = votes.filter((vote) => vote.agrees);
  const dissenting = votes.filter((vote) => !vote.agrees);
  return (
    <section>
      <h2>{t('Taggers')}</h2>
      {agreeing.length > 0 && <p class="vote">{t('For the likeliest reading: {0}', names(agreeing))}</p>}
      {[...new Set(dissenting.map((vote) => vote.tag))].map((tag) => (
        <p key={tag} class="vote dissent">
          {t('For {0}: {1}', tag, names(dissenting.filter((vote) => vote.tag === tag)))}
        </p>
      ))}
    </section>
  );
}

function ExampleLine({ example }: { example: Example }): VNode {
  const { before, form, after, file, line } = example;
  return (
    <Button
      action={{ type: 'open-example', example }}
      look="example"
      label={`${before.trim()} ${form} ${after.trim()} (${file}:${line + 1})`}
    >
      <span class="before">
        <bdi>{before.trim()}</bdi>
      </span>
      <b>{form}</b>
      <span>{after.trim()}</span>
    </Button>
  );
}

function Elsewhere({ precedents }: { precedents?: Precedents }): VNode {
  return (
    <section>
      <h2>{t('Elsewhere in the workspace')}</h2>
      {precedents?.usages.map((usage) => (
        <div key={`${usage.lemma} ${usage.tag}`} class="usage">
          <p>
            <span class="chip">{whole(usage.count)}×</span> {usage.lemma} <code>{usage.tag}</code>
          </p>
          {usage.examples.map((example, index) => (
            <ExampleLine key={index} example={example} />
          ))}
        </div>
      ))}
      {precedents?.complete === false && <p class="muted">{t('Still searching…')}</p>}
      {precedents?.complete && precedents.usages.length === 0 && (
        <p class="muted">{t('This form is decided nowhere else.')}</p>
      )}
    </section>
  );
}

export function Why({ current }: { current: Current }): VNode {
  const { odds, votes } = current.detail;
  return (
    <aside class="why scrolls" aria-label={t('Why')} tabIndex={-1}>
      {odds.length > 0 && <Odds odds={odds} />}
      {votes.length > 0 && <Votes votes={votes} />}
      <Elsewhere precedents={current.precedents} />
    </aside>
  );
}
