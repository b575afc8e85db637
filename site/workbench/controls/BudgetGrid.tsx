import type { ComponentChildren, JSX } from "preact";
import { formatAmount, formatExact, formatLimit, sumOf, withFewerDigits } from "../../../core/instance/amounts.ts";
import { amountOf, type Instance, type Project, type Resource } from "../../../core/instance/instance.ts";
import { totalOf } from "../../../core/model/ledger.ts";
import { availableOf } from "../../../core/model/limits.ts";
import type { Amounts } from "../../../core/setup/entries.ts";
import { type Budget, budgetsOf, figuresOf, isGuessAt } from "../changes/budgets.ts";
import { passedIn, periodsOf } from "../changes/calendar.ts";
import type { Action, Framing } from "../changes/framing.ts";
import { limiting, limitingFrom, limitingPeriod, spreading } from "../changes/limiting.ts";
import { Entry } from "./Entry.tsx";
import { amountIn, amountsIn } from "./typed-amount.ts";
import { unitsOfBudget } from "./units.ts";

interface Props {
  framing: Framing;
  /** For each resource's unit, and for what its projects ask of it. No limit is taken from it, only what the past has used of a total. */
  instance: Instance | undefined;
  /** `title` says what was changed. */
  onChange: (action: Action, title: string, budget: Budget) => void;
  /** With this, one total can be spread over the periods, in figures that the user has yet to confirm. */
  onSpread?: (action: Action) => void;
  /** Shown at the end of a budget's row. */
  actions?: (budget: Budget) => ComponentChildren;
}

/** A guess is only a hint in an empty box, so that nobody takes it for their own. */
function boxOf(amount: number | undefined, isGuess: boolean): { value?: number; placeholder?: string } {
  return isGuess ? { placeholder: `${formatExact(amount ?? 0)}?` } : { value: amount };
}

/** What all the projects would cost to run, each with the option for which that is most. */
function runningTotalOf({ projects }: Instance, id: string): number {
  const mostOf = ({ recurring, options }: Project): number =>
    amountOf(recurring, id) + Math.max(...(options?.map((option) => amountOf(option.recurring, id)) ?? [0]));
  return sumOf(projects.map(mostOf));
}

/** Funds and teams down, periods across. */
export function BudgetGrid({ framing, instance, onChange, onSpread, actions }: Props): JSX.Element | null {
  const [budgets, periods, passed] = [budgetsOf(framing), periodsOf(framing), passedIn(framing)];
  if (budgets.length === 0) return null;
  const resourceOf = ({ resource }: Budget): Resource | undefined =>
    instance?.resources.find(({ id }) => id === resource);

  const wholeCell = (budget: Budget): JSX.Element => {
    const { key, title, max, guessed } = budget;
    const mayBeSpread = periods.length > 1 && budget.totalOf === undefined;
    const resource = resourceOf(budget);
    const isRolled = resource?.past !== undefined && !Array.isArray(max) && periods.length > 0;
    const set = (limit: Amounts): void => {
      const action = isRolled && !Array.isArray(limit) ? limitingFrom(periods[0], key, limit) : limiting(key, limit);
      onChange(action, `Limit ${title} to ${formatLimit(limit, resource?.unit)}`, budget);
    };
    const left = instance && isRolled && resource.max === max ? availableOf(instance, resource) : undefined;
    const parse = (text: string): Amounts | undefined => {
      const amounts = amountsIn(text, unitsOfBudget(framing, instance, budget));
      return Array.isArray(amounts) && amounts.length !== periods.length ? undefined : amounts;
    };
    return (
      <td key="whole" colSpan={Math.max(1, periods.length)} class={guessed ? "guessed whole" : "whole"}>
        <Entry
          label={isRolled ? `From ${periods[0]} on` : periods.length > 1 ? "All periods together" : ""}
          fullLabel={`Budget for ${title}`}
          {...(Array.isArray(max)
            ? { value: max.map((each) => each ?? 0) }
            : boxOf(left === undefined ? max : withFewerDigits(left), guessed !== undefined))}
          parse={parse}
          onCommit={set}
        />
        {mayBeSpread && onSpread && (
          <button class="link" aria-label={`Give ${title} by period`} onClick={() => onSpread(spreading(key))}>
            By period
          </button>
        )}
      </td>
    );
  };

  const periodCells = (budget: Budget): JSX.Element[] => {
    const { key, title, guessed } = budget;
    const amounts = figuresOf(framing, budget).slice(passed);
    return periods.map((period, t) => {
      const isGuess = isGuessAt(guessed, passed + t);
      const set = (amount: number): void => {
        const limit = formatLimit(
          amounts.map((each, at) => (at === t ? amount : (each ?? amount))),
          resourceOf(budget)?.unit,
        );
        onChange(limitingPeriod(key, period, amount), `Limit ${title} to ${limit}`, budget);
      };
      return (
        <td key={period} class={isGuess || amounts[t] === undefined ? "guessed" : undefined}>
          <Entry
            label=""
            fullLabel={`Budget for ${title} in ${period}`}
            {...boxOf(amounts[t], isGuess)}
            parse={(text) => amountIn(text, unitsOfBudget(framing, instance, budget))}
            onCommit={set}
          />
        </td>
      );
    });
  };

  const askedOf = (budget: Budget): string | undefined => {
    const resource = resourceOf(budget);
    const totals = framing.columns.flatMap((column) =>
      column.resource === budget.resource ? (column.total ?? []) : [],
    );
    if (!resource && totals.length === 0) return undefined;
    const asked = resource && instance ? totalOf(instance.projects, "costs", resource.id) : sumOf(totals);
    const running = resource && instance && asked === 0 ? runningTotalOf(instance, resource.id) : 0;
    if (running !== 0) return `${formatAmount(running, resource?.unit)} a period to run them all`;
    return `${formatAmount(asked, resource?.unit)} asked for`;
  };
  // No wider than their figures need, so that a year's four quarters fit on a phone.
  const letters =
    1 + Math.max(...budgets.flatMap(({ max }) => [max].flat().map((each) => formatExact(each ?? 0).length)));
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
            <tr key={budget.key}>
              <th scope="row">
                {budget.title}
                {askedOf(budget) && <small>{askedOf(budget)}</small>}
              </th>
              {Array.isArray(budget.max) && periods.length > 0 ? periodCells(budget) : wholeCell(budget)}
              {actions && <td key="actions">{actions(budget)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
