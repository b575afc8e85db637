import type { JSX } from "preact";
import type { Objective } from "../../../core/instance/instance.ts";
import { changeInWords } from "../../../core/view/effects.ts";

interface Props {
  objective: Pick<Objective, "goal" | "unit">;
  from: number;
  to: number;
}

/** How a total moved. The arrow is the number's direction; the word and the colour say whether that is good. */
export function Change({ objective, from, to }: Props): JSX.Element {
  const change = changeInWords(objective, from, to);
  if (!change) return <span class="change">Same</span>;
  return (
    <span class={`change ${change.verdict}`}>
      <span aria-hidden="true">{change.isRise ? "▲" : "▼"} </span>
      {change.text}
    </span>
  );
}
