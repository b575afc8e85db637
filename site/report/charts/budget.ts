import type { BudgetPoint } from "../../../core/analysis/types.ts";
import { labelOf, type Objective } from "../../../core/instance/instance.ts";
import { clipped, signed } from "../format.ts";
import type { Totals } from "../plan.ts";
import type { Drawing } from "./Chart.tsx";
import { lineLabels } from "./labels.ts";

/** The score and each objective, as changes from the recommendation. `picked` is the objective in bold, or −1 for the score. */
export function budgetLines(
  curve: BudgetPoint[],
  objectives: Objective[],
  score: (values: Totals) => number,
  picked: number,
): Drawing {
  const recommended = curve.find(({ scale }) => scale === 1)?.portfolio?.values;
  const lines = [
    ...objectives.map((objective, k) => ({
      name: labelOf(objective),
      of: (values: Totals) => values[objective.id],
      isBold: k === picked || objectives.length === 1,
    })),
    ...(objectives.length > 1 ? [{ name: "Score", of: score, isBold: picked < 0 }] : []),
  ].flatMap((line) => (recommended && line.of(recommended) !== 0 ? { ...line, base: line.of(recommended) } : []));
  return ({ accent, series }, width) => ({
    type: "line",
    data: {
      labels: curve.map(({ scale }) => `${Math.round(100 * scale)}%`),
      datasets: lines.map(({ name, of, base, isBold }, at) => {
        const colour = isBold ? accent : series[at % series.length];
        return {
          label: clipped(name, width < 500 ? 12 : 22),
          data: curve.map(({ portfolio }) =>
            portfolio ? (100 * (of(portfolio.values) - base)) / Math.abs(base) : null,
          ),
          borderColor: colour,
          backgroundColor: colour,
          borderWidth: isBold ? 4 : 1.5,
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
