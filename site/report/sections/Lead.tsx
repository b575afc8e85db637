import type { JSX } from "preact";
import { labelOf } from "../../../core/instance/instance.ts";
import { listOf, plural } from "../../../core/instance/message.ts";
import { usePage } from "../context.ts";
import { changeSize, spoken } from "../format.ts";
import { along } from "../parts/Meter.tsx";
import { Section } from "../parts/Section.tsx";
import { yardsticksOf } from "../yardsticks.ts";
import { Breakdown } from "./Breakdown.tsx";

/** "6% higher than". A percentage of a score that is not positive would mean nothing. */
export function scoreAgainst(score: number, other: number): string {
  if (Math.abs(score - other) < 1e-12) return "the same as";
  const size = other > 0 && score > 0 ? `${changeSize(score / other - 1).replace("<", "under ")} ` : "";
  return `${size}${score > other ? "higher" : "lower"} than`;
}

/** The first screen's chart: the plan's score beside the yardsticks', and which objectives make the difference. */
export function Lead(): JSX.Element | null {
  const { data, plan, score } = usePage();
  const { objectives } = data.instance;
  const yardsticks = yardsticksOf(data);
  if (yardsticks.length === 0) return null;
  const own = score(plan.values);
  const claims = yardsticks.map(({ values, phrase }) => `${scoreAgainst(own, score(values))} ${phrase}`);
  const plans = [{ ...plan, broken: [] }, ...yardsticks];
  const [only] = objectives.length === 1 ? objectives : [];
  const lengths = plans.map(({ values }) => (only ? values[only.id] : score(values)));
  const figure = (at: number): string => {
    if (only) return spoken(plans[at].values[only.id], only.unit);
    const index = (100 * lengths[at]) / own;
    return index.toFixed(at > 0 && Math.abs(index - 100) < 2 ? 1 : 0);
  };
  const scale = only
    ? `The total of ${labelOf(only)}${only.goal === "min" ? ", where lower is better" : ""}.`
    : "All objectives together, on your weights. This plan is 100.";
  // Bars from zero cannot compare a total that is negative with one that is not.
  const hasBars = lengths.every((length) => (only ? length >= 0 : length > 0));
  return (
    <Section id="lead" title={`It scores ${listOf(claims)}`} note={hasBars && scale}>
      {hasBars && (
        <ul class={only ? "bars amounts" : "bars"}>
          {plans.map(({ name, broken }, at) => (
            <li class={at === 0 ? "own" : undefined}>
              <span>
                {name}
                {broken.length > 0 && "*"}
              </span>
              <span class="track">
                <span style={{ width: along(lengths[at], Math.max(...lengths)) }} />
                <b>{figure(at)}</b>
              </span>
            </li>
          ))}
        </ul>
      )}
      <Breakdown yardsticks={yardsticks} />
      <p class="note footnote">
        The usual ranking goes down the list by value for money, passing over what does not fit.
        {yardsticks.map(
          ({ name, broken }) =>
            broken.length > 0 && ` *${name} breaks ${plural(broken.length, "requirement")}: ${listOf(broken, 2)}.`,
        )}
      </p>
    </Section>
  );
}
