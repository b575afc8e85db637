import type { JSX } from "preact";
import { CONDITIONS, GOALS, SETTING_KEYS, type SettingKey, settingOf } from "../../../core/setup/settings.ts";
import { describeEntry, entriesOf } from "../../../core/setup/setup.ts";
import { allPeriodsOf } from "../changes/calendar.ts";
import { columnCalled, resourceIdOf } from "../changes/columns.ts";
import { type Framing, removing } from "../changes/framing.ts";
import { aimsOf } from "../changes/objectives.ts";
import { fundsOf, risingFunds } from "../changes/prices.ts";
import { rolesOf } from "../changes/roles.ts";
import { Remove } from "../controls/Choice.tsx";
import { useEditor } from "./editor.ts";
import { Fold } from "./Fold.tsx";

/** The settings of which a panel shows every entry. */
const SHOWN_IN_PANELS: SettingKey[] = [
  "limit",
  "atMost",
  "atLeast",
  "share",
  ...GOALS,
  "timesCost",
  ...CONDITIONS,
  "skipIncomplete",
  "skipUnknownLinks",
  "periods",
  "firstPeriod",
  "carryOver",
  "discount",
  "encoding",
  "decimal",
  "sheet",
  "join",
  "rule",
  "atLine",
];

/** Whether the panel of periods has a control for this entry. */
function isBesidePeriods(framing: Framing, key: SettingKey, entry: unknown): boolean {
  const [name] = settingOf(key).syntax?.columns?.(entry) ?? [];
  if (key === "recurring" || key === "saving") return columnCalled(framing.columns, name) !== undefined;
  if (key === "escalation")
    return fundsOf(framing).some(({ resource }) => resource === resourceIdOf(framing.columns, name));
  return key === "inflated" || (key === "pricesOf" && risingFunds(framing).length > 0);
}

/** What has been said that no other panel shows, so that all of it can be seen and taken back. A new setting starts out here. */
export function OtherSettings(): JSX.Element | null {
  const editor = useEditor();
  const { setup, columns, act } = editor;
  const isShown = (key: SettingKey, entry: unknown): boolean => {
    const named = (settingOf(key).syntax?.columns?.(entry) ?? []).map((name) => columnCalled(columns, name));
    if (allPeriodsOf(editor).length > 0 && isBesidePeriods(editor, key, entry)) return true;
    if (key === "scale")
      return aimsOf(editor).some(({ column }) => column && column === named[0] && column.kind !== "amount");
    // Above its column stands only the first of its roles.
    return named.length > 0 && named.every((column) => column && rolesOf(editor, column)[0] === key);
  };
  const entries = SETTING_KEYS.filter((key) => !SHOWN_IN_PANELS.includes(key)).flatMap((key) =>
    entriesOf(setup, key).flatMap((entry, at) =>
      isShown(key, entry) ? [] : { words: describeEntry(key, entry), remove: removing(key, at) },
    ),
  );
  if (entries.length === 0) return null;
  return (
    <Fold id="others" title="Other answers" count={entries.length}>
      {entries.map(({ words, remove }) => (
        <div class="row item">
          <span>{words}</span>
          <Remove what={words} onRemove={() => act(remove)} />
        </div>
      ))}
    </Fold>
  );
}
