import type { JSX } from "preact";
import type { BudgetPoint } from "../../../core/analysis/types.ts";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { budgetLine } from "../charts/budget.ts";
import { Chart } from "../charts/Chart.tsx";
import { usePage } from "../context.ts";
import { heading, relativeChange } from "../format.ts";
import { Difference } from "../parts/Difference.tsx";
import { Section } from "../parts/Section.tsx";
import { Select } from "../parts/Select.tsx";
import { type Column, Table } from "../parts/Table.tsx";
import { indexIn } from "../view.ts";

export function Budget(): JSX.Element {
  const { data, live, view, change } = usePage();
  const { objectives } = data.instance;
  const { budgetCurve: curve = [] } = data.analysis;
  const { values } = data.plans[0];
  const heaviest = objectives.reduce((best, { weight }, k) => (weight > objectives[best].weight ? k : best), 0);
  const shown = indexIn(view.curve, objectives.length, heaviest);
  const objective = objectives[shown];
  const changeAt = (point?: BudgetPoint): string | undefined =>
    point?.portfolio ? relativeChange(values[objective.id], point.portfolio.values[objective.id]) : undefined;
  const [less, more] = [0.9, 1.1].map((scale) => changeAt(curve.find((point) => point.scale === scale)));
  const columns: Column<BudgetPoint>[] = [
    { title: "Limits", cell: ({ scale }) => (scale === 1 ? "100%, recommended" : `${Math.round(100 * scale)}%`) },
    {
      title: heading(objective),
      kind: "number",
      cell: ({ portfolio }) => (portfolio ? formatAmount(portfolio.values[objective.id]) : "No plan found"),
    },
    { title: "Change", kind: "number", cell: (point) => (point.scale === 1 ? "" : changeAt(point)) },
    {
      title: "Limits that bind",
      kind: "prose",
      cell: ({ binding, portfolio, scale }) =>
        portfolio && (
          <>
            {binding.join("; ") || "None"}
            {scale !== 1 && (
              <details>
                <summary>What changes</summary>
                <Difference add={portfolio.add} drop={portfolio.drop} from={values} to={portfolio.values} />
              </details>
            )}
          </>
        ),
    },
  ];
  return (
    <Section id="budget" title="What if we had 10% more, or less?">
      <p>
        {more &&
          less &&
          `With 10% more of every resource, ${labelOf(objective)} changes by ${more}; with 10% less, by ${less}. `}
        Each row is the best plan that a short search found
        {objectives.length > 1 && " for all objectives together, so a single one can dip"}. A limit binds when it leaves
        no room to add, or drop, one more project.
      </p>
      {live && objectives.length > 1 && (
        <div class="controls">
          <Select
            label="Objective"
            options={objectives.map(labelOf)}
            index={shown}
            onPick={(at) => change({ curve: String(at + 1) })}
          />
        </div>
      )}
      {live && (
        <Chart
          label={`${labelOf(objective)} from 70% to 130% of the limits`}
          draw={budgetLine(curve, objective)}
          on={[shown]}
        />
      )}
      <Table label="Results at other limits" columns={columns} rows={curve} stacks />
    </Section>
  );
}
