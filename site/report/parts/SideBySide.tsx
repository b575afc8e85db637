import type { JSX } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { usePage } from "../context.ts";
import { type Measure, relativeChange, signed } from "../format.ts";
import { type Column, Table } from "./Table.tsx";

export interface Side {
  title: string;
  values: Record<string, number>;
  usage: Record<string, number>;
}

type Line = Measure & { of: (side: Side) => number; goal?: string };

/** Plans in columns. Under each of the others' totals stands how it differs from the first plan's. */
export function SideBySide({ label, sides }: { label: string; sides: Side[] }): JSX.Element {
  const { objectives, resources } = usePage().data.instance;
  const lines: Line[] = [
    ...objectives.map((objective) => ({ ...objective, of: ({ values }: Side) => values[objective.id] })),
    ...resources.map((resource) => ({ ...resource, of: ({ usage }: Side) => usage[resource.id] })),
  ];
  const columns: Column<Line>[] = [
    {
      title: "Measure",
      cell: (line) => (
        <>
          {labelOf(line)}
          {line.goal !== "max" && <small>{line.goal ? "Lower is better" : "Used"}</small>}
        </>
      ),
    },
    ...sides.map((side, at): Column<Line> => ({
      title: side.title,
      kind: "number",
      cell: ({ of, unit }) => (
        <>
          {formatAmount(of(side), unit)}
          {at > 0 && of(sides[0]) !== of(side) && (
            <small>{relativeChange(of(sides[0]), of(side)) ?? signed(of(side) - of(sides[0]))}</small>
          )}
        </>
      ),
    })),
  ];
  return <Table label={label} columns={columns} rows={lines} pageSize={200} stacks />;
}
