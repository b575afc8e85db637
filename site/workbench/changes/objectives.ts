import type { PreviewColumn } from "../../../core/input/preview-columns.ts";
import { wordKey } from "../../../core/input/table/scales.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { type ColumnName, COUNT, type Goal, type Limit, type WordScale } from "../../../core/setup/entries.ts";
import { type GoalKey, GOALS, type SettingKey } from "../../../core/setup/settings.ts";
import { entriesOf, type Setup, withEach, withEntry } from "../../../core/setup/setup.ts";
import { columnCalled, isNameOf, objectiveIdOf, seriesCalled, titleCalled } from "./columns.ts";
import { type Action, adding, type Framing, inTurn } from "./framing.ts";
import { fieldsOf, withFields, withoutMentions } from "./parts.ts";

/** The settings that make a column an objective, in the order in which the reader takes them. */
const DECLARING = [...GOALS, "timesCost"] as const;

/** An objective as the setup and the file give it between them. */
export interface Aim {
  id: string;
  title: string;
  /** What the setup calls it. Absent where only the file has it, which cannot be taken away here. */
  name?: ColumnName;
  column?: PreviewColumn;
  goal: GoalKey;
  /** Absent where nobody has given one. */
  weight?: number;
  target?: number;
  isTimesCost: boolean;
  /** It is a criterion of the score sheets. */
  isScored?: boolean;
}

export function aimsOf({ setup, columns, own }: Framing): Aim[] {
  const aims = new Map<string, Aim>();
  for (const { id, name, goal, weight, target } of own.objectives) {
    const better = goal === "min" ? "minimize" : "maximize";
    aims.set(id, { id, title: labelOf({ id, name }), goal: better, weight, target, isTimesCost: false });
  }
  for (const key of DECLARING) {
    for (const { column: name, weight } of entriesOf(setup, key)) {
      const id = objectiveIdOf(columns, name);
      const before = aims.get(id) ?? { id, goal: "maximize", isTimesCost: false };
      const said = key === "timesCost" ? { isTimesCost: true } : { goal: key };
      const [title, column] = [titleCalled(columns, name), columnCalled(columns, name)];
      aims.set(id, { ...before, ...said, title, name, column, weight: weight ?? aims.get(id)?.weight });
    }
  }
  for (const { id } of setup.criteria ?? [])
    aims.set(id, { id, title: id, goal: "maximize", isTimesCost: false, ...aims.get(id), isScored: true });
  return [...aims.values()].map((aim) => {
    const stated = entriesOf(setup, targetKeyOf(aim)).findLast((limit) => isTargetOf(columns, limit, aim));
    const { weight = aim.weight, target = stated?.amount ?? aim.target } = fieldsOf(setup, "objectives", aim.id);
    return { ...aim, weight: weight as Aim["weight"], target: target as Aim["target"] };
  });
}

function targetKeyOf({ goal }: Pick<Aim, "goal">): "atLeast" | "atMost" {
  return goal === "minimize" ? "atMost" : "atLeast";
}

function isTargetOf(columns: PreviewColumn[], { column, amount }: Limit, { id }: Aim): boolean {
  return !Array.isArray(amount) && !seriesCalled(columns, column) && objectiveIdOf(columns, column) === id;
}

/** Tells whether an entry of `atLeast` or `atMost` is an objective's target. Any other bounds a resource. */
export function targetTest(framing: Framing): (key: SettingKey, limit: Limit) => boolean {
  const aims = aimsOf(framing);
  return (key, limit) => aims.some((aim) => targetKeyOf(aim) === key && isTargetOf(framing.columns, limit, aim));
}

/** Does something about the objective with this id, if there still is one. */
function about(id: string, act: (aim: Aim, framing: Framing) => Setup): Action {
  return (framing) => {
    const aim = aimsOf(framing).find((each) => each.id === id);
    return aim ? act(aim, framing) : framing.setup;
  };
}

