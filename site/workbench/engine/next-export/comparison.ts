import { emptyNotes } from "../../../../core/input/notes.ts";
import { read } from "../../../../core/input/read.ts";
import { formatLimit } from "../../../../core/instance/amounts.ts";
import { type Instance, labelOf, own, type Project } from "../../../../core/instance/instance.ts";
import { matchProjects } from "../../../../core/instance/matching.ts";
import { quote } from "../../../../core/instance/message.ts";
import type { Previous } from "../../../../core/instance/previous.ts";
import type { Checked } from "../../../../core/validation/validate.ts";
import { describeRule } from "../../../../core/model/describe.ts";
import { Draft, type Fields } from "../../../../core/setup/apply/draft.ts";
import { forgetProjects, type Gone } from "../../../../core/setup/apply/removal.ts";
import type { Edit } from "../../../../core/setup/parts.ts";
import { type Setup, tidied } from "../../../../core/setup/setup.ts";
import { folded } from "../../../../core/setup/text.ts";
import { type Viewed, viewFile } from "../reading.ts";

/** How the next export differs from the plan's own, and what the plan becomes with it. */
export interface Comparison {
  /** Absent if either cannot be read with the plan's set-up. Each item is a line for the user. */
  differences?: { added: string[]; gone: string[]; changed: string[] };
  /** What of the user's own work does not simply carry over. */
  notes: string[];
  /** With the projects' ids as the next export has them. */
  setup: Setup;
  viewed: Viewed;
}

export async function compareExports(
  former: Uint8Array,
  next: Uint8Array,
  setup: Setup,
  previous: Previous | undefined,
): Promise<Comparison> {
  const { edits: _edits, overrides: _overrides, rules, interactions, scenarios, ...plain } = setup;
  const [before, after] = await Promise.all(
    [former, next].map(async (bytes) => {
      // A row that lacks its cost is mended later, and must not keep the others from being matched.
      const readWith = async (given: Setup): Promise<Checked> => (await read(bytes, () => given, { previous })).checked;
      const { instance, reading } = await readWith(plain);
      return (
        instance ??
        (reading?.format === "json" ? undefined : (await readWith({ ...plain, skipIncomplete: true })).instance)
      );
    }),
  );
  if (!before || !after) {
    const namesRows = before?.rowIds && (rules ?? interactions ?? scenarios);
    const notes = namesRows
      ? ["Your rules and scenarios name projects by their rows. Check them if the rows have moved."]
      : [];
    return { notes, setup, viewed: await viewFile(next, setup, 1, previous) };
  }
  const matches = matchProjects(before, after);
  const matched = new Set(matches.values());
  const [added, gone] = [
    after.projects.filter((each) => !matched.has(each)),
    before.projects.filter((each) => !matches.has(each)),
  ];
  const changed = [...matches].flatMap(([was, is]) => {
    const changes = changesIn(
      after,
      was,
      is,
      setup.edits?.find(({ id }) => id === was.id),
    );
    return changes.length > 0 ? `${labelOf(is)}: ${changes.join("; ")}` : [];
  });
  const carried = carriedOver(setup, before, matches, added);
  return {
    differences: {
      added: added.map(labelOf),
      gone: gone.map(labelOf),
      changed: [...changed, ...linksBetween(before, after, matches)],
    },
    ...carried,
    viewed: await viewFile(next, carried.setup, 1, previous),
  };
}

function changesIn({ resources, objectives }: Instance, was: Project, is: Project, edit: Edit | undefined): string[] {
  const say = (title: string, from: string, to: string, isEdited: unknown): string[] =>
    from === to ? [] : [`${title} from ${from} to ${to}${isEdited === undefined ? "" : ", but your own edit stands"}`];
  const amounts = (field: "costs" | "values"): string[] =>
    (field === "costs" ? resources : objectives).flatMap((measure) => {
      const [from, to] = [was, is].map((project) =>
        formatLimit(own<number | number[]>(project[field], measure.id) ?? 0, measure.unit),
      );
      return say(labelOf(measure), from, to, own(edit?.set?.[field] as Fields | undefined, measure.id));
    });
  const groups = Object.keys({ ...was.groups, ...is.groups }).flatMap((by) => {
    const [from, to] = [was, is].map((project) => own(project.groups, by) ?? "none");
    return say(by, from, to, own(edit?.set?.groups as Fields | undefined, by));
  });
  const stateOf = ({ status, underway }: Project): string => (underway ? "under way" : status);
  return [
    ...say("name", quote(was.name ?? ""), quote(is.name ?? ""), edit?.set?.name).filter(
      () => is.name !== `Row ${is.id}`,
    ),
    ...amounts("costs"),
    ...amounts("values"),
    ...say("status", stateOf(was), stateOf(is), edit?.set?.status),
    ...groups,
    ...(["earliest", "latest", "duration"] as const).flatMap((key) =>
      say(key, String(was[key] ?? "none"), String(is[key] ?? "none"), edit?.set?.[key]),
    ),
    ...(JSON.stringify(was.options) === JSON.stringify(is.options) ? [] : ["its options have changed"]),
  ];
}

