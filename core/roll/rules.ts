// In a table a rule stands in a project's row, so it leaves the file when that does. Finished work is bound by it all the same.
import { labelOf } from "../instance/instance.ts";
import { type Finding, listOf, quote } from "../instance/message.ts";
import { idsNamedIn } from "../instance/renumbering.ts";
import type { InstanceInput } from "../instance/schema.ts";
import type { Passage } from "./passage.ts";
import type { ProjectInput } from "./projects.ts";
import { MOST_NAMED } from "./work-cautions.ts";

type Rule = NonNullable<InstanceInput["rules"]>[number];

/**
 * Today's rules, and the previous plan's about finished work that has left both the file and its rules. One that has only lost
 * that work from its members has it back. `idsToday` follows the previous plan's projects.
 */
export function withLastingRules(
  { previous }: Passage,
  { rules: given, projects }: Pick<InstanceInput, "rules" | "projects">,
  idsToday: Map<string, string>,
): { rules: Rule[] | undefined; warnings: Finding[] } {
  const named = new Set(given?.flatMap(idsNamedIn));
  const done = new Map(projects.flatMap((each) => (each.status === "done" ? [[each.id, each]] : [])));
  const lost = new Map([...done].filter(([id, { past }]) => past?.isUnlisted && !named.has(id)));
  const lasting = (lost.size > 0 ? previous.instance.rules : []).flatMap((was) => {
    const rule = inTodaysIds(was, idsToday);
    const part = rule && partAbout(rule, lost);
    return part && idsNamedIn(part).some((id) => !done.has(id)) ? part : [];
  });
  if (lasting.length === 0) return { rules: given, warnings: [] };

  const rules = [...(given ?? [])];
  const keyOf = (rule: Rule): string => JSON.stringify([rule.type, rule.projects.filter((id) => !lost.has(id)).sort()]);
  const places = new Map(rules.flatMap((rule, at) => ("project" in rule ? [] : [[keyOf(rule), at]])));
  for (const rule of lasting) {
    rules[places.get(keyOf(rule)) ?? rules.length] = rule;
    places.delete(keyOf(rule));
  }
  const names = [...new Set(lasting.flatMap(idsNamedIn))].flatMap((id) => lost.get(id) ?? []).map(labelOf);
  const message = `The previous plan's rules about ${listOf(names.map(quote), MOST_NAMED)} still hold, though that work is done and no longer in the list. To end them, list it without them.`;
  return { rules, warnings: [{ path: [], message }] };
}

/** It asks for no more of its projects than are left. */
function inTodaysIds(was: Rule, idsToday: Map<string, string>): Rule | undefined {
  const projects = was.projects.flatMap((id) => idsToday.get(id) ?? []);
  const count = "count" in was && was.count !== undefined && { count: Math.min(was.count, projects.length) };
  const rule = { ...was, projects, ...count };
  if (!("project" in rule)) return rule;
  const project = idsToday.get(rule.project);
  return project === undefined ? undefined : { ...rule, project };
}

/** What a listed project needs of finished work is met, so all that can be left of such a rule is a lag. */
function partAbout(rule: Rule, lost: Map<string, ProjectInput>): Rule | undefined {
  if (!("project" in rule) || lost.has(rule.project))
    return idsNamedIn(rule).some((id) => lost.has(id)) ? rule : undefined;
  const lag = rule.type === "after" ? (rule.lag ?? 0) : 0;
  const projects = rule.projects.filter((id) => lag > (lost.get(id)?.past?.endedAgo ?? Infinity));
  return projects.length > 0 ? { ...rule, projects } : undefined;
}
