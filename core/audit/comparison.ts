import { changesBetween, type Move, type Side, withTodaysIds } from "../analysis/steady/changes.ts";
import { type Detail, detailsBetween } from "../analysis/steady/details.ts";
import { editsBetween } from "../analysis/steady/edits.ts";
import type { StoredResult } from "../input/stored-result.ts";
import { type Instance, own } from "../instance/instance.ts";

/** A result, with its instance validated. One whose input was invalid has none. */
export type Compared = Pick<StoredResult, "status" | "front" | "run"> & { instance?: Instance };

/** A figure of the first result and of the second. Each is absent where that result has none. */
export interface Pair<Value> {
  from?: Value;
  to?: Value;
}

/** What `outrank diff --json` prints. Ids are the second result's but for `drop`, and a result without a plan funds nothing. */
export interface Comparison {
  startedAt: Pair<string>;
  status: Pair<StoredResult["status"]>;
  add: string[];
  /** By the first result's ids, since the second may not have these projects. */
  drop: string[];
  moved: Move[];
  /** Funded in the first, and done in the second. */
  finished: string[];
  /** The recommendations' totals, by objective and by resource. */
  values: Record<string, Pair<number>>;
  usage: Record<string, Pair<number>>;
  edits: string[];
  details: Detail[];
}

/** Also gives the second instance and the first, for the names that go with a comparison. */
export function compare(a: Compared, b: Compared): { comparison: Comparison; instances: Instance[] } {
  const totals = (key: "values" | "usage"): Comparison["values"] => {
    const [from, to] = [a, b].map(({ front }) => front.at(0)?.[key]);
    return Object.fromEntries(
      Object.keys({ ...to, ...from }).map((id) => [id, { from: own(from, id), to: own(to, id) }]),
    );
  };
  const comparison: Comparison = {
    startedAt: { from: a.run.startedAt, to: b.run.startedAt },
    status: { from: a.status, to: b.status },
    add: [],
    drop: [],
    moved: [],
    finished: [],
    values: totals("values"),
    usage: totals("usage"),
    edits: [],
    details: [],
  };
  const known = b.instance ?? a.instance;
  if (!known) return { comparison, instances: [] };
  const [first, second] = [a, b].map(({ instance = known, front }): Side => ({
    instance,
    recommended: front.at(0) ?? { projects: [], values: {} },
  }));
  const { add, drop, moved = [] } = changesBetween({ ...first, startedAt: a.run.startedAt }, second, true);
  const { instance, recommended } = withTodaysIds(first, known);
  const ownIds = new Map(instance.projects.map(({ id }, j) => [id, first.instance.projects[j].id]));
  const done = new Set(known.projects.flatMap(({ id, status }) => (status === "done" ? id : [])));
  return {
    comparison: {
      ...comparison,
      add,
      drop: drop.map((id) => ownIds.get(id) ?? id),
      moved,
      finished: recommended.projects.filter((id) => done.has(id)),
      edits: editsBetween(instance, known),
      details: detailsBetween(instance, known),
    },
    instances: [known, first.instance],
  };
}
