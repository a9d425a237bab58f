import type { JSX } from 'preact';

interface Field {
  readonly label: string;
  readonly value: string;
  change(value: string): void;
}

/** Each option is a value and its label. */
export function Select(props: Field & { options: readonly (readonly [string, string])[] }): JSX.Element {
  return (
    <label>
      {props.label}
      <select value={props.value} onChange={({ currentTarget }) => props.change(currentTarget.value)}>
        {props.options.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}

export function TextBox(props: Field & { placeholder?: string; submit(): void }): JSX.Element {
  return (
    <label>
      {props.label}
      <input
        type="text"
        spellcheck={false}
        value={props.value}
        placeholder={props.placeholder}
        onInput={({ currentTarget }) => props.change(currentTarget.value)}
        onKeyDown={({ key, isComposing }) => key === 'Enter' && !isComposing && props.submit()}
      />
    </label>
  );
}
