import { labelOf, own } from "../../instance/instance.ts";
import { standingsOf } from "../../instance/standing.ts";
import type { Reading } from "../../validation/validate.ts";
import { countedColumns, periodColumns } from "../../view/counted.ts";
import { roundedPart } from "../../view/format.ts";
import { groupKeys } from "../../view/groups.ts";
import type { PlanView } from "../../view/plan.ts";
import { statedAmountsOf } from "../../view/projects.ts";
import { obstaclesOf, reasonInFull, reasonOf } from "../../view/reasons.ts";
import type { ResultView } from "../../view/result-view.ts";
import { measureTitles } from "../../view/totals.ts";
import type { Grid, Value } from "../grid.ts";

/** A row for each project: what the plan decides and why, beside the user's own columns. */
export function decisionGrid(view: ResultView, plan: PlanView): Grid {
  const { analysis, reading } = view.data;
  const { instance } = plan;
  const { projects, periods } = instance;
  const groupings = groupKeys(instance);
  const carried = reading?.columns.filter(({ cells }) => cells) ?? [];
  // The user's own columns of costs may be by year, and stay in those years when the plan moves a project.
  const isDated = ({ role }: Reading["columns"][number]): boolean =>
    periods !== undefined && role.split(" and ").includes("resource");
  const planned = carried.some(isDated) ? periodColumns(plan) : [];
  const [standings, counted] = [standingsOf(instance), countedColumns(plan)];
  const hasOptions = projects.some(({ options }) => options);
  const chosen = <Item>(option: Item, start: Item): Item[] => [
    ...(hasOptions ? [option] : []),
    ...(periods ? [start] : []),
  ];
  const rows = projects.map(({ id, name, groups }, j): Value[] => {
    const option = plan.funded[j] ? plan.work[j].option : undefined;
    const { whyNotAdded, whyNotLarger, whyNotSooner } = obstaclesOf(view, plan, j);
    return [
      id,
      name,
      plan.funded[j] ? "yes" : "no",
      ...chosen(option && labelOf(option), own(plan.choices, id)?.start),
      standings[j]?.cause ?? "candidate",
      reasonInFull(reasonOf(view, plan, j)),
      whyNotAdded,
      ...chosen(whyNotLarger, whyNotSooner),
      roundedPart(analysis.projects[j].coreIndex),
      ...groupings.map((by) => own(groups, by)),
      ...statedAmountsOf(plan, j),
      ...planned.map(({ cells }) => cells[j]),
      ...carried.map(({ cells }) => cells?.[j] ?? undefined),
      ...counted.map(({ cells }) => cells[j]),
    ];
  });
  const titles = [
    [
      "id",
      "name",
      "funded",
      ...chosen("option", "start"),
      "status",
      "why",
      "why not simply add it",
      ...chosen("why not larger", "why not sooner"),
    ],
    ["part of the best plans that fund it", ...groupings, ...measureTitles(instance)],
    planned.map(({ title }) => title),
  ].flat();
  const isTaken = (name: string): boolean => titles.some((title) => title.toLowerCase() === name.toLowerCase());
  const header = [
    ...titles,
    ...carried.map((column) => (isDated(column) || isTaken(column.name) ? `${column.name} (as given)` : column.name)),
    ...counted.map(({ title }) => title),
  ];
  return { name: "Decisions", rows: [header, ...rows] };
}
