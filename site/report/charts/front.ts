import { formatAmount } from "../../../core/instance/amounts.ts";
import { labelOf, type Objective } from "../../../core/instance/instance.ts";
import type { PackedPlan } from "../data.ts";
import { heading, planName } from "../format.ts";
import { type Drawing, wrapped } from "./Chart.tsx";

export interface FrontView {
  front: PackedPlan[];
  picked: number;
  onPick: (index: number) => void;
}

/** The recommendation and the picked plan differ from the rest in shape and size, not only in colour. */
export function scatter({ front, picked, onPick }: FrontView, x: Objective, y: Objective): Drawing {
  return ({ accent, picked: pickedColour, faint }) => {
    const groups = [
      { label: planName(0), indices: [0], colour: accent, pointStyle: "rectRot", pointRadius: 9 },
      {
        label: planName(picked),
        indices: picked > 0 ? [picked] : [],
        colour: pickedColour,
        pointStyle: "triangle",
        pointRadius: 9,
      },
      {
        label: "Other plans",
        indices: [...front.keys()].filter((at) => at > 0 && at !== picked),
        colour: faint,
        pointStyle: "circle",
        pointRadius: 4,
      },
    ].filter(({ indices }) => indices.length > 0);
    const axis = (objective: Objective): object => ({
      grace: "5%",
      title: { display: true, text: heading(objective) + (objective.goal === "min" ? ", lower is better" : "") },
    });
    return {
      type: "scatter",
      data: {
        datasets: groups.map(({ indices, colour, ...style }) => ({
          ...style,
          data: indices.map((at) => ({ x: front[at].values[x.id], y: front[at].values[y.id] })),
          backgroundColor: colour,
          borderColor: colour,
          pointHoverRadius: style.pointRadius + 2,
          pointHitRadius: 4,
        })),
      },
      options: {
        scales: { x: axis(x), y: axis(y) },
        onClick: (_event, [hit]) => hit && onPick(groups[hit.datasetIndex].indices[hit.index]),
        plugins: {
          legend: { labels: { usePointStyle: true }, onClick: () => undefined },
          tooltip: {
            callbacks: {
              label: ({ datasetIndex, dataIndex }) => {
                const at = groups[datasetIndex].indices[dataIndex];
                return `${planName(at)}: ${[x, y].map(({ id, unit }) => formatAmount(front[at].values[id], unit)).join(", ")}`;
              },
            },
          },
        },
      },
    };
  };
}

/** One line a plan. Each objective runs from the front's worst total to its best. */
export function parallelCoordinates({ front, picked, onPick }: FrontView, objectives: Objective[]): Drawing {
  const heights = objectives.map(({ id, goal }) => {
    const totals = front.map(({ values }) => (goal === "min" ? -values[id] : values[id]));
    const [worst, best] = [Math.min(...totals), Math.max(...totals)];
    return totals.map((total) => (best > worst ? (total - worst) / (best - worst) : 1));
  });
  return ({ accent, picked: pickedColour, faint }) => ({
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
      onClick: (_event, [hit]) => hit && onPick(hit.datasetIndex),
      plugins: {
        legend: { display: false },
        tooltip: {
          callbacks: {
            title: ([{ dataIndex }]) => labelOf(objectives[dataIndex]),
            label: ({ datasetIndex, dataIndex }) => {
              const { id, unit } = objectives[dataIndex];
              return `${planName(datasetIndex)}: ${formatAmount(front[datasetIndex].values[id], unit)}`;
            },
          },
        },
      },
    },
  });
}
