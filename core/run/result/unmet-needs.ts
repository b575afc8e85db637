import { type Instance, isCarriedOut, labelOf } from "../../instance/instance.ts";
import { listOf, type Message, quote } from "../../instance/message.ts";
import type { PortfolioFacts } from "../../model/evaluate.ts";

const MOST_NAMED = 5;

/** The rules of a project that the user marks as done no longer bind, so what it requires may have been left out unseen. */
export function unmetNeedWarnings({ projects, rules }: Instance, plan: PortfolioFacts): Message[] {
  const byId = new Map(projects.map((project) => [project.id, project]));
  const funded = new Set(plan.projects);
  const nameOf = (id: string): string => quote(labelOf(byId.get(id) ?? { id }));
  const unmet = rules.flatMap((rule) => {
    const project = "project" in rule ? byId.get(rule.project) : undefined;
    if (project?.status !== "done" || isCarriedOut(project)) return [];
    const missing = rule.projects.filter((id) => !funded.has(id) && byId.get(id)?.status !== "done");
    const needed = ("count" in rule ? rule.count : undefined) ?? rule.projects.length;
    return rule.projects.length - missing.length < needed
      ? `${nameOf(project.id)} needs ${listOf(missing.map(nameOf), 3)}`
      : [];
  });
  if (unmet.length === 0) return [];
  const message = `What is marked as done is no longer held to its rules, and the plan does not fund all that it requires: ${listOf(unmet, MOST_NAMED)}. If that is still owed, make it mandatory.`;
  return [{ message, code: "unmetNeed" }];
}
