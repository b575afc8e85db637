import { type Instance, labelOf, own } from "../../../core/instance/instance.ts";
import type { LogEntry } from "../../../core/instance/log.ts";
import { allows, overridesInForce, standingsOf } from "../../../core/instance/standing.ts";
import type { PortfolioFacts } from "../../../core/model/evaluate.ts";
import { criteriaOf, pointOf, weightedSum } from "../../../core/preference/criteria.ts";
import { beats } from "../../../core/preference/relations.ts";
import { type Setup, tidied } from "../../../core/setup/setup.ts";
import { changeOf } from "../../../core/view/effects.ts";
import type { Step, Unpriced } from "../state.ts";

type Priced = Omit<LogEntry, "on">;

/** What a setup may differ in while the plan answers the same question, but for its overrides. */
const BESIDE_THE_QUESTION: string[] = ["overrides", "log", "title", "scenarios"] satisfies (keyof Setup)[];
const ORDER: LogEntry["kind"][] = ["override", "withdrawal", "adoption"];
/** A smaller difference in score is the error of floating point. */
const NOISE = 1e-12;

/**
 * Gives the decisions of one step their price, which is how the totals moved from the plan before. One search cannot tell
 * several decisions apart, so the last has the price of them all. Where the totals may have moved for another reason, none
 * has a price. `alone` is the setup that the decisions would have given with no other change, overrides aside.
 */
export function priced(decided: Unpriced[], last: Step, step: Step, alone?: Setup): Priced[] {
  if (decided.length === 0) return [];
  const unpriced = !asksTheSame(last, step, alone)
    ? "otherChanges"
    : decided.every(({ kind }) => kind !== "adoption") && isWindfall(last, step)
      ? "betterPlan"
      : undefined;
  if (unpriced) return decided.map((each) => ({ ...each, unpriced }));

  // A gain is likelier to be a withdrawal's than an override's, so it is shown there.
  const ordered = decided.toSorted((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
  const [others, bearer] = [ordered.slice(0, -1), ordered[ordered.length - 1]];
  const held = new Set(overridesInForce(last.instance).map(({ project }) => project));
  const replaced = defiedBy(step.result.front[0], last.instance).filter(
    ({ id }) => held.has(id) && decided.some(({ kind, project }) => kind === "override" && project === id),
  );
  const sharedWith = [
    ...others.map(({ what }) => what),
    ...replaced.map((project) => `Withdraw the earlier override on ${labelOf(project)}`),
  ];
  return [
    ...others.map((each) => ({ ...each, countedIn: bearer.what })),
    { ...bearer, price: movesOfTotals(last, step), ...(sharedWith.length > 0 && { sharedWith }) },
  ];
}

function asksTheSame({ question: before }: Step, { question: after }: Step, alone: Setup | undefined): boolean {
  if (!before || !after || before.source.bytes !== after.source.bytes) return false;
  const [was, is] = [alone ?? before.setup, after.setup].map((setup) =>
    JSON.stringify(
      Object.entries(tidied(setup))
        .filter(([key]) => !BESIDE_THE_QUESTION.includes(key))
        .sort(([a], [b]) => (a < b ? -1 : 1)),
    ),
  );
  return was === is;
}

/** The new plan is better, and was allowed before too: a margin had held it back, or the last search had missed it. */
function isWindfall(last: Step, step: Step): boolean {
  const [[from], [to]] = [last.result.front, step.result.front];
  if (defiedBy(to, last.instance).length > 0) return false;
  const criteria = criteriaOf(step.instance);
  const [was, is] = [from, to].map(({ values }) => pointOf(step.instance, values));
  const hasRegained = last.result.checks.keptSteady && weightedSum(criteria, is) > weightedSum(criteria, was) + NOISE;
  return hasRegained || beats(criteria, is, was);
}

/** The projects whose status or override a plan goes against. */
function defiedBy({ projects, choices }: PortfolioFacts, instance: Instance): Instance["projects"] {
  const funded = new Set(projects);
  const standings = standingsOf(instance);
  return instance.projects.filter(
    ({ id }, j) => !allows(standings[j], funded.has(id) ? (own(choices, id) ?? {}) : undefined),
  );
}

function movesOfTotals(last: Step, step: Step): LogEntry["price"] {
  return step.instance.objectives.flatMap((objective) => {
    const { id, unit } = objective;
    const change = changeOf(own(last.result.front[0].values, id), step.result.front[0].values[id]);
    return change === 0
      ? []
      : { objective: labelOf(objective), ...(unit && { unit }), change: Number(change.toPrecision(10)) };
  });
}
