import type { Result } from "../../run/result/result.ts";
import { viewOf } from "../../view/open.ts";
import type { ResultView } from "../../view/result-view.ts";
import { outcomeInWords, scenariosWithoutPlan } from "../../view/scenarios.ts";
import type { Grid } from "../grid.ts";
import { scenarioGrids } from "./comparison-grids.ts";
import { planGrids } from "./plan-grids.ts";
import { nearestGrids } from "./risk-grids.ts";

/** A result as sheets. A run with no recommendation gives its errors, so that no stale file is left. */
export function resultGrids(result: Result, view: ResultView | undefined = viewOf(result)): Grid[] {
  if (view) return planGrids(view, view.planAt(0));
  const { instance, errors } = result;
  return [
    { name: "Errors", rows: [["error", "where"], ...errors.map(({ message, where }) => [message, where])] },
    ...(instance
      ? [
          ...nearestGrids(instance, result),
          ...scenarioGrids(
            instance,
            { outcome: outcomeInWords(instance, result), errors },
            scenariosWithoutPlan(result),
          ),
        ]
      : []),
  ];
}
