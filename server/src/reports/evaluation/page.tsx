import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { interfaceLanguage } from '../../../../common/language';
import type { EvaluationReport } from '../../metrics/report';
import { categories, correctness, tags, themes } from './accuracy';
import { comparison } from './comparison';
import { acceptance, reliability } from './confidence';
import { attributes, confusion } from './confusion';
import { Headline } from './headline';
import { Mistakes } from './mistakes';
import { complementarity, incidents, schemes } from './voting';

/** By their anchors, in order. Each gives nothing if the report lacks its part. */
const SECTIONS = {
  comparison,
  schemes,
  complementarity,
  incidents,
  categories,
  themes,
  correctness,
  reliability,
  acceptance,
  attributes,
  confusion,
  tags,
};

interface PageProps {
  readonly report: EvaluationReport;
  readonly policy: string;
  /** Our own files, and the only text that goes in unescaped. */
  readonly style: string;
  readonly script: string;
}

export function Page({ report, policy, style, script }: PageProps): JSX.Element {
  const sections = Object.entries(SECTIONS).flatMap(([id, make]) => {
    const section = make(report);
    return section ? [{ id, ...section }] : [];
  });
  return (
    <html lang={interfaceLanguage()}>
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content={policy} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{t('Evaluation: {0}', report.subject.name)}</title>
        <style dangerouslySetInnerHTML={{ __html: style }} />
      </head>
      <body>
        <main>
          <Headline report={report} />
          <nav>
            {sections.map(({ id, title }) => (
              <a href={`#${id}`}>{title}</a>
            ))}
          </nav>
          {sections.map(({ id, title, about, body, half }) => (
            <section id={id} class={half ? 'half' : undefined}>
              <h2>{title}</h2>
              <p class="about">{about}</p>
              {body}
            </section>
          ))}
        </main>
        <Mistakes mistakes={report.mistakes ?? []} />
        <script dangerouslySetInnerHTML={{ __html: script }} />
      </body>
    </html>
  );
}
