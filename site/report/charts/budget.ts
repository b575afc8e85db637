import type { BudgetPoint } from "../../../core/analysis/types.ts";
import type { Objective } from "../../../core/instance/instance.ts";
import { heading } from "../format.ts";
import type { Drawing } from "./Chart.tsx";

export function budgetLine(curve: BudgetPoint[], objective: Objective): Drawing {
  return ({ accent }) => ({
    type: "line",
    data: {
      labels: curve.map(({ scale }) => `${Math.round(100 * scale)}%`),
      datasets: [
        {
          data: curve.map(({ portfolio }) => portfolio?.values[objective.id] ?? null),
          borderColor: accent,
          backgroundColor: accent,
          pointStyle: curve.map(({ scale }) => (scale === 1 ? "rectRot" : "circle")),
          pointRadius: curve.map(({ scale }) => (scale === 1 ? 9 : 4)),
        },
      ],
    },
    options: {
      interaction: { mode: "index", intersect: false },
      scales: {
        x: { offset: true, title: { display: true, text: "Every limit, against today's" } },
        y: { grace: "5%", title: { display: true, text: heading(objective) } },
      },
      plugins: { legend: { display: false } },
    },
  });
}
