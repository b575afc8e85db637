import { defaults, type Plugin } from "chart.js";

export interface Label {
  x: number;
  y: number;
  text: string;
  colour: string;
  /** Of the point that it names. */
  radius: number;
}

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

const HEIGHT = 14;

function overlap(a: Box, b: Box): boolean {
  return a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;
}

/** Writes each label beside its point, on the first side that is free. A label with no free side is left to the tooltip. */
export function directLabels(labels: Label[], halo: string): Plugin {
  return {
    id: "directLabels",
    afterDatasetsDraw({ ctx, scales, chartArea, width: canvasWidth }) {
      const points = labels.map(({ x, y }) => ({ x: scales.x.getPixelForValue(x), y: scales.y.getPixelForValue(y) }));
      const taken = labels.map(({ radius }, at): Box => ({
        left: points[at].x - radius,
        top: points[at].y - radius,
        width: 2 * radius,
        height: 2 * radius,
      }));
      ctx.save();
      Object.assign(ctx, {
        font: `12px ${defaults.font.family}`,
        textBaseline: "top",
        textAlign: "left",
        lineWidth: 3,
        lineJoin: "round",
        strokeStyle: halo,
      });
      labels.forEach(({ text, colour, radius }, at) => {
        const { x, y } = points[at];
        const { width } = ctx.measureText(text);
        const gap = radius + 3;
        const place = [
          [x + gap, y - HEIGHT / 2],
          [x - gap - width, y - HEIGHT / 2],
          [x - width / 2, y - gap - HEIGHT],
          [x - width / 2, y + gap],
        ]
          .map(([left, top]): Box => ({ left, top, width, height: HEIGHT }))
          .find(
            (box) =>
              box.left >= chartArea.left &&
              box.left + width <= canvasWidth &&
              box.top + HEIGHT <= chartArea.bottom &&
              !taken.some((other) => overlap(box, other)),
          );
        if (!place) return;
        taken.push(place);
        ctx.fillStyle = colour;
        ctx.strokeText(text, place.left, place.top + 1);
        ctx.fillText(text, place.left, place.top + 1);
      });
      ctx.restore();
    },
  };
}

/** Names each line at its right end, in the chart's padding. Names that would collide are moved apart. */
export function lineLabels(): Plugin {
  return {
    id: "lineLabels",
    afterDatasetsDraw(chart) {
      const { ctx, chartArea, data } = chart;
      const ends = data.datasets
        .flatMap(({ label = "", borderColor, data: heights }, at) => {
          const end = chart.getDatasetMeta(at).data[heights.findLastIndex((height) => height !== null)];
          return end ? { label, borderColor, y: end.y } : [];
        })
        .sort((a, b) => a.y - b.y);
      ctx.save();
      Object.assign(ctx, { font: `600 12px ${defaults.font.family}`, textBaseline: "middle", textAlign: "left" });
      let y = -Infinity;
      ends.forEach((end, at) => {
        y = Math.max(y + HEIGHT, Math.min(end.y, chartArea.bottom - HEIGHT * (ends.length - 1 - at)));
        Object.assign(ctx, { fillStyle: end.borderColor }).fillText(end.label, chartArea.right + 8, y);
      });
      ctx.restore();
    },
  };
}
