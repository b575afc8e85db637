import type { Fallback } from "../../analysis/risk/types.ts";
import { type Instance, labelOf, own } from "../../instance/instance.ts";
import type { Result } from "../../run/result/result.ts";
import { choiceInWordsOf, heading, roundedPart } from "../../view/format.ts";
import type { PlanView } from "../../view/plan.ts";
import type { ResultView } from "../../view/result-view.ts";
import { riskInWords, shortfallsInWords } from "../../view/risk-words.ts";
import { riskOf } from "../../view/risk.ts";
import { measuredAmounts, measureTitles } from "../../view/totals.ts";
import type { Grid, Value } from "../grid.ts";

/** The simulation of the recommendation, what confidence and targets cost, and the lists to fall back on. */
export function riskGrids(view: ResultView, plan: PlanView): Grid[] {
  const { instance } = plan;
  const [risk, first, { analysis }] = [riskOf(view, plan), view.outlineAt(0), view.data];
  const { resources, objectives, periods = [] } = instance;
  const byId = new Map(instance.projects.map((project) => [project.id, project]));
  const others = [
    ...(analysis.confidenceCurve ?? []).map(
      ({ confidence, portfolio }) =>
        [confidence ? `at ${confidence} confidence` : "on the estimates alone", portfolio] as const,
    ),
    ...(analysis.withoutTarget ?? []).map(
      ({ id, portfolio }) =>
        [`without the target for ${labelOf(objectives.find((each) => each.id === id) ?? { id })}`, portfolio] as const,
    ),
  ];
  const prices: Value[][] = [
    ["plan", ...measureTitles(instance)],
    ...[[first.name, first] as const, ...others].map(([label, other]) => [
      label,
      ...(other ? measuredAmounts(instance, other.usage, other.values) : ["none was found"]),
    ]),
  ];
  if (!risk) return others.length > 0 ? [{ name: "Targets", rows: prices }] : [];
  const steps = (title: string, list: Fallback[]): Value[][] => [
    [
      title,
      `${labelOf(resources.find(({ id }) => id === risk.fallbacks.resource) ?? resources[0])} then used`,
      ...objectives.map(heading),
    ],
    ...list.map(({ projects, choices, used, values }) => [
      projects
        .flatMap((id) => byId.get(id) ?? [])
        .map((project) =>
          [labelOf(project), choiceInWordsOf(project, own(choices, project.id))].filter(Boolean).join(": "),
        )
        .join("; "),
      used,
      ...objectives.map(({ id }) => values[id]),
    ]),
  ];
  const blocks: Value[][][] = [
    [
      [
        "measure",
        "in the plan",
        "P10",
        "P50",
        "P80",
        "P90",
        "chance of keeping its limits, or meeting its target",
        ...periods.map((period) => `chance in ${period}`),
      ],
      ...resources.map((resource) => {
        const { p10, p50, p80, p90, chance, chanceByPeriod = [] } = risk.resources[resource.id];
        return [
          heading(resource),
          plan.usage[resource.id],
          p10,
          p50,
          p80,
          p90,
          ...[chance, ...chanceByPeriod].map(roundedPart),
        ];
      }),
      ...objectives.map((objective) => {
        const { p10, p50, p90, chance } = risk.objectives[objective.id];
        return [heading(objective), plan.values[objective.id], p10, p50, undefined, p90, chance && roundedPart(chance)];
      }),
    ],
    riskInWords(instance, plan, risk).map((sentence) => [sentence]),
    others.length > 0 ? prices : [],
    ...resources.map((resource) => {
      const rows = risk.resources[resource.id].drivers.map(({ id, part }) => [
        labelOf(byId.get(id) ?? { id }),
        roundedPart(part),
      ]);
      return rows.length > 0
        ? [["worth estimating better", `part of the variance of ${labelOf(resource)}`], ...rows]
        : [];
    }),
    steps("if money runs short, drop in turn", risk.fallbacks.drop),
    steps("if money is left, add in turn", risk.fallbacks.add),
  ];
  return [
    {
      name: "Risk",
      rows: blocks
        .filter((block) => block.length > 0)
        .flatMap((block) => [[], ...block])
        .slice(1),
    },
  ];
}

/** Where the targets cannot all be met: the plan that comes nearest. */
export function nearestGrids(instance: Instance, { nearest }: Result): Grid[] {
  if (!nearest) return [];
  const funded = new Set(nearest.projects);
  const totals = measuredAmounts(instance, nearest.usage, nearest.values);
  const rows: Value[][] = [
    ["id", "name", "funded", "start and option"],
    ...instance.projects.map((project) => [
      project.id,
      project.name,
      funded.has(project.id) ? "yes" : "no",
      choiceInWordsOf(project, own(nearest.choices, project.id)),
    ]),
    [],
    ...shortfallsInWords(instance, nearest).map((sentence) => [sentence]),
    [],
    ...measureTitles(instance).map((title, at) => [title, totals[at]]),
  ];
  return [{ name: "Nearest plan", rows }];
}
