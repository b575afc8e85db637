import { editsBetween } from "../analysis/steady/edits.ts";
import { narrowedTo } from "../input/repeating.ts";
import { questionOf, type StoredResult } from "../input/stored-result.ts";
import type { Instance } from "../instance/instance.ts";
import { textOf } from "../instance/text-of.ts";
import type { Repeat, Result } from "../run/result/result.ts";
import { validate } from "../validation/validate.ts";
import { compareClaims } from "./claims.ts";

/** The result, saying how it compares with the `stored` one if it repeats one. */
export function withRepeat(result: Result, stored: StoredResult | undefined): Result {
  if (!stored || !result.instance) return result;
  const isSameRecommendation = stored.status === result.status && agree(stored.front.at(0), result.front.at(0), PLAN);
  const { isSamePlans, differences } = compareClaims(stored, result);
  const repeat: Repeat = {
    of: stored.run.startedAt,
    isSame: isSamePlans && differences.length === 0,
    isSamePlans,
    isSameRecommendation,
    differences,
    causes: [
      ...askedOtherwise(stored, result.instance, result.run),
      ...unrepeatable(stored, result.run),
      ...cutShort(stored.run, "That run"),
      ...cutShort(result.run, "This run"),
    ],
  };
  return { ...result, repeat };
}

/** What makes two recommendations the same, however they rank. */
const PLAN = ["projects", "choices", "values", "usage"];

function agree(was: object = {}, is: object = {}, keys: string[]): boolean {
  return keys.every((key) => textOf(Reflect.get(was, key)) === textOf(Reflect.get(is, key)));
}

/** What flags, a setup or another previous plan have changed. */
function askedOtherwise(stored: StoredResult, instance: Instance, run: Result["run"]): string[] {
  const { seed, shards, effort } = run;
  const settings = Object.entries({ seed: "seed", shards: "number of shards", effort: "effort" });
  const { instance: asked } = validate(questionOf(stored));
  const edits = asked ? editsBetween({ ...asked, search: { ...asked.search, seed, shards, effort } }, instance) : [];
  const kept = stored.run.previous && narrowedTo(instance, stored.run.previous);
  const isOtherPlan = textOf(kept) !== textOf(run.previous) && run.previous?.since !== unrecorded(stored);
  return [
    ...settings.flatMap(([key, title]) => {
      const [was, is] = [stored.run, run].map((each) => String(Reflect.get(each, key)));
      return was === is ? [] : `The ${title} is ${is}, and was ${was}.`;
    }),
    ...edits.map((edit) => `The instance is not the same. ${edit}.`),
    ...(isOtherPlan && run.previous ? ["This run was kept near a previous plan that the first was not given."] : []),
  ];
}

/** What the first run had, and its result does not hold. */
function unrepeatable(stored: StoredResult, run: Result["run"]): string[] {
  const since = unrecorded(stored);
  const causes = [
    !stored.reach && "An earlier release made that result, and its search or its rules may have been others.",
    stored.run.continued &&
      "That run went on from the plans that an earlier one had found, which a result does not hold.",
    since !== undefined &&
      run.previous?.since !== since &&
      `That run was kept near the plan of ${since}, which its result does not hold. Give that plan as the previous one.`,
  ];
  return causes.filter((cause) => typeof cause === "string");
}

/** When the previous run started, if a steady run left no record of its plan. */
function unrecorded({ steady, run }: StoredResult): string | undefined {
  return run.previous ? undefined : steady?.since;
}

function cutShort({ hitTimeLimit, stopped, missingShards = [] }: StoredResult["run"], subject: string): string[] {
  const causes = [
    hitTimeLimit && `${subject} was cut short by its time limit.`,
    stopped && `${subject} was stopped early.`,
    missingShards.length > 0 && `${subject} was partial: some of its searches failed.`,
  ];
  return causes.filter((cause) => typeof cause === "string");
}