/** Changes each entry that declares this objective. */
function withDeclarations(
  { setup, columns }: Framing,
  id: string,
  keys: readonly (typeof DECLARING)[number][],
  change: (goal: Goal) => Goal | undefined,
): Setup {
  const changed = (goal: Goal): Goal | undefined => (objectiveIdOf(columns, goal.column) === id ? change(goal) : goal);
  return keys.reduce((all, key) => withEach(all, key, changed), setup);
}

export function weighing(id: string, weight: number): Action {
  return about(id, ({ name }, framing) => {
    if (name === undefined) return withFields(framing.setup, "objectives", id, { weight });
    const setup = withDeclarations(framing, id, DECLARING, (goal) => ({ ...goal, weight }));
    return withFields(setup, "objectives", id, { weight: undefined });
  });
}

/** Sets an objective's target, or with undefined takes it away. */
export function targeting(id: string, target: number | undefined): Action {
  return about(id, (aim, { setup, columns }) => {
    const key = targetKeyOf(aim);
    const others = withEach(setup, key, (limit) => (isTargetOf(columns, limit, aim) ? undefined : limit));
    if (aim.name === undefined || seriesCalled(columns, aim.name))
      return withFields(others, "objectives", id, { target });
    const without = withFields(others, "objectives", id, { target: undefined });
    return target === undefined ? without : withEntry(without, key, { column: aim.name, amount: target });
  });
}

/** Makes a column an objective, or says anew what is better in it. Its weight and its target stay. */
export function aiming(name: ColumnName, goal: GoalKey): Action {
  return (framing) => {
    const id = objectiveIdOf(framing.columns, name);
    const { weight, target } = aimsOf(framing).find((each) => each.id === id) ?? {};
    return inTurn(
      targeting(id, undefined),
      (now) => withDeclarations(now, id, GOALS, () => undefined),
      // The count that stood in for a score has done its job.
      ({ setup }) =>
        withEach(setup, "maximize", (each) => (each.column === COUNT && each.isGuessed ? undefined : each)),
      adding(goal, { column: name, ...(weight !== undefined && { weight }) }),
      ...(target === undefined ? [] : [targeting(id, target)]),
    )(framing);
  };
}

export function multiplyingByCost(id: string, isOn: boolean): Action {
  return about(id, ({ name }, framing) => {
    const without = withDeclarations(framing, id, ["timesCost"], () => undefined);
    return isOn && name !== undefined ? withEntry(without, "timesCost", { column: name }) : without;
  });
}

/** Takes out an objective, with everything else that the setup says of it. */
export function removingAim(id: string): Action {
  return inTurn(
    targeting(id, undefined),
    (framing) => withDeclarations(framing, id, DECLARING, () => undefined),
    ({ setup, own }) =>
      own.objectives.some((each) => each.id === id) ? setup : withoutMentions(setup, "objectives", id),
  );
}

/** Gives one word of a column its number. A common ladder's numbers for the others then become the user's own. */
export function numbering(column: PreviewColumn, word: string, number: number): Action {
  return (framing) => {
    const words = [...new Map(wordNumbersOf(framing, column)).set(wordKey(word), { word, number }).values()];
    const isItsScale = (scale: WordScale): boolean => isNameOf(framing.columns, scale.column, column);
    const others = withEach(framing.setup, "scale", (scale) => (isItsScale(scale) ? undefined : scale));
    return withEntry(others, "scale", { column: column.name, words });
  };
}

/** By `wordKey`: the setup's numbers for a column's words, or else those of a common ladder. */
export function wordNumbersOf(
  { setup, columns }: Framing,
  column: PreviewColumn,
): Map<string, WordScale["words"][number]> {
  const given = entriesOf(setup, "scale").filter((scale) => isNameOf(columns, scale.column, column));
  const ladder = (column.words ?? []).flatMap(({ text, number }) =>
    number === undefined ? [] : { word: text, number },
  );
  const words = given.length > 0 ? given.flatMap((scale) => scale.words) : ladder.sort((a, b) => b.number - a.number);
  return new Map(words.map((each) => [wordKey(each.word), each]));
}
