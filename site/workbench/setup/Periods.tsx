import type { JSX } from "preact";
import { listOf } from "../../../core/instance/message.ts";
import { asPercentage } from "../../../core/instance/uncertainty.ts";
import { settingOf } from "../../../core/setup/settings.ts";
import { allPeriodsOf, periodsOf } from "../changes/calendar.ts";
import { searching, setting } from "../changes/framing.ts";
import { planningOver, timing } from "../changes/periods.ts";
import { useSession } from "../context.ts";
import { Tick } from "../controls/Choice.tsx";
import { Entry } from "../controls/Entry.tsx";
import { percentageIn } from "../controls/typed-amount.ts";
import { periodsTyped } from "../controls/typed-periods.ts";
import { RollForm } from "../projects/RollForm.tsx";
import { useEditor } from "./editor.ts";
import { Fold } from "./Fold.tsx";
import { PriceRises, RunningCosts } from "./MoneyOverTime.tsx";
import { SettingTick } from "./SettingTick.tsx";

export function Periods(): JSX.Element {
  const { step, previous } = useSession();
  const editor = useEditor();
  const { setup, columns, own, act } = editor;
  const all = allPeriodsOf(editor);
  const isRolling = setup.search?.roll === true;
  const isAsPlanned = String(periodsOf(editor)) === String(step?.instance.periods);
  const hasTiming = all.length > 0 || setup.discount !== undefined || setup.carryOver;
  return (
    <Fold id="periods" title="Years or quarters" count={setup.periods && 1}>
      <p class="note">Name them, and Outrank also chooses when each project starts. Budget then has a box for each.</p>
      {own.hasFixedPeriods ? (
        <p>The file's own row gives the periods: {listOf(all, 12)}.</p>
      ) : (
        <div class="row long">
          <Entry
            label="Periods"
            value={periodsOf(editor).join(", ")}
            placeholder="2027-2029, or Q1, Q2, Q3, Q4"
            isProse
            parse={(text) => periodsTyped(text, editor)}
            advice="Name each period once, with commas between, or a run such as 2027-2029."
            onCommit={(periods) => act(planningOver(periods))}
            onClear={() => act(timing(undefined))}
          />
        </div>
      )}
      {setup.firstPeriod !== undefined && <p class="note">The plan now begins in {setup.firstPeriod}.</p>}
      {step?.instance.periods && (all.length > 0 || isRolling) && (
        <details>
          <summary>Time has passed</summary>
          {(isRolling || !isAsPlanned) && (
            <Tick
              label="What the plan started before the first period is done or under way"
              isOn={isRolling}
              onChange={(isOn) => act(searching({ roll: isOn || undefined }))}
            />
          )}
          {isAsPlanned && previous && (
            <RollForm
              standing={previous}
              onRoll={(action) => {
                act(action);
                return true;
              }}
            />
          )}
        </details>
      )}
      {hasTiming && columns.length > 0 && (
        <>
          <div class="row">
            <Entry
              label={settingOf("discount").title}
              value={typeof setup.discount === "number" ? asPercentage(setup.discount) : setup.discount}
              placeholder="0%"
              parse={percentageIn}
              advice="Write a percentage, such as 6%."
              onCommit={(discount) => act(setting("discount", discount))}
              onClear={() => act(setting("discount", undefined))}
            />
          </div>
          <SettingTick setting="carryOver" />
        </>
      )}
      {all.length > 0 && (
        <>
          <PriceRises />
          <RunningCosts />
        </>
      )}
    </Fold>
  );
}
