import { formatAmount } from "../instance/amounts.ts";
import { isInOrder, orderNameOf } from "../instance/choice-rule.ts";
import { type Instance, labelOf } from "../instance/instance.ts";
import { capitalised } from "../instance/message.ts";
import { overridesInForce } from "../instance/standing.ts";
import { SAME_SCORE } from "../preference/relations.ts";
import type { Checks } from "../run/result/result.ts";

export interface Assurance {
  /** A few words. */
  label: string;
  /** Plain sentences that claim exactly what was shown. */
  detail: string;
  /** It can follow the label where there is room for one line, and where the caveats are told beside it. */
  brief: string;
}

type Claim = Omit<Assurance, "brief">;

/** A plan that was not found could be this much better than the best that was: then the bound is called wide. */
const WIDE = 0.05;
const OUTDONE = "A better plan was found, but this one keeps closer to what was decided before.";

/** Whose weights and preferences a claim goes by. */
type Whose = "your" | "the scenario's";

/** How sure a recommendation is. `values` are its totals. */
export function assuranceOf(
  instance: Instance,
  checks: Checks,
  values: Record<string, number>,
  whose: Whose = "your",
): Assurance {
  const given = overridesInForce(instance).length > 0 ? ["This holds given the overrides."] : [];
  if (isInOrder(instance)) {
    const claim = ofOrder(instance, checks);
    return { ...claim, detail: [claim.detail, ...given].join(" "), brief: claim.detail };
  }
  const isSingle = instance.objectives.length === 1;
  const { label, detail } = checks.keptSteady
    ? ofSteadiness(checks, whose)
    : isSingle
      ? ofOneObjective(instance, checks)
      : checks.rule
        ? ofScore(checks, whose)
        : ofPreferences(checks, whose);
  const isProved = (isSingle ? checks.pareto : (checks.rule ?? checks.unbeaten)) === "proved";
  const bound = isSingle
    ? totalInWords(instance, checks, values)
    : checks.rule === "proved"
      ? []
      : scoreInWords(instance, checks, whose);
  const wide = bound.includes(wideInWords(instance)) ? ["That margin is wide."] : [];
  const brief = isProved
    ? [detail.replace(/ This is proved\.$/, "")]
    : [
        checks.unbeaten === "beaten" && !checks.rule
          ? `${capitalised(whose)} preferences run in a circle.`
          : "It is not proved best.",
        ...bound.slice(0, 1),
        ...wide,
      ];
  return {
    label,
    detail: [detail, ...bound, ...given].join(" "),
    brief: checks.keptSteady && !checks.inCycle ? OUTDONE : brief.join(" "),
  };
}

function ofSteadiness({ score, inCycle }: Checks, whose: Whose): Claim {
  if (inCycle) {
    const detail = `${capitalised(whose)} preferences run in a circle here, as in rock, paper, scissors. Some plans clearly beat this one, but each of those is clearly beaten by another, so there is no reason to change.`;
    return { label: "Kept steady", detail };
  }
  const { recommended = 0, best = 0 } = score ?? {};
  const lack = percentAtLeast((best - recommended) / (Math.abs(best) || 1));
  return {
    label: "Kept steady",
    detail: `${OUTDONE} It gives up ${lack} of the best score found.`,
  };
}

/** Such a plan is claimed to follow its rule, and never to be the best. */
function ofOrder(instance: Instance, { rule }: Checks): Claim {
  const order = `the order of ${orderNameOf(instance)}`;
  if (rule === "proved")
    return {
      label: `Proved to follow ${order}`,
      detail: `Every limit is kept, and it is proved that each decision is the one that ${order} gives. Other plans may have higher totals.`,
    };
  return {
    label: `Not proved to follow ${order}`,
    detail: `Every limit is kept, but for some projects it could not be told whether ${order} gives them more.`,
  };
}

function ofScore({ rule }: Checks, whose: Whose): Claim {
  if (rule === "proved")
    return {
      label: "Proved highest score",
      detail: `No plan within the limits scores higher on ${whose} weights. This is proved.`,
    };
  return { label: "Highest score found", detail: "No plan found scores higher, but it is not proved that none does." };
}

