import type { ComponentChildren, JSX } from "preact";
import { labelOf, type Objective } from "../../../core/instance/instance.ts";
import { usePage } from "../context.ts";
import { type Measure, spoken } from "../../../core/view/format.ts";
import type { Totals } from "../../../core/view/plan.ts";
import { mayOutlastPlan } from "../../../core/view/schedule.ts";
import { Change } from "./Change.tsx";
import { type Column, Table } from "./Table.tsx";

export interface Side {
  name: string;
  values: Totals;
  usage: Totals;
}

type Line = Measure & { cell: (side: Side, isFirst: boolean) => ComponentChildren; note?: string };

/** Plans in columns. Under each of the others' totals stands how it differs from the first plan's. */
export function SideBySide({ label, sides }: { label: string; sides: Side[] }): JSX.Element {
  const page = usePage();
  const { objectives, resources } = page.data.instance;
  const later = mayOutlastPlan(page) ? "With any that falls after the plan" : undefined;
  const total = (objective: Objective, { values }: Side, isFirst: boolean): JSX.Element => (
    <>
      {spoken(values[objective.id], objective.unit)}
      {!isFirst && (
        <small>
          <Change objective={objective} from={sides[0].values[objective.id]} to={values[objective.id]} />
        </small>
      )}
    </>
  );
  const lines: Line[] = [
    ...objectives.map((objective): Line => ({
      ...objective,
      note: objective.goal === "min" ? "Lower is better" : undefined,
      cell: (side, isFirst) => total(objective, side, isFirst),
    })),
    ...resources.map((resource): Line => ({
      id: `${labelOf(resource)} used`,
      note: later,
      cell: ({ usage }) => spoken(usage[resource.id], resource.unit),
    })),
  ];
  const columns: Column<Line>[] = [
    { title: "Measure", cell: (line) => [labelOf(line), line.note && <small>{line.note}</small>] },
    ...sides.map((side, at): Column<Line> => ({
      title: side.name,
      kind: "number",
      cell: ({ cell }) => cell(side, at === 0),
    })),
  ];
  return <Table label={label} columns={columns} rows={lines} pageSize={25} stacks={sides.length > 3} />;
}
