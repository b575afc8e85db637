import { type Instance, labelOf, type Resource } from "../instance/instance.ts";
import { durationOf } from "../instance/timing.ts";
import type { PortfolioFacts } from "../model/evaluate.ts";
import { doneWork, fundedWork, Ledger, type Work } from "../model/ledger.ts";
import { availableOf } from "../model/limits.ts";
import {
  activeInteractions,
  type Outlay,
  outlayByPeriod,
  outlayOf,
  outlaysOf,
  type Purpose,
  sharedOutlayOf,
  totalOutlay,
} from "../model/outlays.ts";
import { runningCostsOf } from "../model/running-costs.ts";
import { heading, tidied } from "../view/format.ts";
import { limitLeftInWords } from "../view/money-words.ts";
import type { Grid, Value } from "./grid.ts";

/** A row, less its resource. */
interface Line {
  id?: string;
  name?: string;
  option?: string;
  start?: string;
  end?: string;
  purpose?: Purpose;
  /** One for each period, then what falls later, and then the total. */
  amounts: Value[];
}

/**
 * What each project uses in each period, in order of start, with its running costs on a row of their own. Each resource's rows
 * end in their total and its limit.
 */
export function scheduleGrid(instance: Instance, periods: string[], plan: PortfolioFacts): Grid {
  const hasRunning = runningCostsOf(instance, plan).length > 0;
  const ifRunning = (cell: Value): Value[] => (hasRunning ? [cell] : []);
  const rows = instance.resources.flatMap((resource) => {
    const ledger = new Ledger(instance, resource);
    const outlays = outlaysOf(instance, ledger, plan);
    const parts =
      resource.totalOf === undefined ? [...itemLines(instance, ledger, plan), ...subtotalLines(instance, outlays)] : [];
    const total: Line = { name: "Total", amounts: amountsOf(instance, outlays) };
    return [...parts, total, limitLine(instance, resource)].map(
      ({ id, name, option, start, end, purpose, amounts }) => [
        heading(resource),
        id,
        name,
        option,
        start,
        end,
        ...ifRunning(purpose),
        ...amounts,
      ],
    );
  });
  const labels = ["resource", "id", "name", "option", "start", "end", ...ifRunning("spent on")];
  return { name: "Schedule", rows: [[...labels, ...periods, "later", "total"], ...rows] };
}

function itemLines(instance: Instance, ledger: Ledger, plan: PortfolioFacts): Line[] {
  const lineOf = (labels: Omit<Line, "amounts">, outlay: Outlay, purpose: Purpose, isKept: boolean = false): Line[] => {
    const amounts = amountsOf(instance, [outlay], purpose);
    if (!isKept && !amounts.some(Boolean)) return [];
    return [{ ...labels, purpose, amounts: amounts.map((amount) => amount || undefined).with(-1, amounts.at(-1)) }];
  };
  // Every funded project is on the schedule, even one that uses nothing.
  const isFirst = ledger.resource === instance.resources[0];
  const funded = fundedWork(instance, plan).sort((a, b) => a.start - b.start);
  return [
    ...[...funded, ...doneWork(instance)].flatMap((work) => {
      const [labels, outlay] = [labelsOf(instance, work), outlayOf(ledger, work)];
      const isKept = isFirst && work.project.status !== "done";
      return [...lineOf(labels, outlay, "building", isKept), ...lineOf(labels, outlay, "running")];
    }),
    ...activeInteractions(instance, plan).flatMap((each) =>
      lineOf({ id: each.id, name: each.name ?? "Interaction" }, sharedOutlayOf(ledger, each), "building"),
    ),
  ];
}

function labelsOf({ periods = [] }: Instance, { project, option, start }: Work): Omit<Line, "amounts"> {
  const names = { id: project.id, name: project.name, option: option && labelOf(option) };
  if (project.status === "done") return { ...names, start: "done" };
  const end = periods[start + Math.max(1, durationOf(project, option)) - 1] ?? `after ${periods.at(-1)}`;
  return { ...names, start: project.underway ? "under way" : periods[start], end };
}

/** They have no purpose in its column, so that a sum over one purpose counts nothing twice. */
function subtotalLines(instance: Instance, outlays: Outlay[]): Line[] {
  if (!outlays.some(({ running }) => running.some(Boolean))) return [];
  return [
    { name: "All building", amounts: amountsOf(instance, outlays, "building") },
    { name: "All running", amounts: amountsOf(instance, outlays, "running") },
  ];
}

function limitLine(instance: Instance, resource: Resource): Line {
  const { max, carryOver } = resource;
  const available = availableOf(instance, resource);
  if (Array.isArray(max))
    return { name: carryOver ? "Limit, before carry-over" : "Limit", amounts: [...max, undefined, available] };
  const left = limitLeftInWords(instance, resource);
  const blanks = (instance.periods ?? []).map(() => undefined);
  return { name: left ? `Limit (${left})` : "Limit", amounts: [...blanks, undefined, available] };
}

function amountsOf(instance: Instance, outlays: Outlay[], purpose?: Purpose): number[] {
  return [...outlayByPeriod(instance, outlays, purpose), totalOutlay(outlays, purpose)].map(tidied);
}
