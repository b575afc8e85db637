import { formatAmount } from "../../instance/amounts.ts";
import { isInOrder, stopsAtLine } from "../../instance/choice-rule.ts";
import { type Instance, labelOf, type Project, type Resource } from "../../instance/instance.ts";
import { listOf, type Message, quote } from "../../instance/message.ts";
import { standingInWords, standingsOf } from "../../instance/standing.ts";
import { startsOf } from "../../instance/timing.ts";
import type { PortfolioFacts } from "../../model/evaluate.ts";
import { amountUnder, Ledger } from "../../model/ledger.ts";
import { availableOf } from "../../model/limits.ts";
import { messageOf, type Remedy } from "../../setup/note.ts";

/** Says why a plan funds nothing, or leaves most of the first resource unspent. Both are more often a slip than a wish. */
export function idleBudgetWarnings(instance: Instance, plan: PortfolioFacts): Message[] {
  const [{ id, unit }] = instance.resources;
  const [used, limit] = [plan.usage[id], availableOf(instance, instance.resources[0]) ?? 0];
  if (plan.projects.length > 0 && !(used >= 0 && used < limit / 2)) return [];
  const fact =
    plan.projects.length === 0
      ? "The plan funds nothing."
      : `The plan uses only ${formatAmount(used, unit)} of the ${formatAmount(limit, unit)} allowed for ${quote(labelOf(instance.resources[0]))}.`;
  const hasMinimised = instance.objectives.some(({ goal, weight }) => goal === "min" && weight > 0);
  const remedies: Remedy[] = hasMinimised
    ? [{ purpose: "count 1 as best, if what is minimised is a rank", setting: "rank" }]
    : [];
  return [messageOf({ message: `${fact} ${reasonFor(instance, plan)}`, code: "idleBudget", remedies })];
}

function reasonFor(instance: Instance, plan: PortfolioFacts): string {
  const { projects, objectives, resources, shares, rules, periods } = instance;
  const standings = standingsOf(instance);
  const funded = new Set(plan.projects);
  const others = projects.filter(({ id }, j) => !funded.has(id) && !standings[j]);
  if (others.length === 0) {
    const causes = new Set(
      projects.flatMap((project, j) => (standings[j]?.fund === false ? standingInWords(project, standings[j]) : [])),
    );
    return causes.size > 0
      ? `Every other project is ${listOf([...causes], 8, "or")}.`
      : "That pays for every project, so there was nothing to choose. Check that the limit and the costs are in the same unit.";
  }
  if (isInOrder(instance))
    return stopsAtLine(instance)
      ? "The list stops at the first project that there is no room for. A part award, or passing over that project, may use the rest."
      : "No other project could be funded when the list came to it. The report gives the reason for each.";
  const valuesOf = (project: Project, id: string): number[] =>
    (project.options ?? [undefined]).map((option) => amountUnder(project, option, "values", id));
  const counted = objectives.filter(({ weight }) => weight > 0);
  const minimised = counted.filter(({ goal }) => goal === "min");
  const namesOf = (list: { id: string; name?: string }[]): string => listOf(list.map(labelOf).map(quote));
  const gaining = others.filter((project) =>
    counted.some(({ id, goal }) => valuesOf(project, id).some((value) => (goal === "min" ? value < 0 : value > 0))),
  );
  if (gaining.length === 0 && minimised.length === counted.length)
    return `You asked only for less of ${namesOf(minimised)}, and the less is funded, the less there is. Add an objective to maximise.`;
  if (gaining.length === 0)
    return `No other project adds anything to ${namesOf(counted)}. Check that their values are filled in, and that it is the column you meant.`;

  const rooms = new Map(
    resources.map((resource) => [resource, (availableOf(instance, resource) ?? Infinity) - plan.usage[resource.id]]),
  );
  const isShort = (project: Project, resource: Resource): boolean => {
    const ledger = new Ledger(instance, resource);
    return (project.options ?? [undefined]).every((option) =>
      startsOf(periods, project, option).every(
        (start) => ledger.totalOf({ project, option, start }) > (rooms.get(resource) ?? 0),
      ),
    );
  };
  if (gaining.every((project) => resources.some((resource) => isShort(project, resource)))) {
    const short = resources.filter((resource) => gaining.some((project) => isShort(project, resource)));
    // Where the past has spent the money, the units are not to blame.
    const advice = instance.pastPeriods ? "" : " Check that limits and costs are in the same unit.";
    return `Each other project that is worth something needs more of ${namesOf(short)} than is left.${advice}`;
  }
  const limits = [
    shares.length > 0 && "shares",
    rules.length > 0 && "rules",
    objectives.some(({ target }) => target !== undefined) && "targets",
    resources.some(({ confidence }) => confidence !== undefined) && "reserves for overruns",
    periods && "periods' own limits",
  ].filter((each) => typeof each === "string");
  const causes = [
    minimised.length > 0 && `they would add to ${namesOf(minimised)}, which you asked to minimise (try a lower weight)`,
    limits.length > 0 && `the ${listOf(limits, 8, "or")} hold them back`,
  ].filter((each) => each !== false);
  return `Other projects would fit it, but ${causes.join(", or ") || "their interactions take away what they bring"}. The report gives the reason for each.`;
}
