import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { percent, whole } from '../../../common/numbers';
import { AppliedNotice, ChangeForm } from './change';
import { Frequencies } from './frequencies';
import { Help } from './help';
import { Concordance } from './hits';
import type { Results, Search, Tab } from './search';

interface Props {
  readonly search: Search;
}

const MOST_WARNINGS = 20;

function focusOn(selector: string): void {
  document.querySelector<HTMLElement>(selector)?.focus();
}

function QueryBox({ search }: Props): JSX.Element {
  const { pattern, syntaxError, showsHelp } = search.state;
  const box = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (!syntaxError) return;
    box.current?.focus();
    box.current?.setSelectionRange(syntaxError.column - 1, syntaxError.column - 1 + syntaxError.length);
  }, [syntaxError]);

  function press(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.isComposing) void search.run();
    else if (event.key === 'ArrowDown') focusOn('.rows');
    else return;
    event.preventDefault();
  }

  return (
    <div class="line query" role="search">
      <input
        ref={box}
        type="text"
        spellcheck={false}
        aria-label={t('Query')}
        aria-invalid={syntaxError !== undefined}
        placeholder={'[pos=prep & case=gen] [base="dom" & case!=gen]'}
        value={pattern}
        onInput={({ currentTarget }) => search.update({ pattern: currentTarget.value })}
        onKeyDown={press}
      />
      <button class="primary" onClick={() => void search.run()}>
        {t('Search')}
      </button>
      <button aria-expanded={showsHelp} onClick={() => search.update({ showsHelp: !showsHelp })}>
        {t('Syntax')}
      </button>
    </div>
  );
}

function Status({ search }: Props): JSX.Element {
  const { busy, results, files } = search.state;
  return (
    <div class="line status">
      <span role="status">
        {busy
          ? `${busy.stage}…`
          : results && (
              <>
                <b>{t('Hits: {0}', whole(results.hits))}</b>{' '}
                <span class="muted">
                  {t('Tokens searched: {0}. Files: {1}.', whole(results.tokens), whole(results.files))}
                </span>
              </>
            )}
      </span>
      {busy?.fraction !== undefined && (
        <span class="bar" role="progressbar" aria-valuetext={percent(busy.fraction, 1)}>
          <span style={{ width: `${100 * busy.fraction}%` }} />
        </span>
      )}
      {busy?.canCancel && (
        <button class="link" onClick={() => search.cancel()}>
          {t('Cancel')}
        </button>
      )}
      <span class="scope">
        <button class="link" title={files.join('\n')} onClick={() => void search.chooseFiles(false)}>
          {files.length > 1
            ? t('Files: {0}', whole(files.length))
            : (files.at(0) ?? t('The whole workspace'))}
        </button>
        {files.length > 0 && (
          <button aria-label={t('The whole workspace')} onClick={() => void search.chooseFiles(true)}>
            ×
          </button>
        )}
      </span>
    </div>
  );
}

function Notices({ search }: Props): JSX.Element {
  const { syntaxError, problem = syntaxError?.message, results } = search.state;
  const warnings = results?.warnings ?? [];
  return (
    <div class="notices scrolls">
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
      {warnings.slice(0, MOST_WARNINGS).map((warning) => (
        <p class="problem warning">{warning}</p>
      ))}
      {warnings.length > MOST_WARNINGS && (
        <p class="problem warning">{t('More warnings: {0}', whole(warnings.length - MOST_WARNINGS))}</p>
      )}
    </div>
  );
}

function Tabs({ search }: Props): JSX.Element {
  const tabs: [Tab, string][] = [
    ['hits', t('Concordance')],
    ['frequencies', t('Frequencies')],
    ['change', t('Bulk change')],
  ];
  const at = tabs.findIndex(([tab]) => tab === search.state.tab);
  function press({ key }: KeyboardEvent): void {
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    search.update({ tab: tabs[(at + (key === 'ArrowRight' ? 1 : tabs.length - 1)) % tabs.length][0] });
    focusOn('[role=tab][aria-selected=true]');
  }
  return (
    <div class="line tabs">
      <div role="tablist" onKeyDown={press}>
        {tabs.map(([tab, label], index) => (
          <button
            key={tab}
            role="tab"
            aria-selected={index === at}
            tabIndex={index === at ? 0 : -1}
            onClick={() => search.update({ tab })}
          >
            {label}
          </button>
        ))}
      </div>
      <button onClick={() => void search.export()}>{t('Export CSV')}</button>
    </div>
  );
}

function Findings({ search, results }: Props & { results: Results }): JSX.Element {
  const { tab, preview } = search.state;
  return (
    <>
      <Tabs search={search} />
      <div class="findings" role="tabpanel">
        {tab === 'change' && <ChangeForm search={search} results={results} />}
        {tab === 'frequencies' ? (
          <Frequencies search={search} results={results} />
        ) : (
          <Concordance search={search} results={results} preview={tab === 'change' ? preview : undefined} />
        )}
      </div>
    </>
  );
}

export function SearchPage({ search }: Props): JSX.Element {
  const { results, showsHelp } = search.state;
  return (
    <main class="search">
      <QueryBox search={search} />
      <Status search={search} />
      <Notices search={search} />
      <AppliedNotice search={search} />
      {(showsHelp || !results) && <Help search={search} />}
      {results && results.hits > 0 && <Findings search={search} results={results} />}
    </main>
  );
}
