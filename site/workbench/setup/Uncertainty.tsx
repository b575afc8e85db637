import type { JSX } from "preact";
import { labelOf, type Resource } from "../../../core/instance/instance.ts";
import { asPercentage, hasRanges } from "../../../core/instance/uncertainty.ts";
import { COUNT } from "../../../core/setup/entries.ts";
import { budgetsOf } from "../changes/budgets.ts";
import { columnChoices } from "../changes/columns.ts";
import { adding } from "../changes/framing.ts";
import { fieldsOf } from "../changes/parts.ts";
import { assuring, NO_CHANGE, rangeOf, ranging, USUAL_RANGE } from "../changes/risk.ts";
import { Adder, Choice } from "../controls/Choice.tsx";
import { Entry } from "../controls/Entry.tsx";
import { amountIn } from "../controls/typed-amount.ts";
import { useEditor } from "./editor.ts";
import { Fold } from "./Fold.tsx";

const FROM_COLUMNS: ["low" | "high" | "classes", string][] = [
  ["low", "Low estimates from"],
  ["high", "High estimates from"],
  ["classes", "Estimate classes (AACE 1 to 5) from"],
];

/** How far the costs may stray from their estimates, and how surely the plan must stay within its limits all the same. */
export function Uncertainty(): JSX.Element | null {
  const editor = useEditor();
  const { instance } = editor;
  if (!instance) return null;
  const standing = [...budgetsOf(editor).map(({ resource }) => resource), ...editor.own.resources.map(({ id }) => id)];
  const resources = instance.resources.filter(({ id }) => id !== COUNT && standing.includes(id));
  return (
    <Fold
      id="uncertainty"
      title="Uncertain costs"
      count={resources.filter((each) => hasRanges(instance, "costs", each)).length}
    >
      <p class="note">Say how far a cost may stray: one time in ten it comes in lower still, and one in ten higher.</p>
      {resources.map((resource) => (
        <Ranges key={resource.id} resource={resource} isRanged={hasRanges(instance, "costs", resource)} />
      ))}
    </Fold>
  );
}

function Ranges({ resource, isRanged }: { resource: Resource; isRanged: boolean }): JSX.Element {
  const editor = useEditor();
  const { setup, columns, instance, act } = editor;
  const { id } = resource;
  const title = labelOf(resource);
  const range = rangeOf(editor, id) ?? resource.range;
  const { confidence = resource.confidence } = fieldsOf(setup, "resources", id) as Partial<Resource>;
  const end = (label: string, at: 0 | -1, sign: string): JSX.Element => (
    <Entry
      label={label}
      fullLabel={`${title}, ${label.toLowerCase()}`}
      value={range?.at(at) === NO_CHANGE ? undefined : range && String(range.at(at)).replace(sign, "")}
      placeholder={range ? NO_CHANGE : USUAL_RANGE.at(at)?.replace(sign, "")}
      parse={(text) => amountIn(text.replace("%", ""))}
      advice="Write a percentage, such as 20%."
      onCommit={(size) => act(ranging(id, range, at, `${sign}${Math.abs(size)}%`))}
      onClear={() => act(ranging(id, range, at, undefined))}
    />
  );
  const given = confidence === undefined ? undefined : asPercentage(confidence);
  const levels = [...new Set(["50%", "80%", "90%", given ?? "80%"])];
  return (
    <div class="item" role="group" aria-label={`Range of ${title}`}>
      <strong>{title}</strong>
      <div class="words">
        {end("Under by", 0, "-")}
        {end("Over by", -1, "+")}
      </div>
      <Adder
        label={`Take ranges of ${title} from a column`}
        choices={FROM_COLUMNS.flatMap(([key, words]) =>
          columnChoices(
            columns.filter(
              (column) =>
                !column.roles.includes("resource") && (key === "classes" ? column.words : column.kind === "amount"),
            ),
          ).map(([column, name]) => [adding(key, { column: id, from: column.name }), `${words} ${name}`] as const),
        )}
        onPick={act}
      />
      {(isRanged || given) && resource.max !== undefined && (
        <Choice
          label={`Stay within ${title}`}
          choices={[
            [undefined, "On the estimates"],
            ...levels.map((level) => [level, `${level} of the time`] as const),
          ]}
          value={given}
          onPick={(picked) => act(assuring(id, picked, instance?.resources ?? []))}
        />
      )}
    </div>
  );
}
