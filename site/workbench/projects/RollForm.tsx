import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Budget, budgetsOf } from "../changes/budgets.ts";
import { periodsOf } from "../changes/calendar.ts";
import type { Action } from "../changes/framing.ts";
import { periodAfter, rolling } from "../changes/rolling.ts";
import { useSession } from "../context.ts";
import { Choice, Tick } from "../controls/Choice.tsx";
import { areEntriesTaken, Entry } from "../controls/Entry.tsx";
import { amountIn } from "../controls/typed-amount.ts";
import { unitsOfBudget } from "../controls/units.ts";

/**
 * Moves the plan on in time. Every figure that it will use is on show first. `isSame` says
 * that there is no new period or limit, and so no reason to change what is planned.
 */
export function RollForm({
  onRoll,
}: {
  onRoll: (action: Action, title: string, isSame: boolean) => void;
}): JSX.Element {
  const { framing, state } = useSession();
  const periods = periodsOf(framing);
  const [passed, setPassed] = useState(1);
  const [grows, setGrows] = useState(periods.length === 1);
  const [typed, setTyped] = useState(new Map<string, number>());
  const later: string[] = [];
  for (let next = periodAfter(periods.at(-1) ?? ""); next && later.length < periods.length; next = periodAfter(next))
    later.push(next);
  const starts = [...periods.slice(1), ...later.slice(0, 1)];
  if (starts.length === 0)
    return <p class="muted">The plan has one period, and its name does not say which comes next.</p>;
  const added = grows || passed === periods.length ? later.slice(0, passed) : [];

  const boxesOf = ({ title, max }: Budget): { label: string; value: number }[] =>
    (Array.isArray(max)
      ? added.map((period) => `${title} in ${period}`)
      : [`${title}, from ${starts[passed - 1]} on`]
    ).map((label) => ({
      label,
      value: typed.get(label) ?? [max ?? 0].flat().at(-1) ?? 0,
    }));
  const roll = (): void => {
    const amountsFor = (budget: Budget): number[] => boxesOf(budget).map(({ value }) => value);
    if (areEntriesTaken())
      onRoll(
        rolling({ passed, added, amountsFor }),
        `Roll forward to ${starts[passed - 1]}`,
        added.length === 0 && typed.size === 0,
      );
  };
  return (
    <>
      <p class="note">
        What the plan starts before then is taken as done or under way. Correct any project that has slipped afterwards.
      </p>
      <Choice
        label="It now begins in"
        choices={starts.map((period, t) => [t + 1, period] as const)}
        value={passed}
        onPick={setPassed}
      />
      {later.length > 0 && passed < periods.length && (
        <Tick label={`Add ${later.slice(0, passed).join(", ")} at the end`} isOn={grows} onChange={setGrows} />
      )}
      {budgetsOf(framing).flatMap((budget) =>
        boxesOf(budget).map(({ label, value }) => (
          <Entry
            key={label}
            label={label}
            value={value}
            parse={(text) => amountIn(text, unitsOfBudget(framing, state.understood, budget))}
            onCommit={(amount) => setTyped(new Map(typed).set(label, amount))}
          />
        )),
      )}
      <div class="controls">
        <button onClick={roll}>Roll forward</button>
      </div>
    </>
  );
}
