import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { whole } from '../../../common/numbers';
import { Select, TextBox } from './controls';
import type { Draft, Preview, Results, Search } from './search';

interface Props {
  readonly search: Search;
  readonly results: Results;
}

const asOptions = (names: readonly string[]): [string, string][] => names.map((name) => [name, name]);

function Fields({ search, results: { attributes } }: Props): JSX.Element {
  const { draft } = search.state;
  const box = (field: 'tag' | 'lemma' | 'value', label: string, placeholder?: string): JSX.Element => (
    <TextBox
      key={field}
      label={label}
      placeholder={placeholder}
      value={draft[field]}
      change={(text) => search.editDraft({ [field]: text })}
      submit={() => void search.preview()}
    />
  );
  if (draft.kind === 'lemma') return box('lemma', t('Lemma'));
  if (draft.kind === 'reading')
    return <>{[box('tag', t('Tag')), box('lemma', t('Lemma'), t('if it is needed'))]}</>;
  const values = attributes.find(({ name }) => name === draft.attribute)?.values ?? [];
  return (
    <>
      <Select
        label={t('Attribute')}
        value={draft.attribute}
        options={asOptions(attributes.map(({ name }) => name))}
        change={(attribute) => search.editDraft({ attribute, value: '' })}
      />
      {values.length > 0 ? (
        <Select
          label={t('Value')}
          value={draft.value}
          options={asOptions(['', ...values])}
          change={(value) => search.editDraft({ value })}
        />
      ) : (
        box('value', t('Value'))
      )}
    </>
  );
}

function Decision({
  search,
  results,
  preview: { changeable, ticked },
}: Props & { preview: Preview }): JSX.Element {
  const stuck = results.hits - changeable.size;
  return (
    <div class="line">
      <button
        class="primary"
        disabled={ticked.size === 0 || search.state.busy !== undefined}
        onClick={() => void search.apply()}
      >
        {t('Change the ticked ({0})', whole(ticked.size))}
      </button>
      <button onClick={() => search.tickAll(true)}>{t('Tick all')}</button>
      <button onClick={() => search.tickAll(false)}>{t('Tick none')}</button>
      {stuck > 0 && <span class="obstacle">{t('Cannot be changed: {0}', whole(stuck))}</span>}
    </div>
  );
}

export function ChangeForm({ search, results }: Props): JSX.Element {
  const { draft, preview } = search.state;
  return (
    <>
      <div class="line">
        <Select
          label={t('Change')}
          value={draft.kind}
          options={[
            ['reading', t('Choose a reading')],
            ['value', t('Set a value')],
            ['lemma', t('Set the lemma')],
          ]}
          change={(kind) => search.editDraft({ kind: kind as Draft['kind'] })}
        />
        <Fields search={search} results={results} />
        <button class={preview ? 'secondary' : 'primary'} onClick={() => void search.preview()}>
          {t('Preview')}
        </button>
      </div>
      {preview && <Decision search={search} results={results} preview={preview} />}
    </>
  );
}

export function AppliedNotice({ search }: { search: Search }): JSX.Element | null {
  const { applied } = search.state;
  if (!applied) return null;
  return (
    <div class="line applied" role="status">
      <span>
        {t('Tokens changed: {0}. Files: {1}.', whole(applied.tokens), whole(applied.files))}{' '}
        {applied.isSaved && t('Saved.')}
      </span>
      {!applied.isSaved && (
        <button class="secondary" onClick={() => void search.save()}>
          {t('Save the files')}
        </button>
      )}
      <button class="secondary" onClick={() => void search.undo()}>
        {t('Undo the change')}
      </button>
    </div>
  );
}
