import type { JSX } from "preact";
import type { PreviewColumn } from "../../../core/input/preview-columns.ts";
import { type ColumnName, COUNT } from "../../../core/setup/entries.ts";
import { titleCalled } from "../changes/columns.ts";
import { Adder } from "../controls/Choice.tsx";
import { useEditor } from "./editor.ts";

interface Props {
  label: string;
  /** The columns that suit, and are not yet taken. */
  free: PreviewColumn[];
  /** The number of projects is taken. */
  isCounted: boolean;
  onPick: (name: ColumnName) => void;
}

/** Makes a budget or an objective of a column, or of the number of projects. */
export function MeasureAdder({ label, free, isCounted, onPick }: Props): JSX.Element {
  const { columns } = useEditor();
  const names = [...free.map(({ name }) => name), ...(columns.length > 0 && !isCounted ? [COUNT] : [])];
  return (
    <Adder
      label={label}
      choices={[...new Set(names)].map((name) => [name, titleCalled(columns, name)] as const)}
      onPick={onPick}
    />
  );
}
