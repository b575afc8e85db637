import type { JSX } from "preact";
import { labelOf, own } from "../../../core/instance/instance.ts";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { usePage } from "../context.ts";
import { signed } from "../format.ts";

interface Props {
  add: string[];
  drop: string[];
  from: Record<string, number>;
  to: Record<string, number>;
}

const MOST_NAMED = 12;

/** What comes in, what goes out, and what each objective gains or loses. */
export function Difference({ add, drop, from, to }: Props): JSX.Element {
  const { data, nameOf } = usePage();
  // Semicolons, since names often hold commas.
  const names = (ids: string[]): string => {
    const more = ids.length > MOST_NAMED ? [`and ${formatAmount(ids.length - MOST_NAMED)} more`] : [];
    return [...ids.slice(0, MOST_NAMED).map(nameOf), ...more].join("; ") || "Nothing";
  };
  const effects = data.instance.objectives.flatMap((objective) => {
    const change = to[objective.id] - (own(from, objective.id) ?? NaN);
    const isGain = change > 0 === (objective.goal === "max");
    return change ? { isGain, text: `${labelOf(objective)} ${signed(change, objective.unit)}` } : [];
  });
  const summary = (isGain: boolean): string =>
    effects.flatMap((effect) => (effect.isGain === isGain ? effect.text : [])).join("; ") || "Nothing";
  return (
    <dl class="pairs">
      <dt>Comes in</dt>
      <dd>{names(add)}</dd>
      <dt>Goes out</dt>
      <dd>{names(drop)}</dd>
      <dt>Better on</dt>
      <dd>{summary(true)}</dd>
      <dt>Worse on</dt>
      <dd>{summary(false)}</dd>
    </dl>
  );
}
