import { t } from '@vscode/l10n';
import { Fragment, type ComponentChildren, type VNode } from 'preact';
import type { Dialog, Field, TagCompletion, TokenStatus } from '../state';
import { Button, useDispatch, useSelectedInView } from './controls';
import { completionId, DIALOG_ID, fieldId, fixId } from './ids';
import { fieldName, statusName } from './wording';

type Props<Kind extends Dialog['kind']> = { dialog: Extract<Dialog, { kind: Kind }>; form: string };

const LEGEND: TokenStatus[] = ['decided', 'suggested', 'doubtful', 'suspicious', 'invalid', 'ruled-out'];

function Frame(props: {
  title: string;
  submit?: string;
  problem?: string;
  children: ComponentChildren;
}): VNode {
  const { title, submit, problem, children } = props;
  const dispatch = useDispatch();
  return (
    <div
      class="backdrop"
      onClick={(event) => event.target === event.currentTarget && dispatch({ type: 'cancel' })}
    >
      <div id={DIALOG_ID} class={submit ? 'dialog' : 'dialog wide'} role="dialog" aria-label={title}>
        <h1>{title}</h1>
        <div class="scrolls" tabIndex={-1}>
          {children}
        </div>
        {problem && (
          <p class="problem" role="alert">
            {problem}
          </p>
        )}
        <div class="buttons">
          <Button action={{ type: 'cancel' }} shortcut="Esc">
            {submit ? t('Cancel') : t('Close')}
          </Button>
          {submit && (
            <Button action={{ type: 'submit' }} look="primary" shortcut="Enter">
              {submit}
            </Button>
          )}
        </div>
      </div>
    </div>
  );
}

function FieldBox({
  name,
  field,
  focused,
  label = name === 'lemma' ? t('Lemma') : t('Tag'),
}: {
  name: 'lemma' | 'tag';
  field: Field;
  focused: boolean;
  label?: string;
}): VNode {
  const dispatch = useDispatch();
  const { text, caret, selected } = field;
  return (
    <div class="labelled" onClick={() => dispatch({ type: 'focus-field', field: name })}>
      <span class="muted">{label}</span>
      <span id={fieldId(name)} class={focused ? 'field focused' : 'field'} role="textbox" aria-label={label}>
        <span class={focused && selected ? 'selected' : undefined}>
          {text.slice(0, caret)}
          {focused && <span class="caret" />}
          {text.slice(caret)}
        </span>
      </span>
    </div>
  );
}

/** `highlighted` is -1 for none. With `submits`, a click ends the dialog too. */
function Completions(props: {
  items: readonly TagCompletion[];
  highlighted: number;
  submits?: boolean;
}): VNode {
  const { items, highlighted, submits } = props;
  const dispatch = useDispatch();
  const list = useSelectedInView([highlighted, items]);
  const take = (index: number): void => {
    dispatch({ type: 'complete', index });
    if (submits) dispatch({ type: 'submit' });
  };
  return (
    <div ref={list} class="completions scrolls" role="listbox" aria-label={t('Values')} tabIndex={-1}>
      {items.map(({ text, value, gloss }, index) => (
        <div
          key={text}
          id={completionId(index)}
          role="option"
          aria-selected={index === highlighted}
          onClick={() => take(index)}
        >
          <code>{value}</code> <span>{gloss}</span>
        </div>
      ))}
    </div>
  );
}

function ChangeFeature({ dialog, form }: Props<'change-feature'>): VNode {
  const { lemma, tag, parts, xpos } = dialog.reading;
  return (
    <Frame title={t('Change a feature of “{0}”', form)} submit={t('Change')} problem={dialog.problem}>
      <p class="subject">
        <b>{lemma}</b> <code>{xpos === undefined ? tag : parts.map(fieldName).join(' ')}</code>
      </p>
      <FieldBox name="tag" label={t('Feature')} field={dialog.feature} focused />
      <Completions items={dialog.changes} highlighted={dialog.highlighted} submits />
    </Frame>
  );
}

