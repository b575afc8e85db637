import type { JSX } from "preact";
import { sumOf } from "../../../core/instance/amounts.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { percent } from "../../report/format.ts";
import { Section } from "../../report/parts/Section.tsx";
import { Choice, Remove, Tick } from "../controls/Choice.tsx";
import { Entry } from "../controls/Entry.tsx";
import { amountIn, inFlag } from "../controls/typed-amount.ts";
import { useEditor } from "./editor.ts";
import { added, declares, entriesOf, type Flagged, removed, replaced, titleOf } from "./flags.ts";
import { MeasureAdder } from "./MeasureAdder.tsx";
import { withFields } from "./parts.ts";
import { type Goal, GOAL_FLAGS, GOALS, withoutMeasure } from "./roles.ts";
import { WordScale } from "./WordScale.tsx";

export function Objectives(): JSX.Element {
  const editor = useEditor();
  const { options, columns, understood, edit } = editor;
  const entries = entriesOf(options, columns, ...GOAL_FLAGS);
  const flagged = entriesOf(understood?.options ?? {}, columns, ...GOAL_FLAGS);
  const objectives = understood?.instance.objectives ?? [];
  const inFile = objectives.filter(({ id }) => !flagged.some((entry) => declares(entry, id)));
  const isSeveral = entries.length + inFile.length > 1;
  const shareOf = (isIt: (id: string) => boolean): string => {
    const weight = objectives.find(({ id }) => isIt(id))?.weight;
    return weight === undefined ? "" : percent(weight / sumOf(objectives.map((each) => each.weight)));
  };
  const note = isSeveral ? "Importance 2 counts twice as much as importance 1." : "What a good plan has most of.";
  return (
    <Section id="matters" title="What matters" note={note}>
      {entries.map((entry) => (
        <FlaggedObjective
          key={entry.name}
          entry={entry}
          share={isSeveral ? shareOf((id) => declares(entry, id)) : undefined}
          weight={objectives.find(({ id }) => declares(entry, id))?.weight}
        />
      ))}
      {inFile.map((objective) => {
        const { id, goal, weight } = objective;
        return (
          <div class="row" key={id}>
            <Entry
              label={labelOf(objective)}
              fullLabel={`Importance of ${labelOf(objective)}`}
              value={(options.objectives?.find((each) => each.id === id)?.weight as number | undefined) ?? weight}
              parse={amountIn}
              onCommit={(typed) => edit(withFields(options, "objectives", id, { weight: typed }))}
            />
            <small>
              {shareOf((each) => each === id)}, {goal === "max" ? "more" : "less"} is better
            </small>
          </div>
        );
      })}
      <MeasureAdder label="Add something that matters" flag="maximize" taken={entries} />
    </Section>
  );
}

/** `share` is its part of all the importance, where there are several. `weight` is what it counts for if its entry does not say. */
function FlaggedObjective({
  entry,
  share,
  weight = 1,
}: {
  entry: Flagged;
  share?: string;
  weight?: number;
}): JSX.Element {
  const editor = useEditor();
  const { options, columns, edit } = editor;
  const { name, sign, rest, column } = entry;
  const title = titleOf(entry);
  const times = entriesOf(options, columns, "timesCost").filter((each) => each.name === name);
  const isRating = column && (column.kind !== "amount" || (column.words?.length ?? Infinity) <= 10);
  return (
    <div class="item" role="group" aria-label={title}>
      <div class="row">
        <strong>{title}</strong>
        <Choice
          label={`What is better for ${title}`}
          isBare
          choices={Object.entries(GOALS) as [Goal, string][]}
          value={entry.flag as Goal}
          onPick={(goal) => edit(added(removed(options, entry), goal, name + sign + rest))}
        />
        <Remove what={`the objective ${title}`} onRemove={() => edit(withoutMeasure(editor, entry))} />
      </div>
      {share !== undefined && (
        <div class="row">
          <Entry
            label="Importance"
            fullLabel={`Importance of ${title}`}
            value={amountIn(rest) ?? (rest || Number(weight.toPrecision(3)))}
            parse={amountIn}
            onCommit={(typed) => edit(replaced(options, entry, `${name}=${inFlag(typed)}`))}
          />
          <small>{share}</small>
        </div>
      )}
      {column && column.kind !== "amount" && <WordScale column={column} />}
      {(isRating || times.length > 0) && (
        <Tick
          label="Multiply by the project's cost, so that many tiny projects do not win on numbers"
          isOn={times.length > 0}
          onChange={(isOn) => edit(isOn ? added(options, "timesCost", name) : removed(options, ...times))}
        />
      )}
    </div>
  );
}
