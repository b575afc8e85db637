import type { JSX } from "preact";
import { keepClosedListStill } from "../../report/parts/closed-list.ts";

export type Choices<Value> = (readonly [value: Value, title: string])[];

interface Props<Value> {
  label: string;
  /** The label is for screen readers alone. */
  isBare?: boolean;
  choices: Choices<Value>;
  value: Value;
  onPick: (value: Value) => void;
}

export function Choice<Value>({ label, isBare, choices, value, onPick }: Props<Value>): JSX.Element {
  const picked = choices.findIndex(([each]) => each === value);
  const select = (
    <select
      aria-label={label}
      value={Math.max(0, picked)}
      onKeyDown={keepClosedListStill}
      onChange={(event) => onPick(choices[event.currentTarget.selectedIndex][0])}
    >
      {choices.map(([, title], at) => (
        <option value={at}>{title}</option>
      ))}
    </select>
  );
  if (isBare) return select;
  return (
    <div class="entry">
      <label>
        <span>{label}</span>
        {select}
      </label>
    </div>
  );
}

/** A list from which a pick adds something, after which it shows its invitation again. */
export function Adder<Value>(props: Omit<Props<Value>, "value"> & { invitation?: string }): JSX.Element | null {
  const { label, choices, onPick, invitation = `+ ${label}` } = props;
  if (choices.length === 0) return null;
  return (
    <span class="adder">
      <Choice<Value | undefined>
        label={label}
        isBare
        choices={[[undefined, invitation], ...choices]}
        value={undefined}
        onPick={(value) => value !== undefined && onPick(value)}
      />
    </span>
  );
}

export function Tick(props: { label: string; isOn: boolean; onChange: (isOn: boolean) => void }): JSX.Element {
  return (
    <label class="tick">
      <input type="checkbox" checked={props.isOn} onChange={(event) => props.onChange(event.currentTarget.checked)} />
      <span>{props.label}</span>
    </label>
  );
}

export function Remove({ what, onRemove }: { what: string; onRemove: () => void }): JSX.Element {
  return (
    <button type="button" class="remove" aria-label={`Remove ${what}`} title="Remove" onClick={onRemove}>
      ×
    </button>
  );
}
