import type { JSX } from "preact";

interface Props {
  label: string;
  options: string[];
  index: number;
  onPick: (index: number) => void;
}

export function Select({ label, options, index, onPick }: Props): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      <select value={index} onChange={(event) => onPick(event.currentTarget.selectedIndex)}>
        {options.map((option, at) => (
          <option value={at}>{option}</option>
        ))}
      </select>
    </label>
  );
}
