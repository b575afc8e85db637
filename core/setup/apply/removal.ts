import { listOf, quote } from "../../instance/message.ts";
import type { Notebook } from "../note.ts";
import { type Draft, type Fields, isFields, listIn, objectsIn } from "./draft.ts";

/** A project that is no longer in the list. */
export interface Gone {
  id: unknown;
  label: string;
  /** A filter left it out, so the user said nothing of this one project, nor of the rules that name it. */
  isFiltered?: boolean;
  /** Of those: it was left out for want of a usable cost. */
  isIncomplete?: boolean;
}

/** Takes these projects out of all that names them. A prerequisite that has gone counts as met. */
export function forgetProjects(draft: Draft, gone: Gone[], notes: Notebook): void {
  const byId = new Map(gone.map((each) => [each.id, each]));
  const stays = (id: unknown): boolean => !byId.has(id);
  const isStillOverridden = (override: unknown): boolean => !isFields(override) || stays(override.project);
  const names = new Map(objectsIn(draft.data.projects).map(({ id, name }) => [id, name]));
  const labelOfId = (id: unknown): string => quote(byId.get(id)?.label ?? String(names.get(id) ?? id));

  warnOfFiltered(draft, byId, notes);
  draft.keep("overrides", isStillOverridden);
  for (const scenario of objectsIn(draft.data.scenarios))
    for (const key of ["fund", "exclude", "overrides"].filter((each) => Array.isArray(scenario[each])))
      scenario[key] = listIn(scenario[key]).filter(key === "overrides" ? isStillOverridden : stays);
  draft.keep("interactions", (interaction) => survivesAsInteraction(interaction, stays));
  draft.keep("rules", (rule) => {
    const lost = listIn(rule.projects).filter((id) => !stays(id));
    if (!stays(rule.project) || lost.length === 0) return stays(rule.project);
    const left = listIn(rule.projects).filter(stays);
    const warn = (message: string): void => void notes.warnings.push({ message, code: "ruleEased" });
    const missing = listOf(lost.map(labelOfId));
    rule.projects = left;
    if (rule.type === "atLeast" || rule.type === "exactly") {
      // Without projects that the user removed such a rule cannot be met, and the run says so.
      if (!lost.every((id) => byId.get(id)?.isFiltered)) return true;
      if (Number(rule.count) > left.length) {
        warn(
          `A rule asks for ${String(rule.count)} of its projects, but has lost ${missing}. It now asks for ${left.length}.`,
        );
        rule.count = left.length;
      }
      return left.length > 0;
    }
    if (rule.project === undefined) return left.length > Number(rule.count ?? 1);
    if (typeof rule.count === "number" && rule.count <= left.length) return left.length > 0;
    delete rule.count;
    warn(`${labelOfId(rule.project)} needs ${missing}, which is no longer in the list, so that counts as met.`);
    return left.length > 0;
  });
}

/** It still needs as many funded members as it did, so it goes once there are too few. */
function survivesAsInteraction(interaction: Fields, stays: (id: unknown) => boolean): boolean {
  const members = listIn(interaction.projects);
  const left = members.filter(stays);
  if (left.length === members.length) return true;
  const least = Number(interaction.min ?? interaction.max ?? members.length);
  Object.assign(interaction, { projects: left, min: least });
  return left.length >= Math.max(1, least);
}

/** Whoever set a filter may not have thought of the rules. */
function warnOfFiltered({ data }: Draft, gone: Map<unknown, Gone>, notes: Notebook): void {
  const entries = ["rules", "interactions", "overrides", "scenarios"].flatMap((key) => objectsIn(data[key]));
  const named = new Set(
    entries.flatMap(({ project, projects, fund, exclude }) => [project, projects, fund, exclude].flat()),
  );
  const labels = [...named].flatMap((id) => (gone.get(id)?.isFiltered ? quote(gone.get(id)?.label ?? "") : []));
  if (labels.length === 0) return;
  const message = `What is said of ${listOf(labels)} in a rule, an interaction or a scenario was passed over, since ${labels.length > 1 ? "those rows are" : "that row is"} left out.`;
  notes.warnings.push({ message, code: "ruleEased" });
}
