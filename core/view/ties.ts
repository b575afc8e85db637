import { sumOf } from "../instance/amounts.ts";
import { amountOf, type Instance, type Interaction, labelOf, type Rule } from "../instance/instance.ts";
import { capitalised } from "../instance/message.ts";
import { describeRule } from "../model/describe.ts";
import { availableOf } from "../model/limits.ts";
import { ledgersOf, sharedOutlayOf, totalOutlay } from "../model/outlays.ts";
import { decodeBits, isFunded } from "../model/portfolio.ts";
import { signed } from "./format.ts";
import type { Quantity } from "./money-words.ts";
import type { PlanView } from "./plan.ts";
import type { ResultView } from "./result-view.ts";

export type TieKind = "Synergy" | "Overlap" | "Trade-off" | "No effect" | "Needs" | "Together" | "Choice";

/** An interaction or a rule, as the network draws it. */
export interface Tie {
  kind: TieKind;
  /** For "Needs", the first needs the others. */
  members: string[];
  /** An interaction that is active, or a rule that is in play. */
  isLit: boolean;
  isRule: boolean;
  /** For choosing the largest interactions, and the largest rules. */
  size: number;
  describe: () => string;
}

function costsOf(instance: Instance, interaction: Interaction): Quantity[] {
  return ledgersOf(instance).map((ledger) => ({
    resource: ledger.resource,
    amount: totalOutlay([sharedOutlayOf(ledger, interaction)]),
  }));
}

export function kindOf(instance: Instance, interaction: Interaction): TieKind {
  const gains = [
    ...instance.objectives.map(({ id, goal }) => (goal === "min" ? -1 : 1) * amountOf(interaction.values, id)),
    ...costsOf(instance, interaction).map(({ amount }) => -amount),
  ];
  const [helps, hurts] = [gains.some((gain) => gain > 0), gains.some((gain) => gain < 0)];
  return helps ? (hurts ? "Trade-off" : "Synergy") : hurts ? "Overlap" : "No effect";
}

export function effectOf(instance: Instance, interaction: Interaction): string {
  return [
    ...instance.objectives.map((each) => ({ each, amount: amountOf(interaction.values, each.id) })),
    ...costsOf(instance, interaction).map(({ resource, amount }) => ({ each: resource, amount })),
  ]
    .filter(({ amount }) => amount !== 0)
    .map(({ each, amount }) => `${labelOf(each)} ${signed(amount, each.unit)}`)
    .join("; ");
}

/** A rule is in play when it leaves no slack: it then keeps some project out, or in. */
export function isInPlay(rule: Rule, funds: (id: string) => number): boolean {
  if ("project" in rule) return funds(rule.project) === 1;
  const count = sumOf(rule.projects.map(funds));
  return rule.type === "together" ? count > 0 : count === rule.count;
}

export function ruleInWords(rule: Rule, nameOf: (id: string) => string): string {
  const words = describeRule(rule, nameOf);
  return "count" in rule && !rule.name ? capitalised(words) : words;
}

/** The interactions in the file's order, and then the rules. Size is a part of the score, or of a limit. */
export function tiesOf({ criteria, indexOf, nameOf }: ResultView, plan: PlanView): Tie[] {
  const { instance } = plan;
  const active = new Set(plan.interactions);
  const worth = (values: Record<string, number>): number =>
    sumOf(
      instance.objectives.map(({ id }, k) => (criteria.weight[k] * Math.abs(amountOf(values, id))) / criteria.reach[k]),
    );
  const load = (interaction: Interaction): number =>
    sumOf(
      costsOf(instance, interaction).map(({ resource, amount }) =>
        Math.abs(amount / (availableOf(instance, resource) || 1)),
      ),
    );
  return [
    ...instance.interactions.map((interaction): Tie => ({
      kind: kindOf(instance, interaction),
      members: interaction.projects,
      isRule: false,
      isLit: active.has(interaction.id),
      size: worth(interaction.values) + load(interaction),
      describe: () => `${labelOf(interaction)}: ${effectOf(instance, interaction)}`,
    })),
    ...instance.rules.map((rule): Tie => {
      const members = "project" in rule ? [rule.project, ...rule.projects] : rule.projects;
      return {
        kind: "project" in rule ? "Needs" : rule.type === "together" ? "Together" : "Choice",
        members,
        isRule: true,
        isLit: isInPlay(rule, (id) => plan.funded[indexOf(id)]),
        size: sumOf(members.map((id) => worth(plan.amounts[indexOf(id)].values))) / members.length,
        describe: () => ruleInWords(rule, nameOf),
      };
    }),
  ];
}

/** Gives the part of the best plans in which a rule is in play. */
export function playOf({ data, indexOf }: ResultView): (rule: Rule) => number {
  const plans = data.plans.slice(0, data.frontCount).map(({ funded }) => decodeBits(funded));
  return (rule) => plans.filter((bits) => isInPlay(rule, (id) => isFunded(bits, indexOf(id)))).length / plans.length;
}
