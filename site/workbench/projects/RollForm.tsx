import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { formatAmount, withFewerDigits } from "../../../core/instance/amounts.ts";
import { type Instance, labelOf } from "../../../core/instance/instance.ts";
import type { Previous } from "../../../core/instance/previous.ts";
import { lookbackOf } from "../../../core/model/past.ts";
import { type Budget, budgetsOf } from "../changes/budgets.ts";
import { type Action, inTurn } from "../changes/framing.ts";
import { limitingFrom } from "../changes/limiting.ts";
import { foreseen, reporting, totalLeft } from "../changes/progress.ts";
import { periodAfter, rolling } from "../changes/rolling.ts";
import { useSession } from "../context.ts";
import { Choice, Tick } from "../controls/Choice.tsx";
import { areEntriesTaken, Entry } from "../controls/Entry.tsx";
import { amountIn } from "../controls/typed-amount.ts";
import { unitsOfBudget, unitsOfResource } from "../controls/units.ts";
import type { RollDraft } from "../state.ts";
import { ProgressTable } from "./ProgressTable.tsx";

interface Props {
  standing: Previous;
  /**
   * `isSame` says that only time has passed, so that there is no reason to change what is planned. It resolves to true once the
   * change has been taken.
   */
  onRoll: (action: Action, title: string, isSame: boolean) => Promise<boolean> | boolean;
}

interface Box {
  label: string;
  value: number;
}

/** Moves the plan on in time, or corrects what it takes to have happened. Every figure that it will use is on show first. */
export function RollForm({ standing, onRoll }: Props): JSX.Element {
  const session = useSession();
  const { framing, state } = session;
  const { instance } = standing;
  const { periods = [], pastPeriods, search } = instance;
  const wasRolled = pastPeriods !== undefined && search.roll === true;
  const [blank] = useState({ typed: new Map(), reports: new Map() });
  const draft: RollDraft = session.rollDraft ?? {
    ...blank,
    bytes: state.source?.bytes,
    from: periods[0],
    passed: wasRolled ? 0 : 1,
    grows: periods.length === 1,
  };
  const { passed, grows, typed, reports } = draft;
  const revise = (keys: Partial<RollDraft>): void =>
    session.set({ rollDraft: { ...(session.rollDraft ?? draft), ...keys } });
  const later: string[] = [];
  for (let next = periodAfter(periods.at(-1) ?? ""); next && later.length < periods.length; next = periodAfter(next))
    later.push(next);
  const starts = [...periods, ...later.slice(0, 1)];
  const added = grows || passed === periods.length ? later.slice(0, passed) : [];
  const then = useMemo(
    () => foreseen(standing, [...periods, ...added].slice(passed), reports),
    [standing.instance, standing.recommended, passed, added.length, reports],
  );
  if (passed >= starts.length)
    return <p class="muted">The plan has one period, and its name does not say which comes next.</p>;

  const boxOf = (label: string, usual: number): Box => ({ label, value: typed.get(label) ?? usual });
  const boxesOf = ({ title, max, resource: id }: Budget): Box[] => {
    if (Array.isArray(max)) return added.map((period) => boxOf(`${title} in ${period}`, max.at(-1) ?? 0));
    const resource = instance.resources.find((each) => each.id === id);
    const left = resource ? totalLeft(instance, then, resource) : max;
    // A total that was given as what is left counts no correction of the past by itself.
    const isAsked = passed > 0 || (resource && lookbackOf(instance, resource, "max") === 0 && left !== max);
    return isAsked ? [boxOf(`${title}, from ${starts[passed]} on`, left)] : [];
  };
  const amountsFor = (budget: Budget): number[] =>
    boxesOf(budget).flatMap(({ label, value }) => (added.length > 0 || passed === 0 || typed.has(label) ? value : []));
  const apply = async (): Promise<void> => {
    if (!areEntriesTaken()) return;
    const timing =
      passed > 0
        ? [rolling({ passed, added, amountsFor })]
        : budgetsOf(framing).flatMap((budget) =>
            amountsFor(budget).map((left) => limitingFrom(periods[0], budget.key, left)),
          );
    const title = passed > 0 ? `Roll forward to ${starts[passed]}` : "Correct what happened";
    const isSame = added.length === 0 && typed.size === 0 && reports.size === 0;
    const isTaken = await onRoll(inTurn(reporting(instance, reports), ...timing), title, isSame);
    if (isTaken && passed === 0) session.set({ rollDraft: undefined });
  };
  // What was reported is about the time before one period, so it does not hold for another.
  const moveTo = (count: number): void => revise({ ...blank, passed: count });
  return (
    <div class="rolling">
      <div class="controls">
        <Choice
          label="It now begins in"
          choices={starts
            .map((period, t) => [t, t > 0 ? period : `${period}, as it does now`] as const)
            .slice(wasRolled ? 0 : 1)}
          value={passed}
          onPick={moveTo}
        />
        {later.length > 0 && passed > 0 && passed < periods.length && (
          <Tick
            label={`Add ${later.slice(0, passed).join(", ")} at the end`}
            isOn={grows}
            onChange={(isOn) => revise({ grows: isOn })}
          />
        )}
        {budgetsOf(framing).flatMap((budget) =>
          boxesOf(budget).map(({ label, value }) => (
            <Entry
              key={label}
              label={label}
              value={withFewerDigits(value)}
              parse={(text) => amountIn(text, unitsOfBudget(framing, instance, budget))}
              onCommit={(amount) => revise({ typed: new Map(typed).set(label, amount) })}
            />
          )),
        )}
      </div>
      <p class="note">
        The plan is taken as carried out until {starts[passed]}. Correct any project that has slipped or cost something
        else, now or later. Write amounts as they are paid: no price rise is added to them.
      </p>
      <ProgressTable
        instance={then}
        unitsOf={({ id }) => unitsOfResource(framing, instance, id)}
        onReport={({ id }, actual) =>
          revise({ reports: new Map((session.rollDraft ?? draft).reports).set(id, actual) })
        }
      />
      <p role="status">{savingsInWords(then)}</p>
      <div class="controls">
        <button class="primary" disabled={passed === 0 && reports.size === 0} onClick={apply}>
          {passed > 0 ? "Roll forward" : "Apply the corrections"}
        </button>
      </div>
    </div>
  );
}

function savingsInWords({ resources, periods = [] }: Instance): string {
  const sentences = resources.flatMap(({ saved = 0, unit, ...resource }) => {
    const amount = formatAmount(Math.abs(saved), unit);
    if (saved === 0) return [];
    return saved > 0
      ? `${labelOf(resource)} carries ${amount} over into ${periods[0]}.`
      : `${labelOf(resource)} is overspent by ${amount}, which comes off ${periods[0]}.`;
  });
  return sentences.join(" ");
}
