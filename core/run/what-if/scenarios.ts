import { bindingLimits } from "../../analysis/plans/binding.ts";
import { Anchor } from "../../analysis/steady/anchor.ts";
import type { Instance } from "../../instance/instance.ts";
import type { Effort } from "../../instance/schema.ts";
import type { Carried } from "../../roll/carried.ts";
import { underScenario } from "../../model/scenario.ts";
import { compiled } from "../compiled.ts";
import type { Result, ScenarioResult } from "../result/result.ts";
import { asMember, describerOf, type Reduction, UNCHECKED } from "../verdict/outcome.ts";
import { type Reached, scaledBy, SCALES } from "./curves.ts";
import { settle, type Settled } from "./settle.ts";
import { asksTheSame, changesOf, variantOf } from "./variants.ts";
import { settleWithoutOverrides } from "./without-overrides.ts";

/** The reducer checks the scenarios one after another, so each gets a step less effort than the plan itself. */
const CHECKING_EFFORT: Record<Effort, Effort> = { quick: "quick", normal: "quick", thorough: "normal" };
/** From each scenario, this many portfolios go on to the others. */
const PASSED_ON = 20;

export interface Answers extends Pick<Result, "scenarios" | "withoutOverrides"> {
  /** The best portfolios of each, which the plan itself may have a use for. */
  leaders: string[];
  /** The points of the budget curve that a scenario asks for too, and has answered with more care. */
  curve: Reached[];
}

/**
 * Answers each scenario steadily from the plan's recommendation, if it has one, with what its shards `found`. The plan without
 * overrides goes on from `unaided`, the previous such plan.
 */
export async function decideScenarios(
  instance: Instance,
  found: string[][],
  own: Settled | undefined,
  unaided: Carried | undefined,
  reduction: Reduction,
): Promise<Answers> {
  const answers: Answers = { leaders: [], curve: [] };
  const plain = compiled(instance);
  const leader = own?.pool.front[0].member;
  const shared = [...(own?.pool.archive() ?? []), ...found.flatMap((portfolios) => portfolios.slice(0, PASSED_ON))];
  for (const [index, change] of changesOf(instance).entries()) {
    if (change.withoutOverrides && !own) continue;
    const variant = variantOf(instance, change, { effort: CHECKING_EFFORT[instance.search.effort] });
    const { problem } = variant;
    const known = [...found[index], ...shared, ...answers.leaders];
    const outcome =
      own && asksTheSame(variant, plain)
        ? own
        : own && change.withoutOverrides
          ? await settleWithoutOverrides(variant, { ...own, problem: plain.problem }, unaided, known, reduction)
          : await settle(variant, leader && new Anchor(problem, leader.bits), known, reduction);
    const id = instance.scenarios?.[index]?.id ?? "";
    const add = (result: ScenarioResult): void => void (answers.scenarios ??= []).push(result);
    if ("error" in outcome) {
      const errors = [{ message: outcome.error.message, where: `scenarios[${index}]` }];
      if (!change.withoutOverrides) add({ id, status: outcome.status, checks: UNCHECKED, errors });
      continue;
    }
    const { pool, checks } = outcome;
    const [first] = pool.front;
    const describe = describerOf(problem, pool.allocation?.portfolio ?? leader ?? first.member);
    if (change.withoutOverrides) answers.withoutOverrides = { ...describe(first.member), checks };
    else add({ id, status: "solved", recommendation: asMember(first, describe), checks, errors: [] });
    answers.leaders.push(...pool.archive().slice(0, PASSED_ON));
    const scale = SCALES.find((each) => isScaledBy(instance, problem.instance, each));
    if (scale) answers.curve.push({ scale, portfolio: first.member, binding: bindingLimits(problem, first.member) });
  }
  return answers;
}

function isScaledBy(instance: Instance, changed: Instance, scale: number): boolean {
  const scaled = underScenario(instance, scaledBy(instance, scale));
  return (["resources", "objectives", "overrides", "projects"] as const).every(
    (key) => JSON.stringify(scaled[key]) === JSON.stringify(changed[key]),
  );
}
