import { t } from '@vscode/l10n';
import type { EvaluationReport } from '../../metrics/report';
import { readResource, renderPage } from '../page';
import { SectionView } from '../parts';
import { categories, columns, correctness, tags, themes } from './accuracy';
import { comparison } from './comparison';
import { acceptance, reliability } from './confidence';
import { attributes, confusion } from './confusion';
import { Headline } from './headline';
import { Mistakes } from './mistakes';
import { complementarity, incidents, schemes } from './voting';

/** The sections in order, by their HTML ids. Each gives nothing if the report lacks its data. */
const SECTIONS = {
  comparison,
  schemes,
  complementarity,
  incidents,
  categories,
  columns,
  themes,
  correctness,
  reliability,
  acceptance,
  attributes,
  confusion,
  tags,
};

/** One HTML file that loads nothing and names no path. The editor shows the same page. */
export function reportPage(report: EvaluationReport): string {
  const sections = Object.entries(SECTIONS).flatMap(([id, make]) => {
    const section = make(report);
    return section ? [{ id, ...section }] : [];
  });
  const body = (
    <>
      <main>
        <Headline report={report} />
        <nav>
          {sections.map(({ id, title }) => (
            <a href={`#${id}`}>{title}</a>
          ))}
        </nav>
        {sections.map((section) => (
          <SectionView {...section} />
        ))}
      </main>
      <Mistakes mistakes={report.mistakes ?? []} />
    </>
  );
  return renderPage({
    title: t('Evaluation: {0}', report.subject.name),
    body,
    script: readResource('script.js'),
  });
}
