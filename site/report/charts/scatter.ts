import type { PointStyle } from "chart.js";
import { clipped, heading, type Measure, spoken, tickLabel } from "../../../core/view/format.ts";
import type { Colours, Drawing } from "./Chart.tsx";
import { directLabels } from "./labels.ts";

export interface Mark {
  x: number;
  y: number;
  name: string;
  isLabelled: boolean;
  onPick?: () => void;
}

/** Series differ in shape as well as in colour. Earlier ones are drawn on top, and labelled first. */
export interface Series {
  label: string;
  marks: Mark[];
  colour: keyof Colours;
  shape: PointStyle;
  radius: number;
}

type Axis = Measure & { goal?: string };

function axisOf(measure: Axis): object {
  return {
    border: { display: false },
    ticks: { maxTicksLimit: 7, maxRotation: 0, callback: tickLabel },
    title: { display: true, text: clipped(heading(measure), 48) + (measure.goal === "min" ? ", lower is better" : "") },
  };
}

export function scatter(x: Axis, y: Axis, seriesOf: () => Series[]): Drawing {
  return (colours) => {
    const series = seriesOf().filter(({ marks }) => marks.length > 0);
    const labels = series.flatMap(({ marks, colour, radius }) =>
      marks.flatMap((mark) =>
        mark.isLabelled ? { ...mark, text: clipped(mark.name, 28), colour: colours[colour], radius } : [],
      ),
    );
    return {
      type: "scatter",
      data: {
        datasets: series.map(({ label, marks, colour, shape, radius }) => ({
          label,
          data: marks,
          pointStyle: shape,
          backgroundColor: colours[colour],
          borderColor: colours[colour],
          borderWidth: shape === "crossRot" && radius > 3 ? 2 : 1,
          pointRadius: radius,
          pointHoverRadius: radius + 2,
          pointHitRadius: 4,
          clip: 12,
        })),
      },
      plugins: [directLabels(labels, colours.card)],
      options: {
        layout: { padding: { right: 8 } },
        scales: { x: axisOf(x), y: axisOf(y) },
        // Picking draws the chart anew, which must wait until this one has finished with the event.
        onClick: (_event, [hit]) => hit && void setTimeout(() => series[hit.datasetIndex].marks[hit.index].onPick?.()),
        plugins: {
          legend: { align: "end", labels: { usePointStyle: true, boxHeight: 8 }, onClick: () => undefined },
          tooltip: {
            callbacks: {
              title: () => "",
              label: ({ datasetIndex, dataIndex }) => {
                const mark = series[datasetIndex].marks[dataIndex];
                return `${clipped(mark.name, 60)}: ${spoken(mark.x, x.unit)}, ${spoken(mark.y, y.unit)}`;
              },
            },
          },
        },
      },
    };
  };
}
