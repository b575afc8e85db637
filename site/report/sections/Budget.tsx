import type { JSX } from "preact";
import type { BudgetPoint } from "../../../core/analysis/types.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { capitalised, listOf } from "../../../core/instance/message.ts";
import { budgetLines } from "../charts/budget.ts";
import { Chart } from "../charts/Chart.tsx";
import { type Page, usePage } from "../context.ts";
import { spoken } from "../../../core/view/format.ts";
import { Change } from "../parts/Change.tsx";
import { Difference } from "../parts/Difference.tsx";
import { Link } from "../parts/Link.tsx";
import { Section } from "../parts/Section.tsx";
import { Select } from "../parts/Select.tsx";
import { type Column, Table } from "../parts/Table.tsx";
import type { Totals } from "../../../core/view/plan.ts";
import { indexIn } from "../view.ts";
import { tradeInWords } from "../../../core/view/effects.ts";
import { isSame } from "../../../core/view/yardsticks.ts";

function nearPoints({ data }: Page): BudgetPoint[] {
  return data.analysis.budgetCurve?.filter(({ scale }) => scale === 0.9 || scale === 1.1) ?? [];
}

/** What 10% less and 10% more would do, by the objective that each moves most. */
function headline(page: Page): string {
  const { values } = page.planAt(0);
  const outcomes = nearPoints(page).map(({ scale, portfolio }) => {
    const outcome = portfolio ? (tradeInWords(page, values, portfolio.values, 1) ?? "no change") : "no plan was found";
    return `With 10% ${scale < 1 ? "less" : "more"}: ${outcome.split(", but ")[0]}`;
  });
  const about = page.plan.index > 0 ? `About ${page.leader}. ` : "";
  return about + (outcomes.join(". ") || "What if we had more, or less?");
}

function isFlat(points: BudgetPoint[], values: Totals): boolean {
  return points.every(({ portfolio }) => portfolio && isSame(portfolio.values, values));
}

export function BudgetBrief(): JSX.Element | null {
  const page = usePage();
  const points = nearPoints(page);
  if (points.length === 0) return null;
  const { objectives } = page.data.instance;
  const { values } = page.planAt(0);
  const columns = points.map(({ scale, portfolio }): Column<(typeof objectives)[number]> => ({
    title: scale < 1 ? "10% less" : "10% more",
    kind: "number",
    cell: (objective) =>
      portfolio ? (
        <Change objective={objective} from={values[objective.id]} to={portfolio.values[objective.id]} />
      ) : (
        "No plan"
      ),
  }));
  return (
    <Section
      id="margin"
      title={headline(page)}
      more={<Link to={{ view: "resources", at: "budget" }}>From {spanOf(page.data)} of every limit</Link>}
    >
      {!isFlat(points, values) && (
        <Table
          label="With every limit 10% lower or higher"
          columns={[{ title: "Every limit at", cell: labelOf }, ...columns]}
          rows={objectives}
          pageSize={5}
        />
      )}
    </Section>
  );
}

export function Budget(): JSX.Element | null {
  const page = usePage();
  const { data, planAt, live, view, change } = page;
  const { objectives } = data.instance;
  const { budgetCurve: curve = [] } = data.analysis;
  if (curve.length < 2) return null;
  const { values } = planAt(0);
  const picked = indexIn(view.curve, objectives.length, -1);
  const hasChart = live && !isFlat(curve, values);
  const columns: Column<BudgetPoint>[] = [
    { title: "Limits", cell: ({ scale }) => (scale === 1 ? "100%, as planned" : `${Math.round(100 * scale)}%`) },
    ...objectives.map((objective): Column<BudgetPoint> => ({
      title: labelOf(objective),
      kind: "number",
      cell: ({ portfolio, scale }) =>
        portfolio && (
          <>
            {spoken(portfolio.values[objective.id], objective.unit)}
            <small>
              {scale !== 1 && (
                <Change objective={objective} from={values[objective.id]} to={portfolio.values[objective.id]} />
              )}
            </small>
          </>
        ),
    })),
    {
      title: "Limits that are full",
      kind: "wide",
      cell: ({ binding, portfolio, scale }) =>
        portfolio ? (
          <details>
            <summary>{listOf(binding, 2) || "None"}</summary>
            {binding.length > 2 && <p>{capitalised(binding.join("; "))}.</p>}
            {scale !== 1 && <Difference {...portfolio} from={values} to={portfolio.values} />}
          </details>
        ) : (
          "No plan was found."
        ),
    },
  ];
  return (
    <Section
      id="budget"
      title={headline(page)}
      note={`Every limit moves together. Each point is the least change to ${page.leader} that a short search could not clearly beat.${objectives.length > 1 ? " It weighs all objectives at once, so a single one can rise under a cut." : ""}`}
    >
      {hasChart && objectives.length > 1 && (
        <div class="controls">
          <Select
            label="Highlight"
            options={["Nothing", ...objectives.map(labelOf)]}
            index={picked + 1}
            onPick={(at) => change({ curve: at ? String(at) : "" })}
          />
        </div>
      )}
      {hasChart && (
        <Chart
          label={`Each objective from ${spanOf(page.data)} of the limits`}
          draw={budgetLines(curve, objectives, picked)}
          on={[data, picked]}
        />
      )}
      <Table label="Results at other limits" columns={columns} rows={curve} stacks />
    </Section>
  );
}

/** Such as "70% to 130%". */
function spanOf({ analysis: { budgetCurve = [] } }: Page["data"]): string {
  return [budgetCurve.at(0), budgetCurve.at(-1)]
    .map((point) => `${Math.round(100 * (point?.scale ?? 1))}%`)
    .join(" to ");
}
