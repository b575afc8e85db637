import type { JSX } from "preact";
import { labelOf } from "../../../core/instance/instance.ts";
import { listOf, plural } from "../../../core/instance/message.ts";
import { tradeInWords } from "../../../core/view/effects.ts";
import { spoken } from "../../../core/view/format.ts";
import { equalsInWords, isSame, type Yardstick, yardsticksOf } from "../../../core/view/yardsticks.ts";
import { usePage } from "../context.ts";
import { along } from "../parts/Meter.tsx";
import { Section } from "../parts/Section.tsx";
import { Breakdown } from "./Breakdown.tsx";

/** The breakdown has room for this many columns. */
const MOST_RIVALS = 2;

/** The first screen's chart: what the plan gains and loses against plans made another way, in the objectives' own units. */
export function Lead({ rivals: all }: { rivals: Yardstick[] }): JSX.Element {
  const page = usePage();
  const { data, plan } = page;
  const { objectives } = data.instance;
  const rivals = all.slice(0, MOST_RIVALS);
  const [only] = objectives.length === 1 ? objectives : [];
  const plans = [{ ...plan, broken: [] }, ...all];
  const totals = plans.map(({ values }) => values[objectives[0].id]);
  // Bars from zero cannot compare a total that is negative with one that is not.
  const hasBars = only && totals.every((total) => total >= 0);
  const equals = yardsticksOf(data).filter(({ values }) => isSame(values, plan.values));
  return (
    <Section
      id="lead"
      title={`Against ${rivals[0].phrase}: ${tradeInWords(page, rivals[0].values, plan.values)}`}
      note={hasBars && `The total of ${labelOf(only)}${only.goal === "min" ? ", where lower is better" : ""}.`}
    >
      {hasBars && (
        <ul class="bars amounts">
          {plans.map(({ name, broken }, at) => (
            <li class={at === 0 ? "own" : undefined}>
              <span>
                {name}
                {broken.length > 0 && "*"}
              </span>
              <span class="track">
                <span style={{ width: along(totals[at], Math.max(...totals)) }} />
                <b>{spoken(totals[at], only.unit)}</b>
              </span>
            </li>
          ))}
        </ul>
      )}
      <Breakdown yardsticks={rivals} />
      <p class="note footnote">
        {(hasBars ? all : rivals).map(({ name, method, broken }) => [
          method && `${method} `,
          broken.length > 0 &&
            `${hasBars ? "*" : ""}${name} breaks ${plural(broken.length, "requirement")}: ${listOf(broken, 2)}. `,
        ])}
        {equalsInWords(equals)}
        {page.scenarioOf(plan.index) && " The other plans were made for the file's own limits, and not the scenario's."}
      </p>
    </Section>
  );
}
