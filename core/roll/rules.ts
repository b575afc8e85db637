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
  const stood = new Set(previous.instance.rules.map((was) => keyOf(inTodaysIds(was, idsToday))));
  // Beside the whole rule, only what is left of one that asks for so many projects would ask for too much.
  const places = new Map(
    rules.flatMap((rule, at) =>
      ["atLeast", "exactly"].includes(rule.type) && !stood.has(keyOf(rule)) ? [[keyOf(rule), at]] : [],
    ),
  );
  for (const rule of lasting) {
    const eased = keyOf(
      withMembers(
        rule,
        rule.projects.filter((id) => !lost.has(id)),
      ),
    );
    rules[places.get(eased) ?? rules.length] = rule;
    places.delete(eased);
  }
  const names = [...new Set(lasting.flatMap(idsNamedIn))].flatMap((id) => lost.get(id) ?? []).map(labelOf);
  const message = `The previous plan's rules about ${listOf(names.map(quote), MOST_NAMED)} still hold, though that work is done and no longer in the list. To end them, list it without them.`;
  return { rules, warnings: [{ path: [], message }] };
}

function keyOf(rule: Rule | undefined): string {
  return JSON.stringify([rule?.type, rule && "count" in rule && rule.count, rule?.projects.toSorted()]);
}

/** It asks for no more of its projects than are left. */
function withMembers(rule: Rule, projects: string[]): Rule {
  const count = "count" in rule && rule.count !== undefined && { count: Math.min(rule.count, projects.length) };
  return { ...rule, projects, ...count };
}

function inTodaysIds(was: Rule, idsToday: Map<string, string>): Rule | undefined {
  const rule = withMembers(
    was,
    was.projects.flatMap((id) => idsToday.get(id) ?? []),
  );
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
