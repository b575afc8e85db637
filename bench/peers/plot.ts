import { h, type JSX } from "preact";
import { renderToString } from "preact-render-to-string";
import { TARGETS } from "../quality.ts";

export interface Sample {
  seconds: number;
  precision: number;
  coverage: number;
}

/** A case's curves: by contestant, then by seed. */
export interface Race {
  name: string;
  curves: Sample[][][];
}

const COLOURS = ["#0072b2", "#d55e00", "#009e73"];
const DASHES = ["none", "5 2", "1.5 2"];
const [WIDTH, HEIGHT, ACROSS] = [230, 135, 4];
const FRAME = { left: 38, right: 215, top: 24, bottom: 112 };
const DECADES = [0.001, 0.01, 0.1, 1, 10];

/** Small multiples, as SVG: precision and coverage against CPU time for each case, with a line for each seed. */
export function plot(races: Race[], names: string[], limit: number): string {
  const panels = races.flatMap((race) => [panel(race, "precision", limit), panel(race, "coverage", limit)]);
  const [width, height] = [ACROSS * WIDTH, 40 + Math.ceil(panels.length / ACROSS) * HEIGHT];
  const legend = names.flatMap((name, at) => [
    line(`M${38 + 170 * at},18h28`, at),
    h("text", { x: 72 + 170 * at, y: 22, "font-size": 13 }, name),
  ]);
  const placed = panels.map((each, at) =>
    h("g", { transform: `translate(${(at % ACROSS) * WIDTH},${36 + Math.floor(at / ACROSS) * HEIGHT})` }, each),
  );
  const viewBox = `0 0 ${width} ${height}`;
  return renderToString(
    h("svg", { xmlns: "http://www.w3.org/2000/svg", viewBox, "font-family": "sans-serif", "font-size": 10 }, [
      h("rect", { width, height, fill: "white" }),
      h(
        "text",
        { x: width - 15, y: 22, "text-anchor": "end", "font-size": 12 },
        "CPU seconds across; grey is the target",
      ),
      ...legend,
      ...placed,
    ]),
  );
}

function line(d: string, contestant: number): JSX.Element {
  const [stroke, dashes] = [COLOURS[contestant], DASHES[contestant]];
  return h("path", { d, stroke, fill: "none", "stroke-width": 1.4, "stroke-dasharray": dashes });
}

function panel({ name, curves }: Race, measure: "precision" | "coverage", limit: number): JSX.Element[] {
  const { left, right, top, bottom } = FRAME;
  const across = (seconds: number): number => Math.log(seconds / DECADES[0]) / Math.log(limit / DECADES[0]);
  const x = (seconds: number): number => Math.round(left + (right - left) * Math.max(0, Math.min(1, across(seconds))));
  const y = (part: number): number => Math.round(bottom - (bottom - top) * part);
  const trace = (samples: Sample[]): string =>
    samples.map((sample, at) => `${at === 0 ? "M" : "L"}${x(sample.seconds)},${y(sample[measure])}`).join("");
  return [
    h("text", { x: left, y: 16, "font-weight": "bold" }, `${name}: ${measure}`),
    h("rect", { x: left, y: top, width: right - left, height: y(TARGETS[measure]) - top, fill: "#eee" }),
    h("path", { d: `M${left},${top}V${bottom}H${right}`, stroke: "#888", fill: "none" }),
    ...[0, 0.5, 1].map((part) => h("text", { x: left - 4, y: y(part) + 3, "text-anchor": "end" }, `${100 * part}%`)),
    ...DECADES.filter((seconds) => seconds <= limit).map((seconds) =>
      h("text", { x: x(seconds), y: bottom + 13, "text-anchor": "middle" }, String(seconds)),
    ),
    ...curves.flatMap((seeds, contestant) => seeds.map((samples) => line(`${trace(samples)}h2`, contestant))),
  ];
}
