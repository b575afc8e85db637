import type { JSX } from "preact";
import type { ReadOptions } from "../../../core/input/options.ts";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { labelOf, type Resource, totalOf } from "../../../core/instance/instance.ts";
import { Section } from "../../report/parts/Section.tsx";
import { Remove } from "../controls/Choice.tsx";
import { Entry } from "../controls/Entry.tsx";
import { amountsIn, inFlag } from "../controls/typed-amount.ts";
import { type Editor, useEditor } from "./editor.ts";
import { declares, entriesOf, replaced, titleOf } from "./flags.ts";
import { MeasureAdder } from "./MeasureAdder.tsx";
import { withFields } from "./parts.ts";
import { withoutMeasure } from "./roles.ts";

/** The resources that the file itself limits, and not a flag. */
function declaredInFile({ understood, columns }: Editor): Resource[] {
  if (!understood) return [];
  const entries = entriesOf(understood.options, columns, "limit");
  const isYearly = entries.some(
    ({ column }) => column && !understood.instance.resources.some(({ id }) => id === column.title),
  );
  return understood.instance.resources.filter(
    ({ id, max }) => !entries.some((entry) => declares(entry, id)) && !(isYearly && Array.isArray(max)),
  );
}

export function Budgets({ proposed }: { proposed: ReadOptions }): JSX.Element {
  const editor = useEditor();
  const { options, columns, instance, edit } = editor;
  const entries = entriesOf(options, columns, "limit");
  const isGuess = options.limit?.some((given) => proposed.limit?.includes(given));
  // One line either way: a line that went when the field was left would move the next control from under the pointer.
  const note = isGuess ? (
    <span class="guess">This is a guess. Put in your own.</span>
  ) : (
    "The most that the plan may use."
  );
  return (
    <Section id="budget" title="Budget" note={note}>
      {entries.map((entry) => {
        const resource = instance?.resources.find(({ id }) => declares(entry, id));
        const total = resource && instance ? totalOf(instance.projects, "costs", resource.id) : entry.column?.total;
        return (
          <div class="row" key={entry.name}>
            <Entry
              label={titleOf(entry)}
              fullLabel={`Budget for ${titleOf(entry)}`}
              value={amountsIn(entry.rest) ?? entry.rest}
              parse={amountsIn}
              onCommit={(max) => edit(replaced(options, entry, `${entry.name}=${inFlag(max)}`))}
            />
            {total !== undefined && <small>of {formatAmount(total, resource?.unit)} asked for</small>}
            <Remove what={`the budget for ${titleOf(entry)}`} onRemove={() => edit(withoutMeasure(editor, entry))} />
          </div>
        );
      })}
      {declaredInFile(editor).map((resource) => {
        const { id, unit, max } = resource;
        return (
          <div class={Array.isArray(max) ? "row long" : "row"} key={id}>
            <Entry
              label={labelOf(resource)}
              fullLabel={`Budget for ${labelOf(resource)}`}
              value={(options.resources?.find((each) => each.id === id)?.max as Resource["max"] | undefined) ?? max}
              parse={amountsIn}
              onCommit={(typed) => edit(withFields(options, "resources", id, { max: typed }))}
            />
            <small>
              {Array.isArray(max) && `In ${instance?.periods?.[0]} to ${instance?.periods?.at(-1)}, `}
              of {formatAmount(totalOf(instance?.projects ?? [], "costs", id), unit)} asked for
            </small>
          </div>
        );
      })}
      <MeasureAdder label="Add a limit" flag="limit" taken={entries} />
    </Section>
  );
}
