import type { BudgetPoint } from "../../../core/analysis/types.ts";
import { labelOf, type Objective } from "../../../core/instance/instance.ts";
import { clipped, signed } from "../../../core/view/format.ts";
import type { Drawing } from "./Chart.tsx";
import { lineLabels } from "./labels.ts";

/** Each objective, as a change from the recommendation. `picked` is the one in bold, or −1 for none. */
export function budgetLines(curve: BudgetPoint[], objectives: Objective[], picked: number): Drawing {
  const recommended = curve.find(({ scale }) => scale === 1)?.portfolio?.values;
  const lines = objectives.flatMap((objective, k) => {
    const base = recommended?.[objective.id];
    return base
      ? { id: objective.id, name: labelOf(objective), base, isBold: k === picked || objectives.length === 1 }
      : [];
  });
  return ({ accent, series }, width) => ({
    type: "line",
    data: {
      labels: curve.map(({ scale }) => `${Math.round(100 * scale)}%`),
      datasets: lines.map(({ name, id, base, isBold }, at) => {
        const colour = isBold ? accent : series[at % series.length];
        return {
          label: clipped(name, width < 500 ? 12 : 22),
          data: curve.map(({ portfolio }) =>
            portfolio ? (100 * (portfolio.values[id] - base)) / Math.abs(base) : null,
          ),
          borderColor: colour,
          backgroundColor: colour,
          borderWidth: isBold ? 4 : 2,
          pointRadius: isBold ? 4 : 2,
          order: isBold ? 0 : 1,
          clip: 8,
        };
      }),
    },
    plugins: [lineLabels()],
    options: {
      interaction: { mode: "index", intersect: false },
      layout: { padding: { top: 8, right: width < 500 ? 90 : 160 } },
      scales: {
        x: { grid: { display: false }, title: { display: true, text: "Every limit, against today's" } },
        y: { border: { display: false }, ticks: { maxTicksLimit: 7, callback: (tick) => signed(Number(tick), "%") } },
      },
      plugins: {
        legend: { display: false },
        tooltip: {
          callbacks: {
            label: ({ dataset, raw }) => `${dataset.label}: ${signed(Math.round(10 * Number(raw)) / 10, "%")}`,
          },
        },
      },
    },
  });
}
