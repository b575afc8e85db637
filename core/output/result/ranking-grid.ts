import { labelOf } from "../../instance/instance.ts";
import { tidied } from "../../view/format.ts";
import { panelOf } from "../../view/panel.ts";
import type { PlanView } from "../../view/plan.ts";
import { treatmentOf } from "../../view/projects.ts";
import { rankingOf, scoresIn } from "../../view/ranking.ts";
import { reasonInFull, reasonOf } from "../../view/reasons.ts";
import type { ResultView } from "../../view/result-view.ts";
import type { Grid, Value } from "../grid.ts";

/** The ranked list, where that decided the plan. */
export function rankingGrids(view: ResultView, plan: PlanView): Grid[] {
  const panel = plan.index === 0 && panelOf(view);
  if (!panel) return [];
  const { instance, analysis, merit } = view.data;
  const { objectives, projects, resources } = instance;
  const { placings, line, markTitle } = rankingOf(view);
  const optimised = view.outlineAt(analysis.optimised ?? 0);
  const isReviewed = placings.some(({ reviews }) => reviews.length > 0);
  const hasOptions = placings.some(({ rankedAs }) => rankedAs !== undefined);
  const hasChances = placings.some(({ chance }) => chance !== undefined);
  const rows = placings.map((placing): Value[] => {
    const { project, place, mark, rankedAs, values, chance = 1, cost, reviews, spread } = placing;
    const { id, name } = projects[project];
    return [
      place,
      id,
      name,
      mark === Infinity ? "free" : tidied(mark),
      line && (place < line.place ? "above" : place === line.place ? "the line" : "below"),
      plan.funded[project] ? "yes" : "no",
      ...when(hasOptions, rankedAs, plan.funded[project] ? treatmentOf(view, plan, project).choice : undefined),
      tidied(cost),
      panel.reservePlaces.get(project),
      merit?.partAward?.project === id ? merit.partAward.amount : undefined,
      optimised.funded[project] ? "yes" : "no",
      ...objectives.map((objective) => tidied(values[objective.id])),
      ...when(hasChances, chance),
      ...when(
        isReviewed,
        reviews.length,
        spread && tidied(spread[0]),
        spread && tidied(spread[1]),
        ...objectives.map((each) => scoresIn(placing, each.id).join("; ")),
      ),
      reasonInFull(reasonOf(view, plan, project)),
    ];
  });
  const header = [
    "rank",
    "id",
    "name",
    markTitle,
    "against the line",
    "funded",
    ...when(hasOptions, "ranked as", "funded as"),
    labelOf(resources[0]),
    "place in reserve",
    "part award",
    "funded in the optimised plan",
    ...objectives.map(labelOf),
    ...when(hasChances, "chance of success"),
    ...when(
      isReviewed,
      "reviews",
      "lowest review",
      "highest review",
      ...objectives.map((each) => `${labelOf(each)}, each review`),
    ),
    "why",
  ];
  return [{ name: "Ranking", rows: [header, ...rows] }];
}

function when(isWanted: boolean, ...cells: Value[]): Value[] {
  return isWanted ? cells : [];
}
