import { overridesInForce } from "../../instance/standing.ts";
import { priceOfOverrides, rulingInWords } from "../../view/caveats.ts";
import { changeOf } from "../../view/effects.ts";
import type { ResultView } from "../../view/result-view.ts";
import { measuredAmounts, measureTitles } from "../../view/totals.ts";
import type { Grid, Value } from "../grid.ts";

/** The overrides in force, and what they cost together. */
export function overrideGrids(view: ResultView): Grid[] {
  const { instance, withoutOverrides } = view.data;
  const plan = view.outlineAt(0);
  const unaided = new Set(withoutOverrides?.projects);
  const rows = overridesInForce(instance).map((override): Value[] => {
    const { project, by, on, why } = override;
    const advice = withoutOverrides && (unaided.has(project) ? "funded" : "left out");
    return [view.nameOf(project), rulingInWords(view, override), advice, by, on, why];
  });
  if (rows.length === 0) return [];
  const [own, other] = [plan, withoutOverrides].map(
    (each) => each && measuredAmounts(instance, each.usage, each.values),
  );
  const price =
    own && other
      ? [
          ["what they cost", plan.name, "without overrides", "difference"],
          ...measureTitles(instance).map((title, at) => [title, own[at], other[at], changeOf(other[at], own[at])]),
        ]
      : [];
  const caveat = `People decided these, not Outrank. Any proof about the plan holds given them. ${priceOfOverrides(view)}`;
  return [
    {
      name: "Overrides",
      rows: [["project", "override", "without overrides", "by", "on", "why"], ...rows, [], [caveat], [], ...price],
    },
  ];
}
