import type { JSX } from "preact";
import { entriesOf } from "../../../core/setup/setup.ts";
import { heading } from "../../../core/view/format.ts";
import { askingForCheapest, costColumnOf } from "../changes/cheapest.ts";
import { resourceIdOf, titleCalled } from "../changes/columns.ts";
import { changing, removing } from "../changes/framing.ts";
import { aimsOf, targeting, targetTest } from "../changes/objectives.ts";
import { Entry } from "../controls/Entry.tsx";
import { amountIn, amountsIn } from "../controls/typed-amount.ts";
import { unitsOfAim, unitsOfResource } from "../controls/units.ts";
import { useEditor } from "./editor.ts";
import { Fold } from "./Fold.tsx";

export function Targets(): JSX.Element | null {
  const editor = useEditor();
  const { setup, columns, instance, act } = editor;
  const aims = aimsOf(editor);
  const isTarget = targetTest(editor);
  const floors = [...entriesOf(setup, "atLeast").entries()].filter(([, limit]) => !isTarget("atLeast", limit));
  const count = floors.length + aims.filter(({ target }) => target !== undefined).length;
  const cost = costColumnOf(editor);
  if (aims.length + floors.length === 0) return null;
  return (
    <Fold id="targets" title="Targets" count={count}>
      <p class="note">
        A total that the plan must reach.{" "}
        {cost
          ? "Give one, and you can then ask for the cheapest plan that does. Remove the budget too, to see what the target would cost."
          : "Where one column of a table holds the cost, you can also ask for the cheapest plan that does."}
      </p>
      {aims.map((aim) => (
        <Entry
          key={aim.id}
          label={`${heading(instance?.objectives.find(({ id }) => id === aim.id) ?? { id: aim.title })}, at ${aim.goal === "minimize" ? "most" : "least"}`}
          value={aim.target}
          parse={(text) => amountIn(text, unitsOfAim(editor, instance, aim))}
          onCommit={(target) => act(targeting(aim.id, target))}
          onClear={() => act(targeting(aim.id, undefined))}
        />
      ))}
      {floors.map(([at, { column, amount }]) => (
        <Entry
          key={`floor ${at}`}
          label={`${titleCalled(columns, column)}, at least`}
          value={amount}
          parse={(text) => amountsIn(text, unitsOfResource(editor, instance, resourceIdOf(columns, column)))}
          onCommit={(typed) => act(changing("atLeast", at, (limit) => ({ ...limit, amount: typed })))}
          onClear={() => act(removing("atLeast", at))}
        />
      ))}
      {cost && (
        <div class="controls">
          <button disabled={count === 0} onClick={() => act(askingForCheapest)}>
            Ask for the cheapest plan
          </button>
        </div>
      )}
    </Fold>
  );
}
