import type { JSX } from "preact";
import type { Objective } from "../../../core/instance/instance.ts";
import { changeSize, spoken } from "../../../core/view/format.ts";
import { isGain } from "../../../core/view/effects.ts";

interface Props {
  objective: Pick<Objective, "goal" | "unit">;
  from: number;
  to: number;
}

/** How a total moved. The arrow is the number's direction; the word and the colour say whether that is good. */
export function Change({ objective, from, to }: Props): JSX.Element {
  if (from === to) return <span class="change">Same</span>;
  const verdict = isGain(objective, to - from) ? "better" : "worse";
  return (
    <span class={`change ${verdict}`}>
      <span aria-hidden="true">{to > from ? "▲" : "▼"} </span>
      {from === 0 ? spoken(Math.abs(to), objective.unit) : changeSize((to - from) / from)} {verdict}
    </span>
  );
}
