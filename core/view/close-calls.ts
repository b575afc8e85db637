import { standingsOf } from "../instance/standing.ts";
import { panelOf } from "./panel.ts";
import type { PlanView } from "./plan.ts";
import { rankingOf } from "./ranking.ts";
import { isArbitrary, isDisputed } from "./reasons.ts";
import type { ResultView } from "./result-view.ts";
import { passedOver } from "./yardsticks.ts";

/** The margin that a project's reason goes by, for sorting, or its place in a ranked list. A decision with no known reversal comes last. */
export function closeness(view: ResultView, project: number): number {
  if (view.data.merit) return rankingOf(view).placingOf(project)?.place ?? Number.MAX_VALUE;
  const margin = view.reversalOf(project)?.closest.margin;
  if (margin === undefined) return Number.MAX_VALUE;
  return isDisputed(view, project) ? 0 : Math.min(margin, Number.MAX_SAFE_INTEGER);
}

/** Of thousands, only those whose reversal scores highest are weighed, so that the view opens quickly. */
const MOST_WEIGHED = 300;

/** The projects that were left out and came nearest to a place, nearest first. */
function closeCalls(view: ResultView, most: number): number[] {
  const { data, planAt, score, reversalOf } = view;
  const panel = panelOf(view);
  if (panel) return panel.reserve.slice(0, most).map(({ project }) => project);
  const { projects } = data.analysis;
  const [{ funded }, standings] = [planAt(0), standingsOf(data.instance)];
  const scores = projects.map(({ flipped }) => (flipped ? score(flipped.values) : -Number.MAX_VALUE));
  const said = new Set<string>();
  return (
    [...projects.keys()]
      .filter((j) => !funded[j] && !standings[j] && !isArbitrary(projects[j]))
      .sort((a, b) => scores[b] - scores[a])
      .slice(0, MOST_WEIGHED)
      .filter((j) => reversalOf(j))
      .sort((a, b) => closeness(view, a) - closeness(view, b) || a - b)
      // A project that would come in with an earlier one is not told again.
      .filter((j) => !said.has(projects[j].id) && reversalOf(j)?.simplest.add.every((other) => said.add(other)))
      .slice(0, most)
  );
}

/** A project that is left out, with its place in the list's own order if it is near the top of that. */
export interface Omission {
  project: number;
  place?: number;
}

/** What a board will ask about first: the top of its own list that a plan leaves out, and then the nearest misses. */
export function omissionsOf(view: ResultView, plan: PlanView, most: number): { top: Omission[]; nearest: Omission[] } {
  const top = passedOver(view.data, plan.funded);
  const nearest = plan.index === 0 ? closeCalls(view, most + top.length) : [];
  return {
    top,
    nearest: nearest.filter((j) => !top.some(({ project }) => project === j)).map((project) => ({ project })),
  };
}
