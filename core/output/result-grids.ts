import { activationFrequency } from "../analysis/projects/frequency.ts";
import { hasChoices, type Instance, labelOf, own } from "../instance/instance.ts";
import { standingsOf } from "../instance/standing.ts";
import { constraintsOf } from "../model/constraints.ts";
import { fundedOf } from "../model/decisions.ts";
import { describeMove, usageRows } from "../model/describe.ts";
import { evaluatorOf } from "../model/evaluate.ts";
import type { FrontMember, Result } from "../run/result/result.ts";
import { countedColumns } from "../view/counted.ts";
import { tidied } from "../view/format.ts";
import { reasonInWords } from "../view/reasons.ts";
import { scenarioGrids, stakeholderGrids } from "./comparison-grids.ts";
import type { Grid, Value } from "./grid.ts";
import { logGrids } from "./log-grid.ts";
import { measureCells, measureTitles } from "./measure-columns.ts";
import { overrideGrids } from "./override-grid.ts";
import { nearestGrids, riskGrids } from "./risk-grids.ts";
import { runningGrids } from "./running-grid.ts";
import { scheduleGrid } from "./schedule-grid.ts";

/** A result as sheets, the decisions first. A run with no recommendation gives its errors, so that no stale file is left. */
export function resultGrids(result: Result): Grid[] {
  const { instance, front, errors } = result;
  const scenarios = instance ? scenarioGrids(instance, result) : [];
  if (!instance || front.length === 0)
    return [
      { name: "Errors", rows: [["error", "where"], ...errors.map(({ message, where }) => [message, where])] },
      ...(instance ? nearestGrids(instance, result) : []),
      ...scenarios,
    ];
  return [
    decisionGrid(instance, result),
    ...overrideGrids(instance, result),
    ...(instance.periods ? [scheduleGrid(instance, instance.periods, front[0])] : []),
    ...runningGrids(instance, front[0]),
    frontGrid(instance, front),
    resourceGrid(instance, front[0]),
    interactionGrid(instance, front),
    ...riskGrids(instance, result),
    ...scenarios,
    ...stakeholderGrids(instance, result),
    ...logGrids(result.log),
  ];
}

function decisionGrid(instance: Instance, { front: [plan], analysis, reading }: Result): Grid {
  const { projects, periods } = instance;
  const funded = new Set(plan.projects);
  const groupings = [...new Set(projects.flatMap(({ groups }) => Object.keys(groups ?? {})))];
  const carried = reading?.columns.filter(({ cells }) => cells) ?? [];
  const [standings, counted] = [standingsOf(instance), countedColumns(instance, plan)];
  const hasOptions = projects.some(({ options }) => options);
  const chosen = <Item>(option: Item, start: Item): Item[] => [
    ...(hasOptions ? [option] : []),
    ...(periods ? [start] : []),
  ];
  const rows = projects.map(({ id, name, groups, costs, values, options }, j): Value[] => {
    const choice = own(plan.choices, id);
    const option = options?.find((each) => each.id === choice?.option);
    const added = measureCells(instance, option?.costs, option?.values);
    const { coreIndex, whyNotLarger, whyNotSooner } = analysis.projects[j];
    return [
      id,
      name,
      funded.has(id) ? "yes" : "no",
      ...chosen(option && labelOf(option), choice?.start),
      standings[j]?.cause ?? "candidate",
      reasonInWords(analysis.projects[j]),
      ...chosen(whyNotLarger, whyNotSooner),
      coreIndex,
      ...groupings.map((by) => own(groups, by)),
      // A project whose options were all passed over has no one cost.
      ...measureCells(instance, costs, values).map((amount, at) =>
        option ? tidied(amount + added[at]) : options ? undefined : amount,
      ),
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
      ...chosen("why not larger", "why not sooner"),
    ],
    ["part of the best plans that fund it", ...groupings, ...measureTitles(instance)],
  ].flat();
  const isTaken = (name: string): boolean => titles.some((title) => title.toLowerCase() === name.toLowerCase());
  return {
    name: "Decisions",
    rows: [
      [
        ...titles,
        ...carried.map(({ name }) => (isTaken(name) ? `${name} (as given)` : name)),
        ...counted.map(({ title }) => title),
      ],
      ...rows,
    ],
  };
}

function frontGrid(instance: Instance, front: FrontMember[]): Grid {
  const [first] = front;
  const chosen = new Set(first.projects);
  const canMove = hasChoices(instance);
  const rows = front.map(({ projects, usage, values, choices }, at): Value[] => {
    const funded = new Set(projects);
    const changes = [projects.filter((id) => !chosen.has(id)), first.projects.filter((id) => !funded.has(id))];
    const moves = (canMove ? instance.projects : []).flatMap((project) => {
      const [from, to] = [own(first.choices, project.id), own(choices, project.id)];
      const move = from && to && describeMove(project, from, to);
      return move ? `${project.id} ${move}` : [];
    });
    return [
      at + 1,
      projects.length,
      ...measureCells(instance, usage, values),
      ...changes.map((ids) => ids.join(", ")),
      ...(canMove ? [moves.join("; ")] : []),
    ];
  });
  const header = [
    "plan",
    "projects",
    ...measureTitles(instance),
    "added to plan 1",
    "dropped from plan 1",
    ...(canMove ? ["changed from plan 1"] : []),
  ];
  return { name: "Front", rows: [header, ...rows] };
}

function resourceGrid(instance: Instance, { projects, choices }: FrontMember): Grid {
  const constraints = constraintsOf(instance);
  const { activities } = evaluatorOf(instance, constraints)(fundedOf(instance, projects, choices));
  const timed = (cell: Value): Value[] => (instance.periods ? [cell] : []);
  const rows = usageRows(instance, constraints, activities).map(
    ({ resource, by, group, period, cumulative, used, min, max }) => [
      labelOf(resource),
      ...timed(cumulative ? `up to ${period}` : period),
      by,
      group,
      used,
      min,
      max,
      resource.unit,
    ],
  );
  return {
    name: "Resources",
    rows: [["resource", ...timed("period"), "by", "group", "used", "min", "max", "unit"], ...rows],
  };
}

function interactionGrid(instance: Instance, front: FrontMember[]): Grid {
  const frequency = activationFrequency(instance, front);
  const active = new Set(front[0].interactions);
  const rows = instance.interactions.map(({ id, name, projects, costs, values }, i): Value[] => [
    id,
    name,
    projects.join(", "),
    active.has(id) ? "yes" : "no",
    frequency[i],
    ...measureCells(instance, costs, values),
  ]);
  const header = [
    "id",
    "name",
    "projects",
    "active",
    "part of the best plans in which it is active",
    ...measureTitles(instance),
  ];
  return { name: "Interactions", rows: [header, ...rows] };
}
