import { resolveAmount } from "../instance/amounts.ts";
import {
  amountOf,
  chanceOf,
  type Instance,
  type Interaction,
  type Objective,
  progressOf,
} from "../instance/instance.ts";
import { interactionChances } from "../model/chances.ts";
import { nearestNumber } from "../model/decimal.ts";
import type { PortfolioFacts } from "../model/evaluate.ts";
import { estimateOf, fundedWork, gainOf, type Ledger, type Work } from "../model/ledger.ts";
import { ledgersOf, outlayOf, paidWork, sharedOutlayOf, totalOutlay } from "../model/outlays.ts";
import { escalationOf } from "../model/waiting-costs.ts";
import { heading, tidied } from "./format.ts";

export interface Counted {
  title: string;
  /** By project. */
  cells: (number | undefined)[];
}

/** How a plan counts one resource or objective. */
interface Count {
  title: string;
  /** Each project's own part, by its id. */
  parts: Map<string, number>;
  /** An interaction's part, if it is active. */
  sharedBy: (interaction: Interaction, at: number) => number;
  /** The ways in which the parts differ from the file's own figures. */
  notes: (string | false)[];
}

/**
 * Columns that add up to a plan's totals, for each resource and objective whose own column would not: without what has been
 * spent, escalated, with running costs, by its chance, discounted to the project's start, and with each active interaction
 * divided equally among its funded members.
 */
export function countedColumns(instance: Instance, plan: PortfolioFacts): Counted[] {
  const [funded, paid] = [fundedWork(instance, plan), paidWork(instance, plan)];
  const counts = [
    ...ledgersOf(instance).map((ledger) => countOfResource(ledger, paid)),
    ...instance.objectives.map((objective) => countOfObjective(instance, objective, funded)),
  ];
  return counts.flatMap(({ title, parts, sharedBy, notes }) => {
    const shared = sharesOfInteractions(instance, plan, sharedBy);
    const cells = instance.projects.map(({ id }) => {
      const part = parts.get(id);
      return part === undefined ? shared.get(id) : tidied(part + (shared.get(id) ?? 0));
    });
    const differences = [...notes, shared.size > 0 && "with interactions"].filter(Boolean);
    return differences.length > 0 ? { title: `${title} as the plan counts it (${differences.join("; ")})`, cells } : [];
  });
}

function countOfResource(ledger: Ledger, paid: Work[]): Count {
  const { id, resource } = ledger;
  const outlays = paid
    .map((work) => ({ ...work, outlay: outlayOf(ledger, work) }))
    .filter(({ project, outlay }) => project.status !== "done" || outlay.running.length > 0);
  const hasSpent = ({ project, option }: Work): boolean =>
    progressOf(project) !== undefined &&
    estimateOf(project, option, "costs", id) !== amountOf(project.costs, id) + amountOf(option?.costs, id);
  return {
    title: heading(resource),
    parts: new Map(outlays.map(({ project, outlay }) => [project.id, totalOutlay([outlay])])),
    sharedBy: (interaction) => totalOutlay([sharedOutlayOf(ledger, interaction)]),
    notes: [
      paid.some(hasSpent) && "left to spend",
      escalationOf(resource) !== 0 && "in the prices of when it is spent",
      outlays.some(({ outlay }) => outlay.running.some(Boolean)) && "with running costs",
    ],
  };
}

function countOfObjective(instance: Instance, objective: Objective, funded: Work[]): Count {
  const chances = interactionChances(instance);
  const isDiscounted = resolveAmount(objective.discount ?? 0, 1) > 0 && instance.periods !== undefined;
  return {
    title: heading(objective),
    parts: new Map(funded.map((work) => [work.project.id, gainOf(objective, work)])),
    sharedBy: ({ values }, at) => amountOf(values, objective.id) * nearestNumber(chances[at]),
    notes: [
      isDiscounted && "discounted, where its own column is undiscounted",
      funded.some(({ project }) => chanceOf(project) < 1) && "times its chance",
    ],
  };
}

/** By project id. An interaction none of whose members is funded is divided among them all. */
function sharesOfInteractions(
  instance: Instance,
  plan: PortfolioFacts,
  sharedBy: Count["sharedBy"],
): Map<string, number> {
  const [funded, active] = [new Set(plan.projects), new Set(plan.interactions)];
  const shares = new Map<string, number>();
  for (const [at, interaction] of instance.interactions.entries()) {
    const amount = active.has(interaction.id) ? sharedBy(interaction, at) : 0;
    if (amount === 0) continue;
    const present = interaction.projects.filter((id) => funded.has(id));
    const members = present.length > 0 ? present : interaction.projects;
    for (const id of members) shares.set(id, (shares.get(id) ?? 0) + amount / members.length);
  }
  return shares;
}
