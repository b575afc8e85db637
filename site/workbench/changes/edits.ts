import { totalledBy } from "../../../core/input/projects/compat/unmarked-totals.ts";
import { amountOf, type Instance, own, type Project } from "../../../core/instance/instance.ts";
import { givenIdsOf } from "../../../core/instance/matching.ts";
import { totalOf } from "../../../core/model/ledger.ts";
import { MERGED_KEYS } from "../../../core/setup/apply/patches.ts";
import { COUNT } from "../../../core/setup/entries.ts";
import type { Edit } from "../../../core/setup/parts.ts";
import type { Setup } from "../../../core/setup/setup.ts";
import { unusedId } from "./parts.ts";

/** No sheet has so many rows. Added projects count on from here, so that a list of row numbers stays one. */
const PAST_EVERY_ROW = 900_000;

/** Row numbers move from one export to the next, so what is said of such a project also carries the file's name for it. */
export function guardOf({ edits }: Setup, instance: Instance, id: string): { name?: string } {
  const edit = edits?.find((each) => each.id === id);
  const { name } =
    edit ?? (givenIdsOf(instance)(id) ? undefined : instance.projects.find((each) => each.id === id)) ?? {};
  return name === undefined ? {} : { name };
}

/** Tests an entry of the setup as the reader does: by its name where that tells the project, and else by its id. */
export function isAbout(setup: Setup, instance: Instance, id: string): (id: unknown, name: unknown) => boolean {
  const guard = guardOf(setup, instance, id).name;
  const isTelling = instance.projects.filter(({ name }) => name === guard).length === 1;
  return (given, name) =>
    name !== undefined && guard !== undefined ? name === guard && (isTelling || given === id) : given === id;
}

export function blankProject({ projects, rowIds, resources, objectives }: Instance, edits: Edit[] = []): Project {
  const taken = [...projects, ...edits];
  const last = taken.reduce((most, { id }) => Math.max(most, Number(id)), 0);
  const id =
    rowIds === true && last < 2 * PAST_EVERY_ROW
      ? String(Math.max(PAST_EVERY_ROW, last) + 1)
      : unusedId(
          "new",
          taken.filter((each) => each.id.startsWith("new-")),
        );
  const amounts = (measures: { id: string }[]): Record<string, number> =>
    Object.fromEntries(measures.map((measure) => [measure.id, Number(measure.id === COUNT)]));
  return { id, costs: amounts(resources), values: amounts(objectives), status: "candidate" };
}

/** The reader works some measures out from others, so a person is not asked for them. */
export function isDerived(instance: Instance, id: string): boolean {
  return id === COUNT || instance.resources.some((each) => each.id === id && totalledBy(instance, each) !== undefined);
}

/** A value that is multiplied by the cost follows that cost, unless it was typed too. */
function withDerived({ resources, objectives, projects }: Instance, was: Project, is: Project): Project {
  const values = { ...is.values };
  const cost = resources.find(({ id }) => id !== COUNT && totalOf(projects, "costs", id) !== 0) ?? resources[0];
  const [before, after] = [was, is].map((project) => amountOf(project.costs, cost.id));
  for (const { id, name } of objectives)
    if (name?.endsWith(" × cost") && before !== 0 && values[id] === was.values[id])
      values[id] = Number(((values[id] * after) / before).toPrecision(15));
  return { ...is, values };
}

function withEdit(setup: Setup, instance: Instance, id: string, change: (edit: Edit) => Edit | undefined): Setup {
  const { edits = [] } = setup;
  const isIt = isAbout(setup, instance, id);
  const at = edits.findIndex((each) => isIt(each.id, each.name));
  const edit = change(at < 0 ? { id, ...guardOf(setup, instance, id) } : edits[at]);
  return { ...setup, edits: edits.toSpliced(at < 0 ? edits.length : at, 1, ...(edit ? [edit] : [])) };
}

/** Records only what differs, so that the next export still has its say on all the rest. */
export function withProject(setup: Setup, instance: Instance, typed: Project): Setup {
  const was = instance.projects.find(({ id }) => id === typed.id);
  const { id, ...is } = withDerived(instance, was ?? blankProject(instance), typed);
  // A project that is added twice, as by a double click, is one project.
  if (!was)
    return { ...setup, edits: [...(setup.edits ?? []).filter((each) => each.id !== id), { id, add: true, set: is }] };
  const differing = (before: object = {}, after: object = {}): [string, unknown][] =>
    Object.entries(after).filter(
      ([key, value]) => JSON.stringify(value) !== JSON.stringify(own(before as Record<string, unknown>, key)),
    );
  return withEdit(setup, instance, id, (edit) => {
    const set = { ...edit.set };
    for (const [key, value] of differing(was, is)) {
      const merged = MERGED_KEYS.find((each) => each === key);
      set[key] = merged
        ? { ...(set[key] as object), ...Object.fromEntries(differing(was[merged], is[merged])) }
        : (value ?? null);
    }
    return { ...edit, set };
  });
}

/** The edit keeps its name, for the list of edits. An added one is only marked as removed, since rules may name it. */
export function withoutProject(setup: Setup, instance: Instance, id: string): Setup {
  const name = instance.projects.find((each) => each.id === id)?.name;
  return withEdit(setup, instance, id, (edit) => ({ ...edit, remove: true, set: { ...edit.set, name } }));
}

/** Takes an edit back. A removed project returns with the changes that it had. */
export function withoutEdit(setup: Setup, at: number): Setup {
  const { edits = [] } = setup;
  const { remove, ...edit } = edits[at];
  const rest = remove
    ? Object.keys(edit.set ?? {}).some((key) => key !== "name")
      ? [edit]
      : []
    : edit.add
      ? [{ ...edit, remove: true }]
      : [];
  return { ...setup, edits: edits.toSpliced(at, 1, ...rest) };
}
