import type { JSX } from "preact";
import { capitalised, plural } from "../../../core/instance/message.ts";
import type { ChoicesFile } from "../../../core/learning/choices.ts";
import { differenceBetween } from "../../../core/model/difference.ts";
import { verdictOf } from "../../../core/view/verdict.ts";
import { usePage } from "../context.ts";
import { downloadJson } from "../download.ts";
import { Difference } from "../parts/Difference.tsx";
import { Link } from "../parts/Link.tsx";
import { Section } from "../parts/Section.tsx";
import { Select } from "../parts/Select.tsx";
import { SideBySide } from "../parts/SideBySide.tsx";
import { indexIn } from "../view.ts";

export function Compare(): JSX.Element {
  const { data, outlineAt, planName, criteria, points, live, view, change } = usePage();
  const count = data.rankedCount;
  const [a, b] = [indexIn(view.a, count, 0), indexIn(view.b, count, data.analysis.alternatives?.[1]?.index ?? 1)].map(
    outlineAt,
  );
  const names = Array.from(
    { length: count },
    (_, at) => planName(at) + (at < data.frontCount ? "" : " (not among the best)"),
  );
  const [first, second] = [a, b].map(({ index }) => ({
    name: index === 0 ? `the ${planName(0).toLowerCase()}` : planName(index),
    point: points[index],
  }));
  const verdict = a === b ? "Pick two different plans." : verdictOf(criteria, first, second);
  return (
    <Section id="compare" title="Compare any two">
      {live && (
        <div class="controls">
          <Select label="First" options={names} index={a.index} onPick={(at) => change({ a: String(at + 1) })} />
          <Select label="Second" options={names} index={b.index} onPick={(at) => change({ b: String(at + 1) })} />
        </div>
      )}
      <p class="finding" aria-live="polite">
        {capitalised(verdict)}
      </p>
      <SideBySide label="Two plans side by side" sides={[a, b]} />
      <p class="note">Going from the first to the second:</p>
      <Difference {...differenceBetween(a, b)} from={a.values} to={b.values} />
      {live && data.instance.objectives.length > 1 && !data.merit && <Choices a={a.index} b={b.index} />}
    </Section>
  );
}

/** Collects "this plan over that one" for `outrank learn`. In the hash a choice is "3-7", and they are joined by dots. */
function Choices({ a, b }: { a: number; b: number }): JSX.Element {
  const { data, outlineAt, planName, view, change, host } = usePage();
  const count = data.rankedCount;
  const made = (view.choices ?? "")
    .split(".")
    .map((pair) => pair.split("-").map((given) => indexIn(given, count, -1)))
    .filter((pair) => pair.length === 2 && !pair.includes(-1));
  const record = (pairs: number[][]): string => pairs.map(([x, y]) => `${x + 1}-${y + 1}`).join(".");
  const nextPair = (): { a: string; b: string } => {
    const first = Math.floor(Math.random() * count);
    const second = (first + 1 + Math.floor(Math.random() * (count - 1))) % count;
    return { a: String(first + 1), b: String(second + 1) };
  };
  const choose = (x: number, y: number): void =>
    change({
      choices: record([...made.filter((pair) => !(pair.includes(x) && pair.includes(y))), [x, y]]),
      ...nextPair(),
    });
  const save = (): void => {
    const choices = made.map(([x, y]) => ({
      name: `${planName(x)} over ${planName(y)}`,
      prefer: outlineAt(x).projects,
      over: outlineAt(y).projects,
      preferChoices: outlineAt(x).choices,
      overChoices: outlineAt(y).choices,
    }));
    const file: ChoicesFile = { version: 1, choices };
    if (host.learn) host.learn(file);
    else downloadJson("choices.json", file);
  };
  return (
    <div>
      <h3>I don't know my weights</h3>
      <p>
        <Link to={{ view: "priorities", at: "swing" }}>Set them in five minutes</Link>, from each objective's range. Or
        say which of the two plans above you clearly prefer, and skip a pair if you are unsure. After about 30 choices,{" "}
        {host.learn
          ? "Outrank can learn"
          : ["save them and run ", <code>outrank learn FILE --choices choices.json</code>, " to get"]}{" "}
        weights that fit.
      </p>
      <div class="controls">
        <button disabled={a === b} onClick={() => choose(a, b)}>
          I prefer the first
        </button>
        <button disabled={a === b} onClick={() => choose(b, a)}>
          I prefer the second
        </button>
        <button onClick={() => change(nextPair())}>Skip</button>
        <button disabled={made.length === 0} onClick={() => change({ choices: record(made.slice(0, -1)) })}>
          Undo
        </button>
        <button disabled={made.length === 0} onClick={save}>
          {host.learn ? "Learn from" : "Save"} {plural(made.length, "choice")}
        </button>
      </div>
    </div>
  );
}
