import { labelOf, type Objective } from "../../../core/instance/instance.ts";
import type { PackedPlan } from "../../../core/view/packed.ts";
import { spoken } from "../../../core/view/format.ts";
import { type Drawing, wrapped } from "./Chart.tsx";

export interface FrontView {
  front: PackedPlan[];
  picked: number;
  planName: (index: number) => string;
  onPick: (index: number) => void;
}

/** One line a plan. Each objective runs from the front's worst total to its best. */
export function parallelCoordinates({ front, picked, planName, onPick }: FrontView, objectives: Objective[]): Drawing {
  const heights = objectives.map(({ id, goal }) => {
    const totals = front.map(({ values }) => (goal === "min" ? -values[id] : values[id]));
    const [worst, best] = [Math.min(...totals), Math.max(...totals)];
    return totals.map((total) => (best > worst ? (total - worst) / (best - worst) : 1));
  });
  return ({ accent, bad: pickedColour, faint }) => ({
    type: "line",
    data: {
      labels: objectives.map((objective) => wrapped(labelOf(objective))),
      datasets: front.map((_, at) => {
        const standsOut = at === 0 || at === picked;
        const colour = at === 0 ? accent : at === picked ? pickedColour : `${faint}${front.length > 40 ? "40" : "99"}`;
        return {
          label: planName(at),
          data: heights.map((column) => column[at]),
          borderColor: colour,
          backgroundColor: colour,
          borderWidth: standsOut ? 3 : 1,
          borderDash: at > 0 && at === picked ? [7, 4] : [],
          pointRadius: standsOut ? 4 : 0,
          order: standsOut ? 0 : 1,
          clip: 8,
        };
      }),
    },
    options: {
      interaction: { mode: "nearest", intersect: false },
      layout: { padding: { top: 8 } },
      scales: {
        x: { ticks: { autoSkip: false } },
        y: { min: 0, max: 1, ticks: { stepSize: 1, callback: (height) => (height === 1 ? "Best" : "Worst") } },
      },
      onClick: (_event, [hit]) => hit && void setTimeout(() => onPick(hit.datasetIndex)),
      plugins: {
        legend: { display: false },
        tooltip: {
          callbacks: {
            title: ([{ dataIndex }]) => labelOf(objectives[dataIndex]),
            label: ({ datasetIndex, dataIndex }) => {
              const { id, unit } = objectives[dataIndex];
              return `${planName(datasetIndex)}: ${spoken(front[datasetIndex].values[id], unit)}`;
            },
          },
        },
      },
    },
  });
}
