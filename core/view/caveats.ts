import { labelOf, type Override, own, progressOf } from "../instance/instance.ts";
import { type Doubt, type Message, plural, type Remark } from "../instance/message.ts";
import { overridesInForce } from "../instance/standing.ts";
import { commitmentsOf } from "../model/outlays.ts";
import { COSTLY_TO_RUN } from "../run/result/costly-to-run.ts";
import { tradeInWords } from "./effects.ts";
import { changeSize, dayOf, spoken } from "./format.ts";
import { changesInWords } from "./money-words.ts";
import type { PackedResult } from "./packed.ts";
import type { PlanView } from "./plan.ts";
import type { ResultView } from "./result-view.ts";

/** Such as "Fund 18 of 30 projects". What is done is no longer one of them. */
export function verdictInWords({ data }: ResultView, { projects }: PlanView): string {
  const open = data.instance.projects.filter(({ status }) => status !== "done");
  return `Fund ${projects.length.toLocaleString("en-US")} of ${plural(open.length, "project")}`;
}

/** Tells what is already committed from what is still to decide. Empty if nothing has begun. */
export function progressInWords(view: ResultView, plan: PlanView): string {
  const { projects, resources } = view.data.instance;
  const begun = projects.filter((project, j) => plan.funded[j] && progressOf(project)).length;
  const done = projects.filter(({ status }) => status === "done").length;
  const [resource] = resources;
  const { underway, upkeep, open } = commitmentsOf(view.data.instance, plan, resource);
  const [firm, rest] = [underway, open].map((amount) => spoken(amount, resource.unit));
  const running = changesInWords([{ resource, amount: upkeep }], "takes", spoken);
  return [
    begun > 0 &&
      `${labelOf(resource)}: ${firm} is already committed to ${plural(begun, "project")} under way, and ${rest} is still to decide, for ${plural(plan.projects.length - begun, "new one")}.`,
    done > 0 && `${plural(done, "other project is", "other projects are")} done.`,
    upkeep !== 0 && `Running what is done ${running} over the plan.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Such as "3 projects go on, and 5 start in 2028". */
export function startsInWords({ data }: ResultView, plan: PlanView): string {
  const { projects, periods = [] } = data.instance;
  const funded = projects.filter((_, j) => plan.funded[j]);
  const begun = funded.filter(progressOf).length;
  const first = funded.filter(({ id }) => own(plan.choices, id)?.start === periods[0]).length - begun;
  const starts = `${first.toLocaleString("en-US")} of the ${plural(funded.length - begun, begun > 0 ? "new project" : "funded project")} ${first === 1 ? "starts" : "start"} in ${periods[0]}`;
  return begun > 0 ? `${plural(begun, "project is", "projects are")} under way, and ${starts}` : starts;
}

export function doubtsInWords(doubts: Doubt[]): string {
  return `${plural(doubts.length, "open question")} about the list, which the plan takes no account of`;
}

/** The run's warnings, less those that have a place of their own. */
export function otherWarnings({ warnings }: PackedResult): Message[] {
  return warnings.filter(({ doubt, code }) => doubt === undefined && code !== COSTLY_TO_RUN);
}

export function hasDecisions({ instance, log }: PackedResult): boolean {
  return Boolean(log?.length) || overridesInForce(instance).length > 0;
}

/** Such as "Fund: Renew, 2028". */
export function rulingInWords({ choiceInWords }: ResultView, { project, fund, start, option }: Override): string {
  return fund ? ["Fund", choiceInWords(project, { start, option })].filter(Boolean).join(": ") : "Leave out";
}

/** What the overrides cost together, against the plan that there would be without them. */
export function priceOfOverrides(view: ResultView): string {
  const { withoutOverrides, plans } = view.data;
  if (!withoutOverrides) return "The price was not worked out.";
  const trade = tradeInWords(view, withoutOverrides.values, plans[0].values, 3);
  return trade ? `Against the plan without overrides: ${trade}.` : "The plan without overrides has the same totals.";
}

/** What a plan that was kept within a margin lacks of the best that was found. Undefined if it lacks nothing. */
export function givenUpInWords(view: ResultView): string | undefined {
  const { data, score } = view;
  const { instance, steady, checks, plans, rankedCount } = data;
  if (!checks.keptSteady || !steady?.givenUp) return undefined;
  const best = plans.slice(0, rankedCount).reduce((top, plan) => (score(plan.values) > score(top.values) ? plan : top));
  const trade = tradeInWords(view, best.values, plans[0].values);
  const part = changeSize(steady.givenUp).replace("<", "under ");
  if (!trade) return `It gives up ${part} of the best score found.`;
  return `Against the best plan found: ${trade}${instance.objectives.length === 1 ? ` (${part})` : ""}.`;
}

export function caveatsOf(view: ResultView): Remark[] {
  const { instance, log } = view.data;
  const overrides = overridesInForce(instance).length;
  const adoption = log?.findLast(({ kind }) => kind === "adoption");
  const givenUp = givenUpInWords(view);
  return [
    overrides > 0 && {
      label: `It has ${plural(overrides, "override")}`,
      text: `${priceOfOverrides(view)} Any proof holds given ${overrides === 1 ? "it" : "them"}.`,
    },
    adoption && {
      label: adoption.what,
      text: `Decided${adoption.by ? ` by ${adoption.by}` : ""} on ${dayOf(adoption.on)}${adoption.why ? `: ${adoption.why.replace(/\.$/, "")}` : ""}.`,
    },
    givenUp && { label: adoption ? "It is not the best found" : "Kept close to the plan before", text: givenUp },
  ].filter((caveat) => typeof caveat === "object");
}
