import type { Result } from "../run/result/result.ts";
import type { PastRun } from "./history.ts";
import { packResult } from "./packed.ts";
import { type ResultView, resultViewOf } from "./result-view.ts";

/** Undefined where the result has no plan. This stands apart because a report's script starts from what is already packed. */
export function viewOf(result: Result, history?: PastRun[]): ResultView | undefined {
  const data = packResult(result, history);
  return data && resultViewOf(data);
}
