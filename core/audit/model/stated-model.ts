import { type Instance, labelOf } from "../../instance/instance.ts";
import { quote } from "../../instance/message.ts";
import { choiceOf, type Decisions, decisionsOf } from "../../model/decisions.ts";
import { describeChoice } from "../../model/describe.ts";
import { constraintRows, standingRows } from "./constraint-rows.ts";
import { interactionParts } from "./interaction-rows.ts";
import { notesOn } from "./notes.ts";
import { objectiveOf } from "./objective.ts";
import { scaledRow } from "./scaling.ts";
import type { Named, StatedModel } from "./types.ts";

/** The instance as its user stated it, in their units where solvers can read those: nothing is presolved or cut. */
export function statedModel(instance: Instance, isSteady: boolean = false): StatedModel {
  const decisions = decisionsOf(instance);
  const interactions = interactionParts(instance, decisions);
  const rows = [
    ...constraintRows(instance, decisions).map(scaledRow),
    ...standingRows(instance, decisions),
    ...interactions.rows,
  ];
  const objective = objectiveOf(instance, decisions);
  return {
    objective,
    columns: [...decisionColumns(instance, decisions), ...interactions.columns],
    rows,
    notes: notesOn(instance, objective, rows, isSteady),
  };
}

/** x7_o2_t3 is the seventh project, with its second option, from the third period. */
function decisionColumns(instance: Instance, decisions: Decisions): Named[] {
  return Array.from(decisions.projectOf, (j, decision) => {
    const project = instance.projects[j];
    const option = project.options?.[decisions.optionOf[decision]];
    const choice = choiceOf(instance, decisions, decision);
    const name = [
      `x${j + 1}`,
      option && `o${decisions.optionOf[decision] + 1}`,
      instance.periods && `t${decisions.startOf[decision] + 1}`,
    ];
    const how = describeChoice(project, choice);
    return {
      name: name.filter(Boolean).join("_"),
      meaning: `1 if ${quote(labelOf(project))} is funded${how && (option ? ` as ${how}` : ` ${how}`)}`,
      project,
      option,
      start: choice.start,
    };
  });
}
