import type { JSX } from "preact";
import type { PreviewColumn } from "../../../core/input/preview.ts";
import { Adder } from "../controls/Choice.tsx";
import { useEditor } from "./editor.ts";
import { added, columnChoices, type Flagged, titleOf } from "./flags.ts";
import { withRole } from "./roles.ts";

/** What each kind of measure can be made from, and its entry when it counts projects. */
const KINDS = {
  limit: { suits: ({ kind }: PreviewColumn) => kind === "amount", count: "count=10" },
  maximize: { suits: ({ kind, words }: PreviewColumn) => kind === "amount" || Boolean(words), count: "count" },
};

/** Makes a budget or an objective of the number of projects, or of a column that is not among the `taken`. */
export function MeasureAdder(props: { label: string; flag: keyof typeof KINDS; taken: Flagged[] }): JSX.Element {
  const { label, flag, taken } = props;
  const editor = useEditor();
  const { options, columns, edit } = editor;
  const { suits, count } = KINDS[flag];
  const free = columnChoices(columns.filter((each) => suits(each) && !taken.some(({ column }) => column === each)));
  const choices = free.map(([column, title]) => [withRole(editor, column, flag), title] as const);
  if (columns.length > 0 && !taken.some(({ name }) => name === "count"))
    choices.push([added(options, flag, count), titleOf({ name: "count" })]);
  return <Adder label={label} choices={choices} onPick={edit} />;
}
