import type { JSX } from "preact";
import type { ReadOptions } from "../../../core/setup/options.ts";
import { Section } from "../../report/parts/Section.tsx";
import { type Budget, budgetsOf, textOf, withTeams } from "../changes/limits.ts";
import { useSession } from "../context.ts";
import { BudgetGrid } from "../controls/BudgetGrid.tsx";
import { Adder, Remove } from "../controls/Choice.tsx";
import { useEditor } from "./editor.ts";
import { columnChoices, entriesOf, removed } from "./flags.ts";
import { MeasureAdder } from "./MeasureAdder.tsx";
import { withoutMentions } from "./parts.ts";

export function Budgets(): JSX.Element {
  const session = useSession();
  const editor = useEditor();
  const { options, columns, instance, edit } = editor;
  const without = ({ entries, resource }: Budget): ReadOptions =>
    withoutMentions(removed(options, ...entries), "resources", (id) => id === resource);
  // One line either way: a line that went when the field was left would move the next control from under the pointer.
  const note =
    session.guesses.length > 0 ? (
      <>
        <span class="guess">Type what you have. The hints are only Outrank's guess.</span>{" "}
        <button class="link" onClick={() => session.files.accept(session.guesses)}>
          Accept the guess
        </button>
      </>
    ) : (
      "The most that the plan may use. 50m and 250k are understood."
    );
  const change = (edited: ReadOptions, _title: string, { entries }: Budget): void => {
    // The user may type the very figure that was guessed.
    session.files.accept(entries.map((entry) => textOf(options, entry)));
    session.files.edit(edited, true);
  };
  return (
    <Section id="budget" title="Budget" note={note}>
      <BudgetGrid
        budgets={budgetsOf(editor, instance)}
        periods={instance?.periods}
        onChange={change}
        actions={(budget) =>
          budget.entries.length > 0 && (
            <Remove what={`the budget for ${budget.title}`} onRemove={() => edit(without(budget))} />
          )
        }
        onSpread={edit}
      />
      <div class="adders">
        <MeasureAdder label="Add a limit" flag="limit" taken={entriesOf(options, columns, "limit")} />
        {instance && (instance.periods?.length ?? 0) > 1 && (
          <Adder
            label="Add a capacity for each"
            choices={columnChoices(columns.filter(({ words, kind }) => words && kind !== "amount"))}
            onPick={(column) => edit(withTeams(options, column, instance))}
          />
        )}
      </div>
    </Section>
  );
}
