import type { JSX } from "preact";
import { USUAL_MARGIN } from "../../../core/input/plan-file.ts";
import { isOwnSheet } from "../../../core/input/workbook/sheet-names.ts";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { EFFORTS } from "../../../core/instance/schema.ts";
import type { Mark } from "../../../core/setup/numbers.ts";
import { entriesOf, withEntries } from "../../../core/setup/setup.ts";
import { describeFormat } from "../../../core/view/reading.ts";
import { type Action, searching, setting } from "../changes/framing.ts";
import { type Aim, aimsOf } from "../changes/objectives.ts";
import { fieldsOf, withFields } from "../changes/parts.ts";
import { useSession } from "../context.ts";
import { Choice, type Choices, Tick } from "../controls/Choice.tsx";
import { Entry } from "../controls/Entry.tsx";
import { boundIn } from "../controls/typed-amount.ts";
import { unitsOfAim } from "../controls/units.ts";
import type { OpenFile } from "../state.ts";
import { useEditor } from "./editor.ts";
import { Fold } from "./Fold.tsx";

const THRESHOLDS = { indifference: "Too small to matter", preference: "Clearly worse", veto: "Unacceptable" } as const;
const MARKS: Choices<Mark | undefined> = [
  [undefined, "As the file suggests"],
  [".", "Point, as in 1,234.5"],
  [",", "Comma, as in 1.234,5"],
];
const ENCODINGS: Choices<string | undefined> = [
  [undefined, "As the file suggests"],
  ["utf-8", "Unicode (UTF-8)"],
  ["windows-1252", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic"],
  ["gbk", "Simplified Chinese"],
  ["big5", "Traditional Chinese"],
  ["shift_jis", "Japanese"],
  ["euc-kr", "Korean"],
  ["macintosh", "Mac Roman"],
];

export function FinePoints({ source }: { source: OpenFile }): JSX.Element {
  const session = useSession();
  const editor = useEditor();
  const { setup, instance, act } = editor;
  const { checked, sheets, table } = source.viewed;
  const { search } = instance ?? {};
  const aims = aimsOf(editor);
  const chosen = setup.sheet ?? table?.sheet;
  const joined = entriesOf(setup, "join");
  const joining =
    (name: string, isOn: boolean): Action =>
    (now) =>
      withEntries(now.setup, "join", [
        ...entriesOf(now.setup, "join").filter((each) => each !== name),
        ...(isOn ? [name] : []),
      ]);
  return (
    <>
      <Fold id="thresholds" title="Thresholds and effort">
        {aims.length > 1 && (
          <p class="note">
            How large a shortfall in a plan's total must be to count. Give an amount, or a percentage of the most that
            the budget could buy. The usual ones are 1%, 5% and 20%.
          </p>
        )}
        {(aims.length > 1 ? aims : []).map((aim) => (
          <Thresholds key={aim.id} aim={aim} />
        ))}
        <Entry
          label="To change less, a plan may give up"
          value={setup.search?.steadyWithin as string | undefined}
          placeholder={search?.steadyWithin ?? USUAL_MARGIN}
          parse={(text) => boundIn(`${text.replace("%", "")}%`)}
          advice="Write a percentage, such as 1%."
          onCommit={(steadyWithin) => act(searching({ steadyWithin }))}
          onClear={() => act(searching({ steadyWithin: undefined }))}
        />
        <Choice
          label="How hard to search"
          choices={EFFORTS.map((effort) => [effort, effort] as const)}
          value={setup.search?.effort ?? search?.effort ?? "normal"}
          onPick={(effort) => act(searching({ effort }))}
        />
      </Fold>
      <Fold
        id="file"
        title="How the file is read"
        count={joined.length + Number(sheets.length > 1 && !checked.instance)}
      >
        {checked.reading && <p class="note">Read as {describeFormat(checked.reading)}.</p>}
        {sheets.length > 1 && (
          <Choice
            label="Sheet"
            choices={[[undefined, "Choose one"], ...sheets.map((name) => [name, name] as const)]}
            value={chosen}
            onPick={(sheet) => session.files.reread({ sheet })}
          />
        )}
        {[...new Set([...sheets, ...joined])]
          .filter((name) => (name !== chosen && !isOwnSheet(name)) || joined.includes(name))
          .map((name) => (
            <Tick
              key={name}
              label={`Add the columns of the sheet ${name}`}
              isOn={joined.includes(name)}
              onChange={(isOn) => act(joining(name, isOn))}
            />
          ))}
        <Choice
          label="Decimal mark"
          choices={MARKS}
          value={setup.decimal}
          onPick={(decimal) => act(setting("decimal", decimal))}
        />
        {sheets.length === 0 && (
          <Choice
            label="Letters"
            choices={ENCODINGS}
            value={setup.encoding}
            onPick={(encoding) => session.files.reread({ encoding })}
          />
        )}
      </Fold>
    </>
  );
}

function Thresholds({ aim }: { aim: Aim }): JSX.Element {
  const editor = useEditor();
  const { setup, instance, act } = editor;
  const usual = instance?.objectives.find(({ id }) => id === aim.id);
  const set = (key: string, bound: unknown): void =>
    act((now) =>
      withFields(now.setup, "objectives", aim.id, {
        [key]: bound,
        ...(key === "veto" && fieldsOf(now.setup, "objectives", aim.id).preVeto === null && { preVeto: undefined }),
      }),
    );
  return (
    <div class="item" role="group" aria-label={aim.title}>
      <strong>{aim.title}</strong>
      {(Object.entries(THRESHOLDS) as [keyof typeof THRESHOLDS, string][]).map(([key, label]) => {
        const given = fieldsOf(setup, "objectives", aim.id)[key] as number | string | null | undefined;
        return (
          <Entry
            label={label}
            value={given === null ? "none" : given}
            placeholder={usual && (usual[key] === null ? "none" : formatAmount(usual[key]))}
            parse={(text) => boundIn(text, unitsOfAim(editor, instance, aim))}
            advice="Write an amount, or a percentage such as 5%."
            onCommit={(bound) => set(key, bound)}
            onClear={() => set(key, undefined)}
          />
        );
      })}
    </div>
  );
}
