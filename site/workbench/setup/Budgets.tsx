import type { JSX } from "preact";
import { totalOf } from "../../../core/model/ledger.ts";
import { COUNT } from "../../../core/setup/entries.ts";
import { hasGuesses, withGuessesAccepted } from "../../../core/setup/guesses.ts";
import { Section } from "../../report/parts/Section.tsx";
import { budgetsOf } from "../changes/budgets.ts";
import { periodsOf } from "../changes/calendar.ts";
import { columnChoices } from "../changes/columns.ts";
import { addingBudget, addingTeams, removingBudget } from "../changes/limiting.ts";
import { BudgetGrid } from "../controls/BudgetGrid.tsx";
import { Adder, Remove } from "../controls/Choice.tsx";
import { useEditor } from "./editor.ts";
import { MeasureAdder } from "./MeasureAdder.tsx";

export function Budgets(): JSX.Element {
  const editor = useEditor();
  const { setup, columns, instance, act } = editor;
  const taken = budgetsOf(editor).map(({ resource }) => resource);
  // One line either way: a line that went when the field was left would move the next control from under the pointer.
  const note = hasGuesses(setup) ? (
    <>
      <span class="guess">Type what you have. The hints are only Outrank's guess.</span>{" "}
      <button class="link" onClick={() => act((now) => withGuessesAccepted(now.setup))}>
        Accept the guess
      </button>
    </>
  ) : (
    "The most that the plan may use. 50m and 250k are understood."
  );
  return (
    <Section id="budget" title="Budget" note={note}>
      <BudgetGrid
        framing={editor}
        instance={instance}
        onChange={act}
        actions={({ key, title, sources, isOwn }) =>
          (sources.length > 0 || !isOwn) && (
            <Remove what={`the budget for ${title}`} onRemove={() => act(removingBudget(key))} />
          )
        }
        onSpread={act}
      />
      <div class="adders">
        <MeasureAdder
          label="Add a limit"
          free={columns.filter(({ kind, resource }) => kind === "amount" && !taken.includes(resource))}
          isCounted={taken.includes(COUNT)}
          onPick={(name) => act(addingBudget(name))}
        />
        {instance && periodsOf(editor).length > 1 && (
          <Adder
            label="Add a capacity for each"
            choices={columnChoices(columns.filter(({ words, kind }) => words && kind !== "amount"))}
            onPick={(column) => act(addingTeams(column, totalOf(instance.projects, "costs", instance.resources[0].id)))}
          />
        )}
      </div>
    </Section>
  );
}
