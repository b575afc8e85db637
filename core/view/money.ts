import { type Instance, own, progressOf, type Resource } from "../instance/instance.ts";
import type { Remark } from "../instance/message.ts";
import type { Ledger, Work } from "../model/ledger.ts";
import { ledgersOf, spentResources } from "../model/outlays.ts";
import { runningCostOf } from "../model/running-costs.ts";
import { earliestStartsOf, escalatingLedgers, escalationOf, riseSince } from "../model/waiting-costs.ts";
import { spoken } from "./format.ts";
import { changesInWords, lastPricesInWords, type Quantity, runningInWords, waitingInWords } from "./money-words.ts";
import type { PlanView } from "./plan.ts";
import type { ResultView } from "./result-view.ts";

/** What a plan costs to run and what waiting adds, each with the id of the section that says more. */
export function moneyFindings({ data: { instance } }: ResultView, plan: PlanView): (Remark & { id: string })[] {
  const findings = { running: runningInWords(instance, plan, spoken), waiting: waitingInWords(instance, plan, spoken) };
  return Object.entries(findings).flatMap(([id, finding]) => (finding ? { ...finding, id } : []));
}

/** Why the projects' costs are not the figures in the list. Undefined where they are. */
export function costBasisInWords(
  instance: Instance,
  resources: Resource[] = spentResources(instance),
): string | undefined {
  const parts = instance.projects.flatMap((project) => [project, ...(project.options ?? [])]);
  const differences = [
    resources.some((resource) => escalationOf(resource) !== 0) && "are in the prices of when they are spent",
    resources.some(({ id }) => parts.some(({ recurring }) => own(recurring, id))) &&
      "include running costs until the plan ends",
  ].filter(Boolean);
  return differences.length > 0 ? `Costs ${differences.join(", and ")}.` : undefined;
}

function quantitiesOf(ledgers: Ledger[], amountIn: (ledger: Ledger) => number): Quantity[] {
  return ledgers
    .map((ledger) => ({ resource: ledger.resource, amount: amountIn(ledger) }))
    .filter(({ amount }) => amount !== 0);
}

/** What one project's wait has added, and what a period more would. Work that has begun waits no longer. */
export function projectWaitInWords(instance: Instance, work: Work): string[] {
  const { periods = [] } = instance;
  const { project, start } = work;
  const ledgers = escalatingLedgers(instance);
  if (ledgers.length === 0 || project.status === "done" || progressOf(project)) return [];
  const earliest = earliestStartsOf(instance)(work);
  const soFar = quantitiesOf(ledgers, (ledger) => riseSince(ledger, work, earliest));
  const next = quantitiesOf(ledgers, (ledger) => riseSince(ledger, { ...work, start: start + 1 }, start));
  return [
    soFar.length > 0 &&
      `Waiting until ${periods[start]} ${changesInWords(soFar, "adds", spoken)}, against building it from ${periods[earliest]}.`,
    next.length > 0 &&
      `Putting it off for a ${soFar.length > 0 ? "further " : ""}period ${changesInWords(next, "adds", spoken)}.`,
  ].filter((sentence) => sentence !== false);
}

export function projectRunningInWords(instance: Instance, work: Work): string[] {
  const costs = quantitiesOf(ledgersOf(instance), (ledger) => runningCostOf(instance, ledger, work));
  if (costs.length === 0) return [];
  const subject = work.project.status === "done" ? "Running it" : "Once it is built, running it";
  return [`${subject} ${changesInWords(costs, "takes", spoken)} each period${lastPricesInWords(instance, costs)}.`];
}
