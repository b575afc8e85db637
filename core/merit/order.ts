// The ranked list. A project's place in it owes nothing to any other project's figures.
import { sumOf } from "../instance/amounts.ts";
import { ruleOf } from "../instance/choice-rule.ts";
import type { Instance, Objective } from "../instance/instance.ts";
import { addedUp } from "../model/decimal.ts";
import type { Decisions, Mode } from "../model/decisions.ts";
import { amountUnder, Ledger } from "../model/ledger.ts";
import { compareLists } from "../model/portfolio.ts";

/** A project, with the figures of its best option. */
export interface Entrant extends Figures {
  project: number;
  /** Its decisions, in the order in which they are tried: the best option first, and each from its earliest start. */
  ways: number[];
}

export interface Figures {
  merit: number;
  /** Of the first resource, over all periods and before any escalation. */
  cost: number;
  /** What the list goes by: the merit, or that over the cost. A free project's value for money is Infinity. */
  mark: number;
  /** The list is in ascending order of these: first the mark, and then all that settles a tie but the id. */
  key: number[];
}

/** A mean of reviews has 15 digits, of which the last is noise. So 13/3 + 14/3 ties with 4.5 + 4.5. */
const DIGITS = 12;

const rounded = (amount: number): number => Number(amount.toPrecision(DIGITS)) + 0;

/** Σ weight · value / Σ weight, with minimised values negated. */
export function meritOf(objectives: Objective[], valueOn: (objective: Objective) => number): number {
  const weighted = objectives.map((each) => each.weight * signOf(each) * valueOn(each));
  return addedUp(weighted) / sumOf(objectives.map(({ weight }) => weight));
}

function signOf({ goal }: Objective): number {
  return goal === "min" ? -1 : 1;
}

/** Every project that is not done, best first. */
export function meritOrder(instance: Instance, { modes, projectOf }: Decisions): Entrant[] {
  const figuresOf = figuresIn(instance);
  const entrants = new Map<number, Entrant>();
  const ranked = modes
    .filter(({ project, starts }) => project.status !== "done" && starts.length > 0)
    .map((mode) => ({ mode, figures: figuresOf(mode) }))
    .sort((a, b) => compareLists(a.figures.key, b.figures.key) || compareIds(a.mode, b.mode));
  for (const { mode, figures } of ranked) {
    const project = projectOf[mode.first];
    const entrant = entrants.get(project) ?? { ...figures, project, ways: [] };
    entrant.ways.push(...mode.starts.map((_, at) => mode.first + at));
    entrants.set(project, entrant);
  }
  return [...entrants.values()];
}

/** Whether a project has a place in the published list. One that the file excludes has none, though an override may fund it. */
export function isListed({ projects }: Instance, { project }: Entrant): boolean {
  return projects[project].status !== "excluded";
}

function compareIds({ project: a }: Mode, { project: b }: Mode): number {
  return Number(a.id > b.id) - Number(a.id < b.id);
}

function figuresIn(instance: Instance): (mode: Mode) => Figures {
  const { objectives } = instance;
  const resources = instance.resources.map((resource) => ({ ...resource, escalation: undefined }));
  const ledger = new Ledger({ ...instance, resources }, resources[0]);
  const heaviestFirst = objectives.toSorted((a, b) => b.weight - a.weight);
  const isForMoney = ruleOf(instance) === "valueForMoney";
  return ({ project, option, starts: [start] }) => {
    const valueOn = ({ id }: Objective): number => amountUnder(project, option, "values", id);
    const exact = meritOf(objectives, valueOn);
    const merit = rounded(exact);
    const cost = ledger.totalOf({ project, option, start });
    const forMoney = cost > 0 ? rounded(exact / cost) : Infinity;
    const mark = isForMoney ? forMoney : merit;
    const values = heaviestFirst.map((each) => rounded(-signOf(each) * valueOn(each)));
    return { merit, cost, mark, key: [-mark, -merit, ...values, cost] };
  };
}
