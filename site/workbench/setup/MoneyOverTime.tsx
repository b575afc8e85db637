import type { JSX } from "preact";
import type { PreviewColumn } from "../../../core/input/preview-columns.ts";
import { asPercentage } from "../../../core/instance/uncertainty.ts";
import { type RecurrenceKey, RECURRENCES, settingOf } from "../../../core/setup/settings.ts";
import { entriesOf } from "../../../core/setup/setup.ts";
import { allPeriodsOf } from "../changes/calendar.ts";
import { columnCalled, columnChoices, resourceIdOf, titleOf, yearsOf } from "../changes/columns.ts";
import { removing } from "../changes/framing.ts";
import { escalating, type Fund, fundsOf, pricesIn, pricingIn, risingFunds } from "../changes/prices.ts";
import { rolesOf } from "../changes/roles.ts";
import { charging, recurring } from "../changes/running-costs.ts";
import { Adder, Choice, type Choices, Remove } from "../controls/Choice.tsx";
import { Entry } from "../controls/Entry.tsx";
import { percentageIn } from "../controls/typed-amount.ts";
import { useEditor } from "./editor.ts";
import { SettingTick } from "./SettingTick.tsx";

/** What each budget's costs rise by, and in which prices they are given. */
export function PriceRises(): JSX.Element {
  const editor = useEditor();
  const { setup, columns, act } = editor;
  const rising = risingFunds(editor);
  const years = new Set(rising.map(({ resource }) => pricesIn(editor, resource).pricesOf));
  const [shared] = years.size === 1 ? years : [];
  const hasYears = setup.byPeriod !== undefined || rising.some(({ resource }) => yearsOf(columns, resource).length > 0);
  const periods = new Set([...(shared === undefined ? [] : [shared]), ...allPeriodsOf(editor)]);
  return (
    <div class="item" role="group" aria-label="Rising prices">
      <strong>Price rise in each period</strong>
      {fundsOf(editor).map((fund) => {
        const { escalation } = pricesIn(editor, fund.resource);
        return (
          <Entry
            key={fund.key}
            label={fund.title}
            fullLabel={`Price rise of ${fund.title}`}
            value={escalation === undefined ? undefined : asPercentage(escalation)}
            placeholder="0%"
            parse={percentageIn}
            advice="Write a percentage, such as 4%."
            onCommit={(rate) => act(escalating(fund, rate))}
            onClear={() => act(escalating(fund, undefined))}
          />
        );
      })}
      {(hasYears && rising.length > 0) || setup.inflated ? <SettingTick setting="inflated" /> : null}
      {rising.length > 0 && !(setup.inflated && shared === undefined) && (
        <Choice
          label={settingOf("pricesOf").title}
          choices={[
            [undefined, years.size > 1 ? "Each its own period" : "The first period"],
            ...[...periods].map((period) => [period, period] as const),
          ]}
          value={shared}
          onPick={(period) => act(pricingIn(period))}
        />
      )}
    </div>
  );
}

/** The columns whose amounts come again once a project has ended, each with the budget that counts it. */
export function RunningCosts(): JSX.Element | null {
  const editor = useEditor();
  const { setup, columns, act } = editor;
  const [first] = fundsOf(editor);
  const isFree = (column: PreviewColumn): boolean =>
    column.kind === "amount" &&
    yearsOf(columns, column.resource).length < 2 &&
    column.resource !== first?.resource &&
    !column.roles.some((role) => role === "recurring" || role === "objective") &&
    !RECURRENCES.some((key) => rolesOf(editor, column).includes(key));
  const free = columnChoices(columns.filter(isFree));
  const rows = RECURRENCES.flatMap((key) =>
    entriesOf(setup, key).flatMap(({ column: name, budget }, at) => {
      const column = columnCalled(columns, name);
      return column ? <Payer key={`${key} ${name}`} column={column} setting={key} budget={budget} at={at} /> : [];
    }),
  );
  if (rows.length + free.length === 0) return null;
  return (
    <div class="item" role="group" aria-label="Running costs">
      <strong>Running costs</strong>
      <p class="note">They come again in every period once a project has ended.</p>
      {rows}
      <div class="adders">
        <Adder label="Add a running cost" choices={free} onPick={(column) => act(recurring(column, "recurring"))} />
        <Adder label="Add a saving" choices={free} onPick={(column) => act(recurring(column, "saving"))} />
      </div>
    </div>
  );
}

function Payer(props: { column: PreviewColumn; setting: RecurrenceKey; budget?: string; at: number }): JSX.Element {
  const { column, setting, budget, at } = props;
  const editor = useEditor();
  const others = fundsOf(editor).filter(({ resource }) => resource !== column.resource);
  const payer = others.find(
    ({ resource }) => budget !== undefined && resource === resourceIdOf(editor.columns, budget),
  );
  const apart: Choices<Fund | undefined> = setting === "saving" && payer ? [] : [[undefined, "Its own budget"]];
  return (
    <div class="row">
      <Choice
        label={`${titleOf(column)} ${setting === "saving" ? "comes off" : "is paid from"}`}
        choices={[...apart, ...others.map((fund) => [fund, fund.title] as const)]}
        value={payer}
        onPick={(fund) => editor.act(charging(column, setting, fund))}
      />
      <Remove
        what={`${titleOf(column)} as a ${settingOf(setting).title.toLowerCase()}`}
        onRemove={() => editor.act(removing(setting, at))}
      />
    </div>
  );
}
