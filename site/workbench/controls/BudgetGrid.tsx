import type { ComponentChildren, JSX } from "preact";
import { formatAmount, formatExact, formatLimit } from "../../../core/instance/amounts.ts";
import type { ReadOptions } from "../../../core/setup/options.ts";
import { type Budget, type Limit, textOf } from "../changes/limits.ts";
import { useSession } from "../context.ts";
import { Entry } from "./Entry.tsx";
import { amountIn, amountsIn } from "./typed-amount.ts";

interface Props {
  budgets: Budget[];
  periods: string[] | undefined;
  /** `title` says what was changed. */
  onChange: (options: ReadOptions, title: string, budget: Budget) => void;
  /** With this, one total can be spread over the periods, in figures that the user has yet to confirm. */
  onSpread?: (options: ReadOptions) => void;
  /** Shown at the end of a budget's row. */
  actions?: (budget: Budget) => ComponentChildren;
}

/** Funds and teams down, periods across. A guess is only a hint in an empty box, so that nobody takes it for their own. */
export function BudgetGrid({ budgets, periods = [], onChange, onSpread, actions }: Props): JSX.Element | null {
  const { guesses, state } = useSession();
  if (budgets.length === 0) return null;
  const cellsOf = (budget: Budget): JSX.Element[] => {
    const { title, unit, max, entries } = budget;
    const isGuess = entries.some((entry) => guesses.includes(textOf(state.options, entry)));
    const set = (limit: Limit): void =>
      onChange(budget.withMax(limit), `Limit ${title} to ${formatLimit(limit, unit)}`, budget);
    const box = (amount: number | undefined): { value?: number; placeholder?: string } =>
      isGuess ? { placeholder: `${formatExact(amount ?? 0)}?` } : { value: amount };
    if (!Array.isArray(max) || periods.length === 0) {
      return [
        <td colSpan={Math.max(1, periods.length)} class={isGuess ? "guessed whole" : "whole"}>
          <Entry
            label={periods.length > 0 ? "All periods together" : ""}
            fullLabel={`Budget for ${title}`}
            {...(Array.isArray(max) ? { value: max } : box(max))}
            parse={(text) => amountsIn(text, unit ?? title)}
            onCommit={set}
          />
          {periods.length > 1 && onSpread && (
            <button
              class="link"
              aria-label={`Give ${title} by period`}
              onClick={() =>
                onSpread(budget.withMax(periods.map(() => Number((Number(max) / periods.length).toPrecision(3)))))
              }
            >
              By period
            </button>
          )}
        </td>,
      ];
    }
    return periods.map((period, t) => {
      // Most teams have the same in every period, so the first figure that is typed in place of a guess fills the row.
      const limits = periods.map((_, at) => max.at(at) ?? 0);
      return (
        <td class={isGuess ? "guessed" : undefined}>
          <Entry
            label=""
            fullLabel={`Budget for ${title} in ${period}`}
            {...box(max.at(t))}
            parse={(text) => amountIn(text, unit ?? title)}
            onCommit={(typed) => set(isGuess ? limits.fill(typed) : limits.with(t, typed))}
          />
        </td>
      );
    });
  };
  // No wider than their figures need, so that a year's four quarters fit on a phone.
  const letters =
    1 + Math.max(...budgets.flatMap(({ max = 0 }) => [max].flat().map((each) => formatExact(each).length)));
  return (
    <div class="scroll">
      <table class="budgets" style={{ "--letters": letters }}>
        <thead class={periods.length > 0 ? undefined : "unseen"}>
          <tr>
            <th scope="col">Fund or team</th>
            {(periods.length > 0 ? periods : ["Limit"]).map((period) => (
              <th scope="col">{period}</th>
            ))}
            {actions && <td />}
          </tr>
        </thead>
        <tbody>
          {budgets.map((budget) => (
            <tr key={budget.title}>
              <th scope="row">
                {budget.title}
                {budget.asked !== undefined && <small>{formatAmount(budget.asked, budget.unit)} asked for</small>}
              </th>
              {cellsOf(budget)}
              {actions && <td>{actions(budget)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
