import { basename, dirname } from 'node:path';
import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import type { Mistake } from '../../metrics/report';

/** A saved report gets passed on, so it names no path. In NKJP only their folders tell the files apart. */
function shortNames(mistakes: readonly Mistake[]): Map<string, string> {
  const paths = [...new Set(mistakes.map(({ file }) => file))];
  const differ = new Set(paths.map((path) => basename(path))).size === paths.length;
  return new Map(
    paths.map((path) => [path, differ ? basename(path) : `${basename(dirname(path))}/${basename(path)}`]),
  );
}

/** The fields of `given` that `other` lacks stand out. */
function Tag({ given, other }: { given: string; other: string }): JSX.Element {
  const shared = other.split(/[:\s]/);
  return (
    <code>
      {given.split(/([:\s])/).map((field, at) => (at % 2 || shared.includes(field) ? field : <b>{field}</b>))}
    </code>
  );
}

/** Each mistake is written once. The page's script copies those of a confusion cell into the list. */
export function Mistakes({ mistakes }: { mistakes: readonly Mistake[] }): JSX.Element {
  const names = shortNames(mistakes);
  return (
    <>
      <aside id="tokens" aria-labelledby="tokens-title" hidden>
        <div class="heading">
          <h3 id="tokens-title" />
          <span id="tokens-note" class="quiet" />
          <button id="close">{t('Close')}</button>
        </div>
        <ul />
      </aside>
      <template id="mistakes">
        {mistakes.map(({ file, line, before, form, after, gold, predicted }) => (
          <li>
            <p>
              {before}
              <mark>{form}</mark>
              {after}
            </p>
            <p>
              <Tag given={gold} other={predicted} /> → <Tag given={predicted || t('none')} other={gold} />
              <cite>{`${names.get(file)}:${line}`}</cite>
            </p>
          </li>
        ))}
      </template>
    </>
  );
}
