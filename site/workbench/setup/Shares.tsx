import type { JSX } from "preact";
import type { Bound, GroupShare } from "../../../core/setup/entries.ts";
import { entriesOf } from "../../../core/setup/setup.ts";
import { budgetsOf, isCapacity } from "../changes/budgets.ts";
import { columnCalled, columnChoices, resourceIdOf, titleCalled } from "../changes/columns.ts";
import { changing, removing } from "../changes/framing.ts";
import { addingRole } from "../changes/roles.ts";
import { Adder, Choice, Remove } from "../controls/Choice.tsx";
import { Entry } from "../controls/Entry.tsx";
import { amountsIn, boundIn } from "../controls/typed-amount.ts";
import { unitsOfShare } from "../controls/units.ts";
import { useEditor } from "./editor.ts";
import { Fold } from "./Fold.tsx";

export function Shares(): JSX.Element {
  const { setup, columns, act } = useEditor();
  const shares = [...entriesOf(setup, "share").entries()].filter(([, share]) => !isCapacity(share));
  return (
    <Fold id="shares" title="Fair shares" count={shares.length}>
      <p class="note">The least and the most of a budget that a group may get, as an amount or a percentage.</p>
      {shares.map(([at, share]) => (
        <Share key={`${at} ${share.column}`} share={share} at={at} />
      ))}
      <Adder
        label="Add shares by"
        choices={columnChoices(columns.filter(({ words, kind }) => words && kind !== "amount"))}
        onPick={(column) => act(addingRole(column, "share"))}
      />
    </Fold>
  );
}

function Share({ share, at }: { share: GroupShare; at: number }): JSX.Element {
  const editor = useEditor();
  const { columns, instance, act } = editor;
  const set = (changes: Partial<GroupShare>): void =>
    act(changing("share", at, (before) => ({ ...before, ...changes })));
  const title = titleCalled(columns, share.column);
  const groups = new Set(
    [...(columnCalled(columns, share.column)?.words ?? []).map(({ text }) => text), share.group ?? []].flat(),
  );
  const funds = budgetsOf(editor).flatMap(
    ({ resource }) => columns.find((column) => column.resource === resource) ?? [],
  );
  const fundNames = funds.map(({ name, series }) => series?.stem ?? name);
  const bounded =
    share.of &&
    (fundNames.find((name) => resourceIdOf(columns, name) === resourceIdOf(columns, share.of ?? "")) ?? share.of);
  const names = [...new Set([...fundNames, bounded ?? []].flat())];
  const parse = (text: string): Bound | undefined => {
    const units = unitsOfShare(editor, instance, share);
    return text.includes("%") ? boundIn(text) : amountsIn(text, units);
  };
  return (
    <div class="item" role="group" aria-label={`Shares by ${title}`}>
      <div class="row">
        <strong>{title}</strong>
        <Choice<string | undefined>
          label={`Which group of ${title}`}
          isBare
          choices={[[undefined, "Each group"], ...[...groups].map((each) => [each, each] as const)]}
          value={share.group}
          onPick={(group) => set({ group })}
        />
        <Remove what={`the shares by ${title}`} onRemove={() => act(removing("share", at))} />
      </div>
      {(names.length > 1 || bounded) && (
        <Choice<string | undefined>
          label="A share of"
          choices={[
            [undefined, "The first budget"],
            ...names.map((name) => [name, titleCalled(columns, name)] as const),
          ]}
          value={bounded}
          onPick={(of) => set({ of })}
        />
      )}
      <div class="words">
        {(["min", "max"] as const).map((key) => (
          <Entry
            label={key === "min" ? "At least" : "At most"}
            value={share[key]}
            parse={parse}
            advice="Write an amount, or a percentage such as 20%."
            onCommit={(bound) => set({ [key]: bound })}
            onClear={() => set({ [key]: undefined })}
          />
        ))}
      </div>
    </div>
  );
}