function ofOneObjective({ objectives: [objective] }: Instance, { pareto }: Checks): Claim {
  if (pareto === "proved")
    return {
      label: "Proved best",
      detail: `No plan within the limits does better on ${labelOf(objective)}. This is proved.`,
    };
  return { label: "Best found", detail: "This is the best plan found; it is not proved to be the best possible." };
}

function ofPreferences(checks: Checks, whose: Whose): Claim {
  const pareto =
    checks.pareto === "proved"
      ? "It is proved that no plan improves one objective without giving up some of another."
      : "It is not proved that no plan is better on every objective, but none was found.";
  if (checks.unbeaten === "proved") {
    return {
      label: "Proved unbeaten",
      detail: `By ${whose} preferences, no plan within the limits is clearly better. This is proved.`,
    };
  }
  if (checks.unbeaten === "beaten") {
    const cycle = `${capitalised(whose)} preferences run in a circle here: each plan found is clearly beaten by another, as in rock, paper, scissors. This one is beaten by the fewest.`;
    return { label: "Least beaten", detail: `${cycle} ${pareto}` };
  }
  if (!checks.challenged) {
    const unsearched = "No other plan found is clearly better, but no search was made to beat this one.";
    return { label: "Not checked", detail: `${unsearched} ${pareto}` };
  }
  const searched = "We searched for a clearly better plan and found none, which is not a proof.";
  return { label: "No better plan found", detail: `${searched} ${pareto}` };
}

function totalInWords(
  instance: Instance,
  { pareto, bound, keptSteady }: Checks,
  values: Record<string, number>,
): string[] {
  if (pareto === "proved" || bound === undefined) return [];
  const [{ id, unit }] = instance.objectives;
  const gap = Math.abs(bound - values[id]);
  const part = values[id] === 0 ? "" : ` (${percentAtLeast(gap / Math.abs(values[id]))})`;
  const amount = formatAmount(roundedUp(gap, gap < 1 ? 3 : Math.floor(Math.log10(gap)) + 3), unit);
  return [
    `No plan can be better by more than ${amount}${part}.`,
    ...(!keptSteady && gap > WIDE * Math.abs(values[id]) ? [wideInWords(instance)] : []),
  ];
}

function scoreInWords(instance: Instance, { score }: Checks, whose: Whose): string[] {
  if (!score) return [];
  const { recommended, bound, best } = score;
  if (bound - recommended <= SAME_SCORE) return [`No plan scores higher on ${whose} weights.`];
  // Where losses cancel part of the gains, a percentage of the score would mislead. A score of 1 is full reach.
  const isSmall = Math.abs(recommended) < 0.1 || instance.objectives.some(({ goal }) => goal === "min");
  const whole = isSmall ? 1 : Math.abs(recommended);
  const most = percentAtLeast((bound - recommended) / whole);
  const sentences = [
    isSmall
      ? `On ${whose} weights, no plan scores higher by more than ${most} of what the objectives could reach.`
      : `No plan scores more than ${most} higher on ${whose} weights.`,
  ];
  if (bound - best > WIDE * whole) sentences.push(wideInWords(instance));
  return sentences;
}

function wideInWords({ search }: Instance): string {
  const advice =
    search.effort === "thorough"
      ? "See whether other seeds agree, or mark the projects that are already decided as mandatory or excluded."
      : 'Run again with effort "thorough", which may find a better plan or narrow it.';
  return `That margin is wide, though it does not mean that so good a plan exists. ${advice}`;
}

/** A limit is never shown as less than it is. */
function percentAtLeast(part: number): string {
  return `${formatAmount(Math.max(0.01, roundedUp(100 * part, 2)))}%`;
}

function roundedUp(amount: number, digits: number): number {
  if (amount === 0) return 0;
  const unit = 10 ** (Math.floor(Math.log10(amount)) + 1 - digits);
  return Math.ceil(amount / unit - 1e-6) * unit;
}