function AddReading({ dialog, form }: Props<'add-reading'>): VNode {
  const { lemma, tag, focus, completions, highlighted } = dialog;
  return (
    <Frame title={t('Add a reading to “{0}”', form)} submit={t('Add')} problem={dialog.problem}>
      <FieldBox name="lemma" field={lemma} focused={focus === 'lemma'} />
      <FieldBox name="tag" field={tag} focused={focus === 'tag'} />
      <Completions items={completions} highlighted={focus === 'tag' ? highlighted : -1} />
      <p class="tag-gloss">{dialog.gloss && `✓ ${dialog.gloss}`}</p>
    </Frame>
  );
}

function EditLemma({ dialog, form }: Props<'edit-lemma'>): VNode {
  return (
    <Frame title={t('Edit the lemma of “{0}”', form)} submit={t('Change')} problem={dialog.problem}>
      <FieldBox name="lemma" field={dialog.lemma} focused />
      <div class="labelled">
        <span class="muted">{t('Tag')}</span>
        <code>{dialog.tag}</code>
      </div>
    </Frame>
  );
}

function FixList({ dialog: { problem, highlighted }, form }: Props<'fix'>): VNode {
  const dispatch = useDispatch();
  const list = useSelectedInView([highlighted]);
  return (
    <Frame title={t('Fix “{0}”', form)} submit={t('Fix')}>
      <p class="problem">{problem.message}</p>
      <div ref={list} class="completions fixes scrolls" role="listbox" aria-label={t('Fix')} tabIndex={-1}>
        {problem.fixes.map(({ id, title }, index) => (
          <div
            key={id}
            id={fixId(index)}
            role="option"
            aria-selected={index === highlighted}
            onClick={() => dispatch({ type: 'fix', id })}
          >
            <kbd>{index + 1}</kbd> <span>{title}</span>
          </div>
        ))}
      </div>
    </Frame>
  );
}

function Split({ dialog: { form, at } }: Props<'split'>): VNode {
  return (
    <Frame title={t('Split “{0}”', form)} submit={t('Split')}>
      <div class="letters">
        {[...new Intl.Segmenter().segment(form)].map(({ segment, index }) => (
          <Fragment key={index}>
            {index > 0 && (
              <Button
                action={{ type: 'split-at', at: index }}
                look={index === at ? 'cut here' : 'cut'}
                label={t('Split before {0}', segment)}
              >
                {null}
              </Button>
            )}
            <span>{segment}</span>
          </Fragment>
        ))}
      </div>
      <p class="muted">{t('Move the cut with Left and Right, or click between two letters.')}</p>
    </Frame>
  );
}

function Help({ dialog }: Props<'help'>): VNode {
  return (
    <Frame title={t('Keys')}>
      <dl class="keys">
        {dialog.keys.map(({ keys, description }) => (
          <div key={description}>
            <dt>
              {keys.map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dt>
            <dd>{description}</dd>
          </div>
        ))}
      </dl>
      <div class="legend">
        {LEGEND.map((status) => (
          <span key={status} class={`sample ${status}`}>
            <span class="form">{statusName(status)}</span>
          </span>
        ))}
      </div>
    </Frame>
  );
}

export function DialogBox({ dialog, form }: { dialog: Dialog; form: string }): VNode {
  switch (dialog.kind) {
    case 'help':
      return <Help dialog={dialog} form={form} />;
    case 'add-reading':
      return <AddReading dialog={dialog} form={form} />;
    case 'edit-lemma':
      return <EditLemma dialog={dialog} form={form} />;
    case 'change-feature':
      return <ChangeFeature dialog={dialog} form={form} />;
    case 'fix':
      return <FixList dialog={dialog} form={form} />;
    case 'split':
      return <Split dialog={dialog} form={form} />;
  }
}
