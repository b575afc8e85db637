import { isInOrder, orderNameOf, ruleOf } from "../../instance/choice-rule.ts";
import type { Instance } from "../../instance/instance.ts";
import { listOf, plural } from "../../instance/message.ts";
import { hasTinyAmounts } from "./scaling.ts";
import type { NamedObjective, NamedRow } from "./types.ts";

/** What must be known to hold a solver's optimum against a result. The file, the key and the terminal all have these. */
export function notesOn(instance: Instance, objective: NamedObjective, rows: NamedRow[], isSteady: boolean): string[] {
  const { objectives, scenarios } = instance;
  const namesOf = (passes: (row: NamedRow) => unknown): string[] => rows.filter(passes).map(({ name }) => name);
  const relaxations = namesOf(({ isRelaxation }) => isRelaxation);
  const scaled = namesOf(({ power }) => power);
  const unsafe = namesOf(hasTinyAmounts);
  const notes = [
    objectives.length === 1
      ? "The objective is the total of the plan's one objective, as in a result's front[0].values."
      : "The objective is the score, as in a result's checks.score: the weighted mean of each total over its reach, with minimised totals negated.",
    objectives.length > 1 &&
      ruleOf(instance) === "outranking" &&
      "With several objectives the recommendation is chosen by outranking, so it may score less than the optimum.",
    isInOrder(instance) &&
      `The recommendation is funded in order of ${orderNameOf(instance)}, which the model leaves out. So it is one of the model's feasible plans, and need not be the optimum.`,
    objective.power !== undefined &&
      `Its amounts are too small for solvers, so it is multiplied by 1e${objective.power}. Divide the optimum by that.`,
    scaled.length > 0 &&
      `${plural(scaled.length, "row is", "rows are")} multiplied by a power of ten, to be within a solver's range: ${listOf(scaled)}. That changes no plan, and the key has each power.`,
    unsafe.length > 0 &&
      `${plural(unsafe.length, "row has", "rows have")} figures too far apart for any power of ten to suit them all: ${listOf(unsafe)}. A solver may take the smallest amounts for 0, and so get another optimum.`,
    relaxations.length === 0
      ? "No row is a relaxation: the model allows exactly the plans that Outrank does."
      : `${plural(relaxations.length, "row is", "rows are")} only a relaxation: ${listOf(relaxations)}. A limit with a confidence is not linear. Every plan that keeps it meets its row, and so may some that break it. So the optimum is only a bound: no plan does better, but the solver's own plan may not be feasible.`,
    isSteady && "A plan that is kept steady may fall short of the optimum, to change less. The model leaves that out.",
    scenarios && "This is the plan itself, without its scenarios.",
    "Set the solver's gap to 0. Its tolerances may still let a plan pass a limit by a hair, which Outrank never allows.",
  ];
  return notes.filter((note) => typeof note === "string");
}
