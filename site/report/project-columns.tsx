import { formatAmount } from "../../core/instance/amounts.ts";
import { type Choice, labelOf, own } from "../../core/instance/instance.ts";
import { closeness } from "../../core/view/close-calls.ts";
import { type Measure, percent, spoken } from "../../core/view/format.ts";
import { INTERACTIONS, sharedTotalOf, subtotalOf } from "../../core/view/groups.ts";
import type { Amounts, PlanView } from "../../core/view/plan.ts";
import { costResourceOf } from "../../core/view/totals.ts";
import type { Page } from "./context.ts";
import { Decision } from "./parts/Decision.tsx";
import { ProjectLink } from "./parts/Link.tsx";
import { Meter } from "./parts/Meter.tsx";
import { amountColumn, type Column } from "./parts/Table.tsx";
import { Why } from "./parts/Why.tsx";

/** The columns of the table of projects, whose rows are the projects' indices. A subtotal counts what the plan does. */
export function projectColumns(page: Page, kind: "reasons" | "amounts"): Column<number>[] {
  const { data, plan, decisions, choiceInWords, host } = page;
  const { projects, resources, objectives, periods } = data.instance;
  const funded = (rows: number[]): number[] => rows.filter((j) => plan.funded[j]);
  const amounts = (measure: Measure, field: keyof Amounts): Column<number> => {
    const amount = (j: number): number => plan.amounts[j][field][measure.id];
    const show = (sum: number): string => spoken(sum, kind === "reasons" ? measure.unit : undefined);
    const total = (field === "costs" ? plan.usage : plan.values)[measure.id];
    return {
      ...amountColumn(measure, amount),
      ...(kind === "reasons" && { title: labelOf(measure), cell: (j: number) => spoken(amount(j), measure.unit) }),
      id: `${field === "costs" ? "cost" : "value"}.${measure.id}`,
      subtotal: (rows) => show(subtotalOf(plan, rows, field, measure.id)),
      footers: [...(plan.interactions.length > 0 ? [sharedTotalOf(plan, field, measure.id)] : []), total].map(show),
    };
  };
  const name: Column<number> = {
    id: "name",
    title: "Project",
    key: (j) => labelOf(projects[j]),
    cell: (j) => [
      <ProjectLink id={projects[j].id} />,
      <small>{Object.values(projects[j].groups ?? {}).join(" · ")}</small>,
    ],
  };
  const decision: Column<number> = {
    id: "decision",
    title: "Decision",
    key: (j) => plan.funded[j],
    cell: (j) => [<Decision project={j} />, host.projectActions?.(projects[j].id)],
    subtotal: (rows) => `${formatAmount(funded(rows).length)} of ${formatAmount(rows.length)} funded`,
  };
  const choice = (j: number): Choice => own(plan.choices, projects[j].id) ?? {};
  const start: Column<number> = {
    id: "start",
    title: "Start",
    key: (j) => (plan.funded[j] ? decisions.startOf[plan.decisionOf[j]] : Number.MAX_VALUE),
    cell: (j) => <span class="unbroken">{choice(j).start}</span>,
  };
  const optionOf = (j: number): string => choiceInWords(projects[j].id, { option: choice(j).option });
  const option: Column<number> = { id: "option", title: "Option", key: optionOf, cell: optionOf };
  const first = [
    name,
    decision,
    ...(periods ? [start] : []),
    ...(projects.some(({ options }) => options) ? [option] : []),
  ];
  const support = (j: number): number => data.analysis.projects[j].coreIndex;
  const contest: Column<number> = {
    id: "support",
    title: "In the best plans",
    kind: "brief",
    key: support,
    cell: (j) => (
      <span class="gauge">
        <Meter value={support(j)} whole={1} />
        {percent(support(j))}
      </span>
    ),
  };
  if (kind === "amounts") {
    return [
      ...first,
      ...(data.frontCount > 1 ? [contest] : []),
      ...resources.map((each) => amounts(each, "costs")),
      ...objectives.map((each) => amounts(each, "values")),
    ];
  }
  return [
    ...first,
    amounts(costResourceOf(plan.instance), "costs"),
    objectives.length === 1 && amounts(objectives[0], "values"),
    {
      id: "why",
      title: "Why",
      kind: "prose" as const,
      key: (j: number) => closeness(page, j),
      cell: (j: number) => <Why project={j} />,
    },
  ].filter((column) => column !== false);
}

/** The rows that close a table of every project, so that its subtotals add up to the plan's totals. */
export function projectFooters({ interactions }: PlanView): string[] {
  return [...(interactions.length > 0 ? [INTERACTIONS] : []), "The whole plan"];
}
