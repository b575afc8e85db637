import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { plural } from "../../../core/instance/message.ts";
import { usePage } from "../context.ts";
import { clipped, widthOf } from "../../../core/view/format.ts";
import { Link } from "../parts/Link.tsx";
import type { Tie, TieKind } from "../../../core/view/ties.ts";
import { layOut, type Place, placeOfName } from "./network-layout.ts";

const LOOKS: Record<TieKind, { sign: string; tone: string; meaning: string }> = {
  Synergy: { sign: "+", tone: "better", meaning: "Worth more together" },
  Overlap: { sign: "−", tone: "worse", meaning: "Worth less together" },
  "Trade-off": { sign: "±", tone: "rule", meaning: "Gains and losses together" },
  "No effect": { sign: "0", tone: "rule", meaning: "No effect" },
  Needs: { sign: "→", tone: "rule", meaning: "Needs, or waits for, what it points to" },
  Together: { sign: "=", tone: "rule", meaning: "All or none" },
  Choice: { sign: "#", tone: "rule", meaning: "A rule on how many" },
};

/** Projects joined by their interactions and rules. The tables beside it say the same. */
export function Network({ ties, centre }: { ties: Tie[]; centre?: string }): JSX.Element {
  const { plan, live, indexOf, nameOf } = usePage();
  const width = live ? Math.max(300, Math.min(1100, innerWidth - 60)) : 1000;
  const layout = useMemo(() => layOut(ties, width, centre), [plan, width, centre]);
  const { height, projects } = layout;
  const kinds = [...new Set(layout.ties.map(({ tie }) => tie.kind))];
  return (
    <figure class="network">
      <ul class="legend">
        <li>● Funded</li>
        <li>○ Not funded</li>
        {kinds.map((kind) => (
          <li class={LOOKS[kind].tone}>
            <b>{LOOKS[kind].sign}</b> {LOOKS[kind].meaning}
          </li>
        ))}
      </ul>
      <svg
        viewBox={`0 0 ${width} ${height}`}
        role="group"
        aria-label="The projects' interactions and rules, as a network"
      >
        {layout.ties.map(({ tie, ends, badge }) => (
          <g class={`tie ${LOOKS[tie.kind].tone} ${tie.isLit ? "lit" : ""}`}>
            <title>{tie.describe()}</title>
            <path d={ends.map(({ x, y }) => `M${badge.x} ${badge.y}L${x} ${y}`).join("")} />
            <circle cx={badge.x} cy={badge.y} r={9} />
            <text x={badge.x} y={badge.y} transform={tie.kind === "Needs" ? awayFrom(ends[0], badge) : undefined}>
              {LOOKS[tie.kind].sign}
            </text>
          </g>
        ))}
        {[...projects].map(([id, place]) => {
          const name = clipped(nameOf(id), width < 500 ? 22 : 27);
          return (
            <g class={`node ${plan.funded[indexOf(id)] ? "funded" : ""} ${id === centre ? "centre" : ""}`}>
              <Link to={{ view: "projects", project: id }}>
                <title>{nameOf(id)}</title>
                <circle cx={place.x} cy={place.y} r={id === centre ? 10 : 7} />
                <text {...placeOfName(layout, place, 6 * widthOf(name), width)}>{name}</text>
              </Link>
            </g>
          );
        })}
      </svg>
      <figcaption class="note">
        A solid line is active in this plan, and a dashed one is not.{" "}
        {layout.ties.length < ties.length &&
          `These are the ${layout.ties.length} largest that fit, of ${plural(ties.length, "tie")}. `}
        {layout.ties.some(({ tie, ends }) => ends.length < tie.members.length) &&
          "A tie of many projects shows its first few. "}
        {live && "Pick a project to see its own ties."}
      </figcaption>
    </figure>
  );
}

function awayFrom(origin: Place, { x, y }: Place): string {
  return `rotate(${Math.round((180 * Math.atan2(y - origin.y, x - origin.x)) / Math.PI)} ${x} ${y})`;
}
