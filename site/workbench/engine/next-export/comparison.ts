import { formatLimit } from "../../../../core/instance/amounts.ts";
import { labelOf, own, type Project } from "../../../../core/instance/instance.ts";
import { quote } from "../../../../core/instance/message.ts";
import type { Previous } from "../../../../core/instance/previous.ts";
import type { Fields } from "../../../../core/setup/apply/draft.ts";
import { finderAmong, patchesOf } from "../../../../core/setup/apply/patches.ts";
import type { Setup } from "../../../../core/setup/setup.ts";
import { settledBy, withSuccessors } from "../../../../core/setup/successors.ts";
import { type Viewed, viewFile } from "../reading.ts";
import { carriedOver, twinsOf } from "./carrying.ts";
import { type Export, exportOf } from "./export.ts";
import { fatesOf, NO_FATES } from "./fates.ts";
import { pairingOf, type Verdict } from "./pairing.ts";
import { changesIn, LACKS } from "./project-changes.ts";
import { termChanges } from "./term-changes.ts";

/** Two rows that may be one project or two, each in words. `isSame` is there once the user has said. */
export interface Unclear extends Pick<Verdict, "was" | "is"> {
  former: string;
  next: string;
  isSame?: boolean;
}

/** How the next export differs from the plan's own, and what the plan becomes with it. */
export interface Comparison {
  /** Absent if either cannot be read with the plan's set-up. Each item is a line for the user. */
  differences?: { added: string[]; gone: string[]; changed: string[] };
  /** The limits, weights, rules and the like that differ. */
  terms: string[];
  unclear: Unclear[];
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
  verdicts: Verdict[] = [],
): Promise<Comparison> {
  const [before, after] = await Promise.all([former, next].map((bytes) => exportOf(bytes, setup, previous)));
  if (!before || !after) {
    const { successors: _successors, ...rest } = setup;
    const namesRows = before?.rowIds && (setup.rules ?? setup.interactions ?? setup.scenarios);
    const notes = namesRows
      ? ["Your rules and scenarios name projects by their rows. Check them if the rows have moved."]
      : [];
    return { terms: [], unclear: [], notes, setup: rest, viewed: await viewFile(next, rest, 1, previous) };
  }
  const { matches, unclear } = pairingOf(before, after, verdicts);
  const twins = twinsOf(setup, after, matches);
  const added = new Map(setup.edits?.flatMap(({ id, add }) => (add ? [[id, twins.get(id)?.id ?? id]] : [])));
  const fates = previous ? fatesOf(settledBy(setup, previous), [before, after], matches, added) : NO_FATES;
  const { notes, setup: carried } = carriedOver(setup, before, after, { matches, twins, lasting: fates.lasting });
  const isByRows = (previous?.instance.rowIds ?? after.rowIds) !== undefined;
  const settled = previous && isByRows ? withSuccessors(carried, previous, fates.successors) : carried;
  return {
    differences: differencesOf(setup, before, after, matches, fates.returned),
    terms: termChanges(before, after, matches),
    unclear: unclear.map(({ pair: [was, is], isSame }) => ({
      was: was.id,
      is: is.id,
      former: inWords(before, was),
      next: inWords(after, is),
      isSame,
    })),
    notes: [...notes, ...fates.notes],
    setup: settled,
    viewed: await viewFile(next, settled, 1, previous),
  };
}

function differencesOf(
  setup: Setup,
  before: Export,
  after: Export,
  matches: Map<Project, Project>,
  returned: Set<Project>,
): Comparison["differences"] {
  const find = finderAmong(before.projects);
  const edited = new Map<Project | undefined, Fields>();
  for (const { project, set } of patchesOf(setup)) edited.set(find(project), { ...edited.get(find(project)), ...set });
  // To the plan, a row that a filter leaves out is not there.
  const isThere = ({ lacks }: Export, project: Project | undefined): boolean =>
    project !== undefined && lacks.get(project) !== "filtered";
  const staying = [...matches].filter(([was, is]) => isThere(before, was) && isThere(after, is));
  const stayed = new Set(staying.flat());
  const [left, come] = [before, after].map((side) =>
    side.projects.filter((project) => isThere(side, project) && !stayed.has(project)),
  );
  const line = (project: Project, remarks: string[]): string =>
    remarks.length > 0 ? `${labelOf(project)}: ${remarks.join("; ")}` : labelOf(project);
  const lackOf = (project: Project | undefined): string[] => {
    const lack = project && after.lacks.get(project);
    return lack ? [LACKS[lack]] : [];
  };
  return {
    added: come.flatMap((is) => (returned.has(is) ? [] : line(is, lackOf(is)))),
    gone: left.map((was) => line(was, lackOf(matches.get(was)))),
    changed: [
      ...come.flatMap((is) => (returned.has(is) ? line(is, ["it is back in the list"]) : [])),
      ...staying.flatMap(([was, is]) => {
        const changes = changesIn(before, after, [was, is], edited.get(was));
        return changes.length > 0 ? line(is, changes) : [];
      }),
    ],
  };
}

/** Such as `"Roof" (row 3; Cost 40, Score 7)`. */
function inWords({ stated: { resources, objectives }, rowIds }: Export, project: Project): string {
  const amounts = (["costs", "values"] as const).flatMap((field) =>
    (field === "costs" ? resources : objectives).slice(0, 2).flatMap((measure) => {
      const amount = own<number | number[]>(project[field], measure.id);
      return amount === undefined ? [] : `${labelOf(measure)} ${formatLimit(amount, measure.unit)}`;
    }),
  );
  const details = [rowIds === true ? `row ${project.id}` : project.id, ...amounts];
  return `${quote(labelOf(project))} (${details.join(", ")})`;
}
