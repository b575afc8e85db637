import { agreementAmong } from "../core/analysis/plans/agreement.ts";
import { formatAmount } from "../core/instance/amounts.ts";
import { type Instance, labelOf, progressOf } from "../core/instance/instance.ts";
import { listOf, plural } from "../core/instance/message.ts";
import { overridesInForce } from "../core/instance/standing.ts";
import { describeMove } from "../core/model/describe.ts";
import type { PortfolioFacts } from "../core/model/evaluate.ts";
import { commitmentsOf, spentResources } from "../core/model/outlays.ts";
import type { Result } from "../core/run/result/result.ts";
import { points } from "../core/view/motion.ts";
import { columns } from "./terminal.ts";

const MOST_LISTED = 12;

/** What a result sets beside its recommendation: work that has begun, overrides, the previous one, the scenarios and the stakeholders. */
export function summariseComparisons(result: Result): string[] {
  const { instance } = result;
  return instance
    ? [
        ...progress(instance, result),
        ...overrides(instance, result),
        ...steadiness(instance, result),
        ...scenarios(instance, result),
        ...stakeholders(instance, result),
      ]
    : [];
}

function progress(instance: Instance, { front: [plan] }: Result): string[] {
  if (!plan) return [];
  const { projects } = instance;
  const funded = new Set(plan.projects);
  const begun = projects.filter((project) => funded.has(project.id) && progressOf(project)).length;
  const done = projects.filter(({ status }) => status === "done").length;
  if (begun + done === 0) return [];
  const rows = spentResources(instance).flatMap((resource): [string, string][] => {
    const { underway, upkeep, open } = commitmentsOf(instance, plan, resource);
    const parts = [
      begun > 0 && `${formatAmount(underway, resource.unit)} already committed`,
      upkeep !== 0 && `${formatAmount(upkeep, resource.unit)} to run what is done`,
    ].filter(Boolean);
    const rest = `${formatAmount(open, resource.unit)} still to decide`;
    return parts.length > 0 ? [[labelOf(resource), [...parts, rest].join(", ")]] : [];
  });
  return [
    `Of the funded projects, ${plural(begun, "is", "are")} under way.${done > 0 ? ` ${plural(done, "other is", "others are")} done.` : ""}`,
    ...(rows.length > 0 ? columns(rows) : []),
  ];
}

function overrides(instance: Instance, { front: [plan], withoutOverrides }: Result): string[] {
  const count = overridesInForce(instance).length;
  if (count === 0 || !plan) return [];
  const fact = `The plan has ${plural(count, "override")}.`;
  if (!withoutOverrides) return [`${fact} No plan was found without ${count > 1 ? "them" : "it"}.`];
  const rows = instance.objectives.map((objective): [string, string] => {
    const [is, was] = [plan, withoutOverrides].map(({ values }) => formatAmount(values[objective.id], objective.unit));
    return [labelOf(objective), `${was}, against ${is}`];
  });
  return [
    `${fact} Outrank's own advice ${compare(instance, withoutOverrides, plan, "as this plan does")}, and gives:`,
    ...columns(rows),
  ];
}

function steadiness({ projects }: Instance, { steady }: Result): string[] {
  if (!steady) return [];
  const { previous, broken, changes } = steady;
  if (previous === "kept") return ["The previous recommendation stands."];
  const cause =
    previous === "beaten"
      ? "A clearly better plan was found than the previous one"
      : `The previous plan breaks this: ${broken.join("; ")}`;
  const rows = changes
    .slice(0, MOST_LISTED)
    .map(({ id, label, change, from = {}, to = {}, because }): [string, string] => {
      const project = projects.find((each) => each.id === id) ?? {};
      return [label, `${change === "moved" ? describeMove(project, from, to) : change}. ${because}`];
    });
  const more = changes.length - rows.length;
  return [
    `${cause}. That takes ${plural(changes.length, "change")}:`,
    ...columns(rows),
    ...(more > 0 ? [`  and ${more} more.`] : []),
  ];
}

function scenarios(instance: Instance, { scenarios: outcomes, front }: Result): string[] {
  if (!outcomes) return [];
  const rows = outcomes.map(({ recommendation, errors }, at): [string, string] => [
    labelOf(instance.scenarios?.[at] ?? outcomes[at]),
    recommendation ? compare(instance, recommendation, front.at(0)) : errors[0].message,
  ]);
  return ["Scenarios", ...columns(rows)];
}

function stakeholders(instance: Instance, { stakeholders: outcomes, compromise, front }: Result): string[] {
  if (!outcomes || !compromise) return [];
  const rows = outcomes.map(({ id, regret }, at): [string, string] => [
    labelOf(instance.stakeholders?.[at] ?? { id }),
    `${points(100 * regret)} with the recommendation, ${points(100 * compromise.regrets[id])} with the compromise`,
  ]);
  return [
    "What each stakeholder gives up, against their own best plan. 100 points is about the most they could get",
    ...columns(rows),
    `The compromise ${compare(instance, compromise, front[0])}.`,
  ];
}

function compare(
  instance: Instance,
  plan: PortfolioFacts,
  recommendation: PortfolioFacts | undefined,
  same: string = "as recommended",
): string {
  const funds = `funds ${plural(plan.projects.length, "project")}`;
  if (!recommendation) return funds;
  const projects = agreementAmong(instance, [recommendation, plan]);
  const counts = {
    added: projects.filter(({ choices: [was, is] }) => !was && is).length,
    dropped: projects.filter(({ choices: [was, is] }) => was && !is).length,
    "moved or resized": projects.filter(({ varies }) => varies).length,
  };
  const changes = Object.entries(counts).flatMap(([change, count]) => (count > 0 ? `${count} ${change}` : []));
  return changes.length > 0 ? `${funds}: ${listOf(changes)}` : `${funds}, just ${same}`;
}
