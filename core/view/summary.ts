import type { Format } from "../instance/amounts.ts";
import { ruleInWords } from "../instance/choice-rule.ts";
import type { Doubt, Remark } from "../instance/message.ts";
import { costlyToRunInWords } from "../run/result/costly-to-run.ts";
import { otherTotalInWords } from "../validation/reconciliation.ts";
import { type Assurance, assuranceOf } from "./assurance.ts";
import { caveatsOf } from "./caveats.ts";
import { sinceLastRun } from "./changes.ts";
import { choiceRemarksOf } from "./choice.ts";
import { spoken } from "./format.ts";
import { runningInWords, waitingInWords } from "./money-words.ts";
import type { PlanView } from "./plan.ts";
import { progressInWords } from "./progress.ts";
import type { ResultView } from "./result-view.ts";
import { riskHeadlineOf } from "./risk.ts";
import { verdictInWords } from "./totals.ts";

/** What every output says of a plan before anything else. */
export interface Summary {
  /** Such as "Fund 18 of 30 projects". */
  verdict: string;
  /** The rule of choice, where the user has named one. */
  rule?: string;
  /** How sure we are. Only the recommendation and a scenario's plan are claimed to be best. */
  assurance?: Assurance & { isProved: boolean };
  /** The open questions about the list, on which any claim depends. */
  doubts: Doubt[];
  /** What is committed already. Empty if nothing has begun. */
  progress: string;
  /** What may make the plan wrong or unaffordable, though it keeps every limit. */
  alerts: Remark[];
  caveats: Remark[];
  risk?: Remark;
  /** What it costs to run, and what waiting adds. */
  money: (Remark & { id: "running" | "waiting" })[];
  /** Why the recommendation leads the others. */
  choice: Remark[];
  /** What became of the last run's recommendation. */
  since?: string;
}

export function summaryOf(view: ResultView, plan: PlanView, format: Format = spoken): Summary {
  const { data } = view;
  const { instance, index } = plan;
  const doubts = data.reading?.doubts ?? [];
  const checks = index === 0 ? data.checks : data.scenarios?.find((each) => each.plan === index)?.checks;
  const whose = view.scenarioOf(index)?.weights ? "the scenario's" : "your";
  const assurance = checks && assuranceOf(instance, checks, plan.values, whose);
  // An adopted plan is its own "last plan", and to say that it stands would hide that it took another's place.
  const isAdopted = data.log?.at(-1)?.kind === "adoption" && data.steady?.changes.length === 0;
  const { alerts, money } = moneySummaryOf(plan, format);
  const otherTotal = otherTotalInWords(data.reading?.reconciliation);
  const isInDoubt = doubts.length > 0 || otherTotal !== undefined;
  return {
    verdict: verdictInWords(plan),
    rule: checks && instance.preferences.rule && ruleInWords(instance),
    assurance: assurance && {
      ...assurance,
      label: assurance.label + (isInDoubt ? ", if the list was read rightly" : ""),
      isProved: assurance.label.startsWith("Proved") && !isInDoubt,
    },
    doubts,
    progress: progressInWords(plan, format),
    alerts: otherTotal ? [otherTotal, ...alerts] : alerts,
    money,
    caveats: caveatsOf(view, plan),
    risk: riskHeadlineOf(view, plan),
    choice: index === 0 ? choiceRemarksOf(view) : [],
    since: index > 0 || isAdopted ? undefined : sinceLastRun(data),
  };
}

/** The part of it that is about running costs and waiting, for an output that has no use for the rest. */
export function moneySummaryOf(plan: PlanView, format: Format = spoken): Pick<Summary, "alerts" | "money"> {
  const { instance } = plan;
  const money = { running: runningInWords(instance, plan, format), waiting: waitingInWords(instance, plan, format) };
  return {
    alerts: costlyToRunInWords(instance, plan, format),
    money: (["running", "waiting"] as const).flatMap((id) => (money[id] ? { ...money[id], id } : [])),
  };
}

/** In order of what matters most, for an output that lists them. */
export function remarksIn({ alerts, caveats, risk, money, choice }: Summary): Remark[] {
  return [...alerts, ...caveats, ...(risk ? [risk] : []), ...money, ...choice];
}