/** The rules that one export has and the other lacks, such as come from a column of links. */
function linksBetween(before: Instance, after: Instance, matches: Map<Project, Project>): string[] {
  const [was, is] = [before, after].map(({ projects, rules }) => {
    const labels = new Map(projects.map((project) => [project.id, labelOf(matches.get(project) ?? project)]));
    return new Set(rules.map((rule) => describeRule(rule, (id) => labels.get(id) ?? id)));
  });
  return [
    ...[...is].flatMap((rule) => (was.has(rule) ? [] : `A new rule: ${rule}`)),
    ...[...was].flatMap((rule) => (is.has(rule) ? [] : `No longer a rule: ${rule}`)),
  ];
}

/** All that the setup says of projects, without those that have gone, and with today's id for each of the others. */
function carriedOver(
  setup: Setup,
  before: Instance,
  matches: Map<Project, Project>,
  added: Project[],
): Pick<Comparison, "setup" | "notes"> {
  const copy = structuredClone(setup);
  const gone = before.projects.filter((project) => !matches.has(project));
  const notes = gone.flatMap(({ id, name = id }) => {
    const had = [
      setup.edits?.some((each) => each.id === id) && "edit",
      setup.overrides?.some((each) => each.project === id) && "override",
    ];
    return had.flatMap((kind) => (kind ? `${quote(name)} has gone, so your ${kind} of it lapses.` : []));
  });
  const noted = emptyNotes();
  const draft = new Draft({ ...copy, projects: before.projects }, () => undefined);
  forgetProjects(
    draft,
    [...gone.map((project) => ({ id: project.id, label: labelOf(project) })), ...unmatchable(setup, before)],
    noted,
  );
  const { projects: _projects, ...left }: Setup & Fields = draft.data;
  const today = new Map([...matches].map(([was, is]) => [was.id, is]));
  const edits = copy.edits?.filter((edit) => {
    if (!edit.add) return !gone.some(({ id }) => id === edit.id);
    const twin = added.find(({ id, name = id }) => id === edit.id || folded(name) === folded(String(edit.set?.name)));
    if (!twin || edit.remove) return true;
    today.set(edit.id, twin);
    notes.push(`The export now has ${quote(labelOf(twin))}, which you added. Its row takes the place of yours.`);
    return false;
  });
  const idOf = (id: unknown): unknown => today.get(String(id))?.id ?? id;
  const renumbered = <Entry extends Fields>(entry: Entry, key: string = "project"): Entry => {
    const fields = Object.entries(entry).map(([name, value]): [string, unknown] => {
      if (name === key) return [name, idOf(value)];
      if (!Array.isArray(value)) return [name, value];
      if (name === "overrides") return [name, value.map((each: Fields) => renumbered(each))];
      return [name, ["projects", "fund", "exclude"].includes(name) ? value.map(idOf) : value];
    });
    return Object.fromEntries(fields) as Entry;
  };
  /** An entry's `name` guards its row number, so it follows a change of name. */
  const guarded = <Entry extends Fields>(entry: Entry, key: string): Entry => ({
    ...renumbered(entry, key),
    ...(entry.name !== undefined && { name: today.get(String(entry[key]))?.name ?? entry.name }),
  });
  return {
    notes: [...notes, ...noted.warnings.map(({ message }) => message)],
    setup: tidied({
      ...left,
      edits: edits?.map((each) => guarded(each, "id")),
      overrides: left.overrides?.map((each) => guarded(each, "project")),
      rules: left.rules?.map((each) => renumbered(each)),
      interactions: left.interactions?.map((each) => renumbered(each)),
      scenarios: left.scenarios?.map((each) => renumbered(each)),
      log: left.log?.map((each) =>
        gone.some(({ id }) => id === each.project) ? { ...each, project: undefined } : renumbered(each),
      ),
    }),
  };
}

/** Rows that a rule names by their numbers, and that a filter leaves out. In another export those numbers mean other rows. */
function unmatchable(
  { rules = [], interactions = [], scenarios = [], edits = [] }: Setup,
  { projects, rowIds }: Instance,
): Gone[] {
  if (rowIds !== true) return [];
  const known = new Set<unknown>([...projects, ...edits].map(({ id }) => id));
  const named = [...rules, ...interactions, ...scenarios].flatMap((entry) =>
    [entry.project, entry.projects, entry.fund, entry.exclude].flat(),
  );
  return [...new Set(named)].flatMap((id) =>
    typeof id === "string" && !known.has(id) ? { id, label: `Row ${id}`, isFiltered: true } : [],
  );
}
