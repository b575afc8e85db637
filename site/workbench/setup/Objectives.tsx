import type { JSX } from "preact";
import { sumOf } from "../../../core/instance/amounts.ts";
import { isInOrder } from "../../../core/instance/choice-rule.ts";
import { type ColumnName, COUNT } from "../../../core/setup/entries.ts";
import { GOALS, settingOf } from "../../../core/setup/settings.ts";
import { percent } from "../../../core/view/format.ts";
import { Section } from "../../report/parts/Section.tsx";
import { choosingIn } from "../changes/choosing.ts";
import { type Aim, aiming, aimsOf, multiplyingByCost, removingAim, weighing } from "../changes/objectives.ts";
import { Choice, Remove, Tick } from "../controls/Choice.tsx";
import { Entry } from "../controls/Entry.tsx";
import { amountIn } from "../controls/typed-amount.ts";
import { useEditor } from "./editor.ts";
import { MeasureAdder } from "./MeasureAdder.tsx";
import { WordScale } from "./WordScale.tsx";

/** A column of numbers with no more distinct ones than this is taken for ratings. */
const MOST_RATINGS = 10;

export function Objectives(): JSX.Element {
  const editor = useEditor();
  const { columns, instance, act } = editor;
  // Where nobody gave a weight it is 1, or the stakeholders' average.
  const usualWeightOf = (id: string): number =>
    (instance?.stakeholders && instance.objectives.find((each) => each.id === id)?.weight) ?? 1;
  const aims = aimsOf(editor).map((aim) => ({
    ...aim,
    weight: aim.weight ?? Number(usualWeightOf(aim.id).toPrecision(3)),
  }));
  const total = sumOf(aims.map(({ weight }) => weight));
  const isSeveral = aims.length > 1;
  const note = isSeveral ? "Importance 2 counts twice as much as importance 1." : "What a good plan has most of.";
  return (
    <Section id="matters" title="What matters" note={note}>
      {aims.map((aim) => {
        const share = total > 0 ? percent(aim.weight / total) : "";
        if (aim.name !== undefined)
          return (
            <StatedObjective
              key={aim.id}
              aim={aim}
              name={aim.name}
              share={isSeveral || aim.weight === 0 ? share : undefined}
            />
          );
        return (
          <div class="row" key={aim.id}>
            <Importance aim={aim} label={aim.title} />
            <small>
              {share}, {aim.goal === "minimize" ? "less" : "more"} is better
            </small>
          </div>
        );
      })}
      <MeasureAdder
        label="Add something that matters"
        free={columns.filter(
          ({ kind, words, id }) =>
            (kind === "amount" || (words && kind !== "empty")) && !aims.some((aim) => aim.id === id),
        )}
        isCounted={aims.some(({ id }) => id === COUNT)}
        onPick={(name) => act(aiming(name, "maximize"))}
      />
    </Section>
  );
}

function Importance({ aim: { id, title, weight }, label }: { aim: Aim; label: string }): JSX.Element {
  const { act } = useEditor();
  return (
    <Entry
      label={label}
      fullLabel={`Importance of ${title}`}
      value={weight}
      parse={amountIn}
      onCommit={(typed) => act(weighing(id, typed))}
    />
  );
}

/** An objective that the setup gives. `share` is its part of all the importance, where that is worth showing. */
function StatedObjective({ aim, name, share }: { aim: Aim; name: ColumnName; share?: string }): JSX.Element {
  const { setup, instance, act } = useEditor();
  const { id, title, column, goal, isTimesCost } = aim;
  const isRating = column && (column.kind !== "amount" || (column.words?.length ?? Infinity) <= MOST_RATINGS);
  return (
    <div class="item" role="group" aria-label={title}>
      <div class="row">
        <strong>{title}</strong>
        <Choice
          label={`What is better for ${title}`}
          isBare
          choices={GOALS.map((key) => [key, settingOf(key).title] as const)}
          value={goal}
          onPick={(picked) => act(aiming(name, picked))}
        />
        <Remove what={`the objective ${title}`} onRemove={() => act(removingAim(id))} />
      </div>
      {share !== undefined && (
        <div class="row">
          <Importance aim={aim} label="Importance" />
          <small>{share}</small>
        </div>
      )}
      {column && column.kind !== "amount" && <WordScale column={column} />}
      {((isRating && !isInOrder({ preferences: choosingIn(setup, instance) })) || isTimesCost) && (
        <Tick
          label="Multiply by the project's cost, so that many tiny projects do not win on numbers"
          isOn={isTimesCost}
          onChange={(isOn) => act(multiplyingByCost(id, isOn))}
        />
      )}
    </div>
  );
}
