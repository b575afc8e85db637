import { solve } from "../../core/index.ts";
import { viewOf } from "../../core/view/open.ts";
import { knapsack } from "../support/instances.ts";

export const QUICK = { shards: 1, effort: "quick" };

/** A round with one score and one budget. Each project is [id, cost, score, more keys]. */
export const round = (max, projects, more = {}, preferences = {}) =>
  knapsack(max, projects, { search: QUICK, preferences: { rule: "merit", ...preferences }, ...more });

export async function decided(input) {
  const result = await solve(input);
  const about = (id) => result.analysis.projects.find((project) => project.id === id);
  return { ...result, result, view: viewOf(result), about, funded: result.front[0]?.projects };
}
