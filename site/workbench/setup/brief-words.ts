import { formatAmount, formatExact, withFewerDigits } from "../../../core/instance/amounts.ts";
import { isInOrder, ruleInWords } from "../../../core/instance/choice-rule.ts";
import { amountOf, type Instance, labelOf, type Objective } from "../../../core/instance/instance.ts";
import { listOf, plural } from "../../../core/instance/message.ts";
import { type Standing, standingsOf } from "../../../core/instance/standing.ts";
import { asPercentage } from "../../../core/instance/uncertainty.ts";
import { availableOf } from "../../../core/model/limits.ts";
import { type Amounts, COUNT } from "../../../core/setup/entries.ts";
import type { ConditionKey, SettingKey } from "../../../core/setup/settings.ts";
import { columnsNamed, entriesOf, inForce } from "../../../core/setup/setup.ts";
import { percent } from "../../../core/view/format.ts";
import { budgetsOf, isCapacity } from "../changes/budgets.ts";
import { titleCalled } from "../changes/columns.ts";
import type { Framing } from "../changes/framing.ts";

/** What each kind of settled project is, for one and for several, and the setting that marks such rows. */
const SETTLED: Record<Standing["cause"], [one: string, several: string, key?: ConditionKey]> = {
  mandatory: ["must be funded", "must be funded", "mandatory"],
  excluded: ["is ruled out", "are ruled out", "excluded"],
  underway: ["is under way", "are under way", "underway"],
  done: ["is done", "are done", "done"],
  overridden: ["is set by an override", "are set by overrides"],
};

/** What will be chosen, under which limits, and for what, in plain sentences. */
export function briefOf(framing: Framing, instance: Instance): string[] {
  return [
    choiceOf(framing, instance),
    limitsOf(framing, instance),
    overTimeOf(framing, instance),
    tiesOf(framing, instance),
    sureOf(instance),
    goalOf(instance),
    (instance.preferences.rule !== undefined || objectivesWithASay(instance).length > 1) && ruleInWords(instance),
  ].flatMap((sentence) => sentence || []);
}

