import {
  CategoryScale,
  Chart as ChartJs,
  type ChartConfiguration,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
} from "chart.js";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

const COLOURS = ["accent", "good", "bad", "faint", "text", "card"] as const;
export type Colours = Record<(typeof COLOURS)[number], string>;

/** Describes a chart in the colours of the moment, which change with dark mode, and for its width in pixels. */
export type Drawing = (
  colours: Colours & { series: string[] },
  width: number,
) => ChartConfiguration<"line" | "scatter">;

/** Draws again whenever an item of `on` changes. Each chart has a table or a sentence that says the same. */
export function Chart({ label, draw, on }: { label: string; draw: Drawing; on: unknown[] }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    ChartJs.register(
      CategoryScale,
      Legend,
      LinearScale,
      LineController,
      LineElement,
      PointElement,
      ScatterController,
      Tooltip,
    );
    let chart: ChartJs | undefined;
    const paint = (): void => {
      const style = getComputedStyle(document.body);
      const colour = (name: string): string => style.getPropertyValue(`--${name}`).trim();
      Object.assign(ChartJs.defaults, {
        color: colour("muted"),
        borderColor: colour("line"),
        animation: false,
        maintainAspectRatio: false,
        locale: "en-US",
      });
      ChartJs.defaults.font.family = style.fontFamily;
      chart?.destroy();
      if (!canvas.current) return;
      const colours = Object.fromEntries(COLOURS.map((name) => [name, colour(name)])) as Colours;
      const width = canvas.current.parentElement?.clientWidth ?? 0;
      chart = new ChartJs(canvas.current, draw({ ...colours, series: colour("series").split(" ") }, width));
    };
    paint();
    const dark = matchMedia("(prefers-color-scheme: dark)");
    dark.addEventListener("change", paint);
    return () => {
      dark.removeEventListener("change", paint);
      chart?.destroy();
    };
  }, on);
  return (
    <div class="chart">
      <canvas ref={canvas} role="img" aria-label={label} />
    </div>
  );
}

/** Breaks an axis label into short lines. */
export function wrapped(text: string, width: number = 14): string[] {
  const lines = text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S{1,${width}}`, "gu")) ?? [];
  return lines.length > 3 ? [...lines.slice(0, 2), `${lines[2]}…`] : lines;
}
