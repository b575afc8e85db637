import type { Instance } from "../instance/instance.ts";
import { Ledger } from "../model/ledger.ts";
import { type Chosen, paidWork, spentResources } from "../model/outlays.ts";
import { runningCostOf, runningCostsOf } from "../model/running-costs.ts";
import { earliestStartsOf, riseSince, waitingCostsOf } from "../model/waiting-costs.ts";
import { heading, tidied } from "../view/format.ts";
import { lastPricesInWords } from "../view/money-words.ts";
import type { Grid, Value } from "./grid.ts";

/** What each project costs to run once it is built, and what waiting adds to building it. There is no sheet without either. */
export function runningGrids(instance: Instance, plan: Chosen): Grid[] {
  const [running, waiting] = [runningCostsOf(instance, plan), waitingCostsOf(instance, plan)];
  if (running.length + waiting.length === 0) return [];
  const earliestOf = earliestStartsOf(instance);
  const rows = spentResources(instance).flatMap((resource): Value[][] => {
    const toRun = running.find((each) => each.resource === resource);
    const added = waiting.find((each) => each.resource === resource);
    if (!toRun && !added) return [];
    const [title, ledger] = [heading(resource), new Ledger(instance, resource)];
    const projects = paidWork(instance, plan).flatMap((work) => {
      const amounts = [runningCostOf(instance, ledger, work), riseSince(ledger, work, earliestOf(work))];
      return amounts.some(Boolean) ? [[title, work.project.id, work.project.name, ...amounts.map(tidied)]] : [];
    });
    return [
      ...projects,
      [title, undefined, "Total", tidied(toRun?.amount ?? 0), tidied(added?.amount ?? 0)],
      ...(toRun?.limit === undefined ? [] : [[title, undefined, `Limit in ${instance.periods?.at(-1)}`, toRun.limit]]),
    ];
  });
  const toRun = `to run each period once built${lastPricesInWords(instance, running)}`;
  const header = ["resource", "id", "name", toRun, "added to building by waiting"];
  return [{ name: "Running and waiting", rows: [header, ...rows] }];
}