function choiceOf(framing: Framing, instance: Instance): string {
  const { projects, periods } = instance;
  const causes = standingsOf(instance).map((standing) => standing?.cause);
  const also = [
    periods && `when each starts, from ${periods[0]} to ${periods.at(-1)}`,
    projects.some((project) => project.options) && "with which option",
  ].filter((text) => typeof text === "string");
  const settled = Object.entries(SETTLED).flatMap(([cause, [one, several, key]]) => {
    const count = causes.filter((each) => each === cause).length;
    const by = titlesIn(framing, key ? [key] : []);
    return count > 0 ? `${plural(count, one, several)}${by && ` (by ${by})`}` : [];
  });
  const filters = titlesIn(framing, ["where"]);
  return [
    `Choose which of ${plural(projects.length, "project")} to fund${also.map((text) => `, and ${text}`).join("")}.`,
    settled.length > 0 && `Of these, ${listOf(settled)}.`,
    filters && `Other rows are left out, by ${filters}.`,
    framing.setup.reviewer !== undefined &&
      "A project's scores are the means of its reviews, and its cost counts once.",
    framing.setup.criteria !== undefined && "A project's scores are the means of those on the reviewers' sheets.",
    framing.setup.snapshot !== undefined &&
      `Only each project's latest rows count, by ${titlesIn(framing, ["snapshot"])}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The columns that these settings are about. */
function titlesIn({ setup, columns }: Framing, keys: SettingKey[]): string {
  return listOf([...new Set(columnsNamed(inForce(setup), keys).map((name) => `“${titleCalled(columns, name)}”`))]);
}

/** A longer list of limits is given by its least and its most. */
const MOST_AMOUNTS = 6;

/** The figures are the instance's own, so they are those that the plan will be held to. */
function limitsOf(framing: Framing, instance: Instance): string {
  const { resources, shares, periods } = instance;
  const budgets = budgetsOf(framing);
  const inWords = (max: Amounts, unit: string | undefined): string => {
    if (!Array.isArray(max))
      return formatExact(max, unit) + (periods && periods.length > 1 ? " over all periods together" : "");
    const [least, most] = [Math.min(...max), Math.max(...max)].map((amount) => formatExact(amount, unit));
    if (least === most) return `${most} in each period`;
    if (max.length > MOST_AMOUNTS) return `between ${least} and ${most} a period`;
    return `${max.map((amount) => formatExact(amount, unit)).join(" / ")} by period`;
  };
  const areTeamsGuessed = budgets.some(({ resource, guessed }) => resource === undefined && guessed);
  const funds = resources.flatMap((resource) => {
    const { id, max, unit, past } = resource;
    if (max === undefined) return [];
    const budget = budgets.find((each) => each.resource === id);
    const amount =
      past && !Array.isArray(max)
        ? `${formatExact(withFewerDigits(availableOf(instance, resource) ?? max), unit)} from ${periods?.[0]} on`
        : inWords(max, unit);
    return { title: budget?.title ?? labelOf(resource), amount, isGuess: budget?.guessed !== undefined };
  });
  const teams = shares.filter(isCapacity).map(({ resource, by, group, max }) => ({
    title: (group ?? `Each ${by}`) + (resource === resources[0].id ? "" : `: ${resource}`),
    amount: inWords(max as number[], resources.find(({ id }) => id === resource)?.unit),
    isGuess:
      areTeamsGuessed &&
      !entriesOf(framing.setup, "share").some((share) => isCapacity(share) && share.group === group && !share.guessed),
  }));
  const given = [...funds, ...teams].flatMap(({ title, amount, isGuess }) => (isGuess ? [] : `${title} to ${amount}`));
  const open = [...funds, ...teams].flatMap(({ title, isGuess }) => (isGuess ? title : []));
  return [
    given.length > 0 && `Limit ${listOf(given)}.`,
    open.length > 0 && `Limit ${listOf(open)} to what you have yet to give under Budget.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function overTimeOf({ setup }: Framing, { resources, projects, periods = [] }: Instance): string {
  const rises = resources.flatMap(({ escalation, pricesOf = periods[0], ...named }) =>
    escalation === undefined ? [] : { pricesOf, words: `by ${asPercentage(escalation)} for ${labelOf(named)}` },
  );
  const base = listOf([...new Set(rises.map(({ pricesOf }) => pricesOf))]);
  const prices = setup.inflated ? "which the amounts by year already include" : `from those of ${base}`;
  const parts = projects.flatMap((project) => [project, ...(project.options ?? [])]);
  const paying = resources.filter(({ id }) => parts.some(({ recurring }) => amountOf(recurring, id) !== 0));
  return [
    rises.length > 0 && `Raise prices in each period ${listOf(rises.map(({ words }) => words))}, ${prices}.`,
    paying.length > 0 &&
      `Once a project has ended, count what it costs or saves to run against ${listOf(paying.map(labelOf))} in every period.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function tiesOf(framing: Framing, { rules, shares, interactions }: Instance): string {
  const waiting = new Set(rules.flatMap((rule) => ("project" in rule ? rule.project : [])));
  const by = titlesIn(framing, ["after", "before", "requires"]);
  const others = rules.filter((rule) => !("project" in rule)).length;
  const bounded = new Set(shares.flatMap((share) => (isCapacity(share) ? [] : share.by)));
  const ties = [
    waiting.size > 0 && `${plural(waiting.size, "project")} that must have others first${by && ` (by ${by})`}`,
    others > 0 && `${plural(others, "rule")} on what goes together`,
    bounded.size > 0 && `fair shares by ${listOf([...bounded])}`,
    interactions.length > 0 && plural(interactions.length, "interaction"),
  ].filter((text) => typeof text === "string");
  return ties.length > 0 ? `Allow for ${listOf(ties)}.` : "";
}

function sureOf({ resources, objectives }: Instance): string {
  return [
    ...resources.map(
      (each) => each.confidence && `Stay within ${labelOf(each)} ${asPercentage(each.confidence)} of the time.`,
    ),
    ...resources.map(
      ({ min, unit, ...named }) =>
        typeof min === "number" && `Bring ${labelOf(named)} to at least ${formatAmount(min, unit)}.`,
    ),
    ...objectives.map(
      ({ target, goal, unit, ...named }) =>
        target !== undefined &&
        `${goal === "min" ? "Keep" : "Bring"} ${labelOf(named)} to at ${goal === "min" ? "most" : "least"} ${formatAmount(target, unit)}.`,
    ),
  ]
    .filter(Boolean)
    .join(" ");
}

/** One with neither a weight nor a veto has no say in the choice. */
function objectivesWithASay({ objectives }: Instance): Objective[] {
  return objectives.filter(({ weight, veto }) => weight > 0 || veto !== null);
}

function goalOf(instance: Instance): string {
  const objectives = objectivesWithASay(instance);
  const total = objectives.reduce((sum, { weight }) => sum + weight, 0);
  const [only, other] = objectives;
  const weights = objectives.map(
    (each) =>
      `${labelOf(each)}${other ? ` (${percent(each.weight / total)})` : ""}${each.goal === "min" ? ", of which less is better" : ""}`,
  );
  if (isInOrder(instance)) return `Work out each project's merit from ${listOf(weights, objectives.length)}.`;
  if (!other && only.id === COUNT && only.goal === "max") return "Fund as many projects as it can.";
  if (!other) return `Get the ${only.goal === "min" ? "least" : "most"} ${labelOf(only)} in total.`;
  const aims = objectives.map(
    (each) => `${each.goal === "min" ? "less" : "more"} ${labelOf(each)} (${percent(each.weight / total)})`,
  );
  return `Balance ${listOf(aims)}.`;
}
