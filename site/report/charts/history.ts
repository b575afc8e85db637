import type { Objective } from "../../../core/instance/instance.ts";
import { own } from "../../../core/instance/instance.ts";
import { dateOf, tickLabel } from "../../../core/view/format.ts";
import type { PastRun } from "../../../core/view/history.ts";
import type { Drawing } from "./Chart.tsx";

const day = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });

/** The recommendation's total on one objective, run by run. */
export function overTime(history: PastRun[], objective: Objective): Drawing {
  const runs = history.filter(({ values }) => own(values, objective.id) !== undefined);
  return ({ accent }) => ({
    type: "line",
    data: {
      labels: runs.map(({ startedAt }) => day.format(new Date(startedAt))),
      datasets: [
        {
          data: runs.map(({ values }) => own(values, objective.id) ?? null),
          borderColor: accent,
          backgroundColor: accent,
          stepped: true,
          pointRadius: runs.length > 40 ? 0 : 3,
        },
      ],
    },
    options: {
      interaction: { mode: "index", intersect: false },
      scales: {
        x: { offset: true, grid: { display: false }, ticks: { maxTicksLimit: 3, maxRotation: 0 } },
        y: {
          grace: "10%",
          border: { display: false },
          ticks: { maxTicksLimit: 4, callback: tickLabel },
        },
      },
      plugins: {
        legend: { display: false },
        tooltip: { callbacks: { title: ([{ dataIndex }]) => dateOf(runs[dataIndex].startedAt) } },
      },
    },
  });
}
