import { type Instance, labelOf } from "../instance/instance.ts";
import { standingsOf } from "../instance/standing.ts";
import { describeChoice } from "../model/describe.ts";
import type { Result } from "../run/result/result.ts";
import { tidied } from "../view/format.ts";
import type { Grid, Value } from "./grid.ts";
import { measureCells, measureTitles } from "./measure-columns.ts";

/** The overrides in force, and what they cost together. */
export function overrideGrids(instance: Instance, { front: [plan], withoutOverrides }: Result): Grid[] {
  const unaided = new Set(withoutOverrides?.projects);
  const rows = standingsOf(instance).flatMap((standing, j): Value[][] => {
    if (!standing?.override) return [];
    const [project, { fund, by, on, why }] = [instance.projects[j], standing.override];
    const decision = [fund ? "fund" : "leave out", describeChoice(project, standing)].filter(Boolean).join(": ");
    const advice = withoutOverrides && (unaided.has(project.id) ? "funded" : "left out");
    return [[labelOf(project), decision, advice, by, on, why]];
  });
  if (rows.length === 0) return [];
  const [own, other] = [plan, withoutOverrides].map((each) => each && measureCells(instance, each.usage, each.values));
  const price =
    own && other
      ? [
          ["what they cost", "this plan", "without overrides", "difference"],
          ...measureTitles(instance).map((title, at) => [title, own[at], other[at], tidied(own[at] - other[at])]),
        ]
      : [["No plan was found without them, so they have no price."]];
  const caveat = "People decided these, not Outrank. Any proof about the plan holds given them.";
  return [
    {
      name: "Overrides",
      rows: [["project", "override", "without overrides", "by", "on", "why"], ...rows, [], [caveat], [], ...price],
    },
  ];
}
