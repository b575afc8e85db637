import { solve } from "../../core/index.ts";
import { viewOf } from "../../core/view/open.ts";

export const QUICK = { shards: 1, effort: "quick" };

/** The view of a result, as it is once the result has been stored. */
export async function solvedView(input, options) {
  const result = await solve(input instanceof Uint8Array ? input : { ...input, search: QUICK }, options);
  if (result.status !== "solved") throw new Error(JSON.stringify(result.errors));
  return viewOf(JSON.parse(JSON.stringify(result)));
}

/** One project may be funded, so each is a plan. Each is [id, a value for each objective]. */
export function oneOf(objectives, projects, more = {}) {
  return {
    version: 1,
    objectives,
    resources: [{ id: "budget", max: 1 }],
    projects: projects.map(([id, ...values]) => ({
      id,
      costs: { budget: 1 },
      values: Object.fromEntries(objectives.map((objective, k) => [objective.id, values[k]])),
    })),
    ...more,
  };
}

/** A sheet's rows, by their columns' titles. */
export const recordsOf = ({ rows: [titles, ...rows] }) =>
  rows.map((row) => Object.fromEntries(titles.map((title, at) => [title, row[at]])));
