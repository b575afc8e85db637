import { emptyNotes } from "../../../../core/input/notes.ts";
import { labelOf, type Project } from "../../../../core/instance/instance.ts";
import { givenIdsOf } from "../../../../core/instance/matching.ts";
import { quote } from "../../../../core/instance/message.ts";
import { idsNamedIn, renumbered } from "../../../../core/instance/renumbering.ts";
import { Draft, type Fields } from "../../../../core/setup/apply/draft.ts";
import { finderAmong } from "../../../../core/setup/apply/patches.ts";
import { forgetProjects, type Gone } from "../../../../core/setup/apply/removal.ts";
import type { Edit } from "../../../../core/setup/parts.ts";
import { type Setup, tidied } from "../../../../core/setup/setup.ts";
import { folded } from "../../../../core/setup/text.ts";
import type { Export } from "./export.ts";
import type { Fates } from "./fates.ts";

export interface Carried {
  /** With the projects' ids as the next export has them. */
  setup: Setup;
  /** What of the user's own work does not simply carry over. */
  notes: string[];
}

/** Where each project that the setup may name has got to. */
export interface Moves {
  matches: Map<Project, Project>;
  /** By the id of a project that the user added: the row of the next export that takes its place. */
  twins: Map<string, Project>;
  lasting: Fates["lasting"];
}

/** All that the setup says of projects, without those that have gone, and with today's id for each of the others. */
export function carriedOver(setup: Setup, before: Export, after: Export, { matches, twins, lasting }: Moves): Carried {
  const { edits = [], decisions, overrides, reviews, log, rules, interactions, scenarios } = setup;
  const today = new Map([...[...matches].map(([was, is]) => [was.id, is] as const), ...twins]);
  const gone = goneFrom(setup, before, matches).filter(({ id }) => !lasting.has(String(id)));
  const notes: string[] = [];

  const find = finderAmong(before.projects);
  const isGiven = givenIdsOf(after);
  /** An entry about one project, whose id is under `key`. Its `name` guards an id that was not given. */
  function following<Entry extends Fields>(kind: string, key: string): (entry: Entry) => Entry[] {
    return (entry) => {
      const [id, name] = [String(entry[key]), typeof entry.name === "string" ? entry.name : undefined];
      const was = find({ id, name });
      const is = was ? matches.get(was) : twins.get(id);
      if (was && !is && !lasting.has(was.id))
        notes.push(`${quote(labelOf(was))} has gone, so your ${kind} of it lapses.`);
      if (!is) return was ? [] : [entry];
      if (kind === "override") notes.push(...cautionOf(entry, was, is, before, after));
      const { name: _name, ...rest } = entry;
      return [{ ...rest, [key]: is.id, ...(!isGiven(is.id) && is.name !== undefined && { name: is.name }) } as Entry];
    };
  }
  const patches: Setup = {
    overrides: overrides?.flatMap(following("override", "project")),
    decisions: decisions?.flatMap(following("decision", "id")),
    reviews: reviews?.flatMap(following("scoring", "project")),
    edits: edits.flatMap((edit) => (twins.has(edit.id) ? [] : edit.add ? edit : following<Edit>("edit", "id")(edit))),
  };

  for (const twin of twins.values())
    notes.push(`The export now has ${quote(labelOf(twin))}, which you added. Its row takes the place of yours.`);

  const noted = emptyNotes();
  const named = structuredClone({ rules, interactions, scenarios });
  const draft = new Draft({ ...named, projects: before.projects }, () => undefined);
  forgetProjects(draft, gone, noted);
  const { projects: _projects, ...left }: Setup & Fields = draft.data;
  const idOf = (id: string): string => today.get(id)?.id ?? lasting.get(id) ?? id;
  const goneIds = new Set(gone.map(({ id }) => id));
  const entries = log?.map(({ project, ...entry }) =>
    project === undefined || goneIds.has(project) ? entry : { ...entry, project: idOf(project) },
  );
  return {
    setup: tidied({ ...setup, ...renumbered(left, idOf), ...patches, log: entries, successors: undefined }),
    notes: [...new Set(notes), ...noted.warnings.map(({ message }) => message)],
  };
}

export function twinsOf({ edits = [] }: Setup, after: Export, matches: Map<Project, Project>): Map<string, Project> {
  const matched = new Set(matches.values());
  const added = after.projects.filter((project) => !matched.has(project) && !after.lacks.has(project));
  return new Map(
    edits.flatMap(({ id, add, remove, set }) => {
      const isIt = (project: Project): boolean =>
        project.id === id || folded(labelOf(project)) === folded(String(set?.name));
      const twin = add && !remove ? added.find(isIt) : undefined;
      return twin ? [[id, twin]] : [];
    }),
  );
}

/** Also any other row number that the setup names, since it would come to mean whichever row is there next. */
function goneFrom(setup: Setup, before: Export, matches: Map<Project, Project>): Gone[] {
  const known = new Set([...before.projects, ...(setup.edits ?? []).filter(({ add }) => add)].map(({ id }) => id));
  const { rules = [], interactions = [], scenarios = [], log = [] } = setup;
  const named = new Set([...rules, ...interactions, ...scenarios, ...log].flatMap(idsNamedIn));
  const isGiven = givenIdsOf(before);
  return [
    ...before.projects.flatMap((was) =>
      matches.has(was) ? [] : { id: was.id, label: labelOf(was), isFiltered: before.lacks.get(was) === "filtered" },
    ),
    ...[...named].flatMap((id) => (known.has(id) || isGiven(id) ? [] : { id, label: `Row ${id}` })),
  ];
}

/** An override comes before a project's status, so it would fund what has been withdrawn, and nobody would be told. */
function cautionOf({ fund }: Fields, was: Project | undefined, is: Project, before: Export, after: Export): string[] {
  const stateOf = ({ lacks }: Export, project: Project): string => lacks.get(project) ?? project.status;
  const state = stateOf(after, is);
  if (was && state === stateOf(before, was)) return [];
  const name = quote(labelOf(is));
  if (state === "done") return [`The export has ${name} as done, so your override of it no longer has any effect.`];
  if (state === "filtered")
    return [`Your filter now leaves ${name} out, so your override of it has no effect unless it comes back.`];
  if (state === "incomplete") return [`${name} has no usable cost, so your override of it waits until it has one.`];
  return state === "excluded" && fund
    ? [`The export has ${name} as excluded, but your override still funds it. Withdraw that if it should not.`]
    : [];
}
