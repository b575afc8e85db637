import type { JSX } from "preact";
import { labelOf } from "../../../core/instance/instance.ts";
import { listOf, plural } from "../../../core/instance/message.ts";
import { usePage } from "../context.ts";
import { changeSize, percent, signed, spoken } from "../format.ts";
import { along } from "../parts/Meter.tsx";
import { Section } from "../parts/Section.tsx";
import { type Yardstick, yardsticksOf } from "../yardsticks.ts";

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
  const lengths = plans.map(({ values }) => (only ? Math.abs(values[only.id]) : score(values)));
  const figure = (at: number): string => {
    if (only) return spoken(plans[at].values[only.id], only.unit);
    const index = (100 * lengths[at]) / own;
    return index.toFixed(at > 0 && Math.abs(index - 100) < 2 ? 1 : 0);
  };
  const scale = only
    ? `${labelOf(only)}${only.goal === "min" ? ", where lower is better" : ""}.`
    : "All objectives together, on your weights. This plan is 100.";
  const hasBars = only || lengths.every((length) => length > 0);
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
      {!only && <Breakdown yardsticks={yardsticks} />}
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

/** Each bar is an objective's part in the difference of scores, so together they add up to it. */
function Breakdown({ yardsticks }: { yardsticks: Yardstick[] }): JSX.Element {
  const { data, plan, criteria, scoreParts } = usePage();
  const own = scoreParts(plan.values);
  const leads = yardsticks.map(({ values }) => scoreParts(values).map((part, k) => own[k] - part));
  const [loss, gain] = [-1, 1].map((sign) => Math.max(0, ...leads.flat().map((lead) => sign * lead)));
  return (
    <table class="breakdown" style={{ "--rows": own.length }}>
      <caption>
        Where the difference comes from <small>A bar is longer the more it counts in the score.</small>
      </caption>
      <thead>
        <tr>
          <th scope="col">Objective and weight</th>
          {yardsticks.map(({ phrase }) => (
            <th scope="col">Against {phrase}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {data.instance.objectives.map((objective, k) => (
          <tr>
            <th scope="row">
              {labelOf(objective)} <span class="weight">{percent(criteria.weight[k])}</span>
            </th>
            {yardsticks.map(({ values }, at) => {
              const lead = leads[at][k];
              const [start, end] = [loss + Math.min(0, lead), loss + Math.max(0, lead)];
              const difference = plan.values[objective.id] - values[objective.id];
              return (
                <td>
                  <span class={`swing ${lead < 0 ? "worse" : lead > 0 ? "better" : ""}`}>
                    <i style={{ left: along(loss, loss + gain) }} />
                    <span style={{ left: along(start, loss + gain), width: along(end - start, loss + gain) }} />
                    <b style={{ left: along(end, loss + gain) }}>
                      {difference === 0 ? "Same" : signed(difference, objective.unit)}
                      {lead < 0 && ", worse"}
                    </b>
                  </span>
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
