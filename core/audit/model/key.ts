import { labelOf } from "../../instance/instance.ts";
import type { Grid, Value } from "../../output/grid.ts";
import type { Named, StatedModel } from "./types.ts";

const TITLES = ["Name", "Kind", "Meaning", "Project id", "Project", "Option id", "Start", "Interaction id"];

/** What each name in the model stands for, and then its notes. */
export function keyOf({ objective, columns, rows, notes }: StatedModel): Grid {
  const lineOf = (kind: string, { name, meaning, project, option, start, interaction }: Named): Value[] => [
    name,
    kind,
    meaning,
    project?.id,
    project && labelOf(project),
    option?.id,
    start,
    interaction?.id,
  ];
  return {
    name: "Key",
    rows: [
      TITLES,
      lineOf("objective", objective),
      ...columns.map((column) => lineOf("column", column)),
      ...rows.map((row) =>
        row.isRelaxation
          ? lineOf("relaxed row", { ...row, meaning: `Only a relaxation of this: ${row.meaning}` })
          : lineOf("row", row),
      ),
      ...notes.map((meaning) => lineOf("note", { name: "", meaning })),
    ],
  };
}
