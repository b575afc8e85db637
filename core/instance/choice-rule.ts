// The rule of choice: how the recommendation is picked from the plans that keep every limit.

export const CHOICE_RULES = ["outranking", "score", "merit", "valueForMoney"] as const;
export type ChoiceRule = (typeof CHOICE_RULES)[number];

/** What going down the list does at the first project that there is no money for. */
export const AT_LINE = ["skip", "stop"] as const;
export type AtLine = (typeof AT_LINE)[number];

export const RULE_TITLES: Record<ChoiceRule, string> = {
  outranking: "The best balanced plan",
  score: "The highest total score",
  merit: "In order of merit",
  valueForMoney: "In order of value for money",
};

export const AT_LINE_TITLES: Record<AtLine, string> = {
  skip: "Pass it over, and go on down the list",
  stop: "Stop there",
};

interface Choosing {
  preferences?: { rule?: ChoiceRule; atLine?: AtLine };
  resources?: { totalOf?: string }[];
}

export function ruleOf({ preferences }: Choosing): ChoiceRule {
  return preferences?.rule ?? "outranking";
}

/** Whether projects are funded one by one, down a ranked list. The other rules compare whole plans. */
export function isInOrder(instance: Choosing): boolean {
  return ruleOf(instance) === "merit" || ruleOf(instance) === "valueForMoney";
}

export function stopsAtLine({ preferences }: Choosing): boolean {
  return preferences?.atLine === "stop";
}

/** What the list is in order of, within a sentence. */
export function orderNameOf(instance: Choosing): string {
  return ruleOf(instance) === "valueForMoney" ? "value for money" : "merit";
}

/** What runs out at the line. Of several resources it may be any, such as staff. */
export function wantAtLine({ resources = [] }: Choosing): "money" | "room" {
  return resources.filter(({ totalOf }) => totalOf === undefined).length > 1 ? "room" : "money";
}

/** The rule in a sentence, for a reader who has not heard of it. */
export function ruleInWords(instance: Choosing): string {
  if (ruleOf(instance) === "outranking")
    return "Projects are chosen together, by outranking: as a plan that no other clearly beats.";
  if (ruleOf(instance) === "score") return "Projects are chosen together, as the plan with the highest total score.";
  const line = stopsAtLine(instance)
    ? `stopping at the first that there is no ${wantAtLine(instance)} for`
    : "passing over any that does not fit";
  return `Projects are funded in order of ${orderNameOf(instance)}, ${line}.`;
}
