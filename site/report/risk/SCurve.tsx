import type { JSX } from "preact";
import { CURVE, type ResourceRisk } from "../../../core/analysis/risk/types.ts";
import { usePage } from "../context.ts";
import { spoken } from "../../../core/view/format.ts";

const HEIGHT = 230;
const MARGIN = { left: 42, right: 12, top: 22, bottom: 40 };

interface Props {
  risk: ResourceRisk;
  estimate: number;
  /** Only where there is one for the total. */
  limit?: number;
  unit?: string;
}

/** The chance that a total is not exceeded. It is SVG, so that it prints and needs no script. */
export function SCurve({ risk: { curve, p50, p80 }, estimate, limit, unit }: Props): JSX.Element {
  const { live, isPrinting } = usePage();
  const width = live && !isPrinting ? Math.max(300, Math.min(640, innerWidth - 60)) : 560;
  const [first, last] = [curve[0], curve[curve.length - 1]];
  // A limit that lies far off would flatten the curve against one side.
  const isNear = limit !== undefined && Math.abs(limit - p50) < 1.5 * (last - first);
  const ends = [first, last, estimate, ...(isNear ? [limit] : [])];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const x = (amount: number): number =>
    Math.round(MARGIN.left + ((amount - low) / (high - low)) * (width - MARGIN.left - MARGIN.right));
  const y = (chance: number): number =>
    Math.round(HEIGHT - MARGIN.bottom - chance * (HEIGHT - MARGIN.top - MARGIN.bottom));
  const upright = (amount: number, name: string, at: number): JSX.Element => (
    <g class={name === "Limit" ? "limit" : "estimate"}>
      <path d={`M${x(amount)} ${y(0)}V${y(1)}`} />
      <text x={x(amount)} y={at} text-anchor={x(amount) > width - 70 ? "end" : x(amount) < 90 ? "start" : "middle"}>
        {name} {spoken(amount, unit)}
      </text>
    </g>
  );
  const point = (amount: number, chance: number): JSX.Element => (
    <g class="point">
      <circle cx={x(amount)} cy={y(chance)} r={4.5} />
      <text x={x(amount) - 9} y={y(chance) - 5} text-anchor="end">
        P{100 * chance} {spoken(amount, unit)}
      </text>
    </g>
  );
  return (
    <svg
      class="s-curve"
      viewBox={`0 0 ${width} ${HEIGHT}`}
      role="img"
      aria-label="The chance that each total is not exceeded"
    >
      {[0, 0.5, 0.8, 1].map((chance) => (
        <g class="grid">
          <path d={`M${MARGIN.left} ${y(chance)}H${width - MARGIN.right}`} />
          <text x={MARGIN.left - 6} y={y(chance) + 4} text-anchor="end">
            {100 * chance}%
          </text>
        </g>
      ))}
      <text x={x(low)} y={y(0) + 15}>
        {spoken(low, unit)}
      </text>
      <text x={x(high)} y={y(0) + 15} text-anchor="end">
        {spoken(high, unit)}
      </text>
      {upright(estimate, "Estimates", y(0) + 32)}
      {isNear && upright(limit, "Limit", y(1) - 7)}
      <polyline points={curve.map((amount, at) => `${x(amount)},${y(CURVE[at])}`).join(" ")} />
      {point(p50, 0.5)}
      {point(p80, 0.8)}
    </svg>
  );
}
