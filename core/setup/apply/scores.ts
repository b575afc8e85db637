import { own } from "../../instance/instance.ts";
import { listOf, quote } from "../../instance/message.ts";
import { addedUp } from "../../model/decimal.ts";
import type { Review } from "../../validation/validate.ts";
import type { Notebook } from "../note.ts";
import { placeOfPart } from "../places.ts";
import { isOnScale, scaleInWords } from "../scoring.ts";
import type { Setup } from "../setup.ts";
import { type Draft, type Fields, isFields, objectsIn } from "./draft.ts";
import { finderAmong } from "./patches.ts";
import type { Gone } from "./removal.ts";

/**
 * Makes each criterion an objective, and gives each project the means of its scores. Returns those reviews without their authors.
 * No message names a reviewer either, since messages go into the report.
 */
export function applyScores(draft: Draft, setup: Setup, leftOut: Gone[], notes: Notebook): Map<Fields, Review[]> {
  const { criteria = [], reviews = [] } = setup;
  criteria.forEach(({ id }, at) => {
    if (!objectsIn(draft.data.objectives).some((each) => each.id === id))
      draft.add("objectives", { id }, ["criteria", at]);
  });
  const byProject = reviewsByProject(draft, setup, leftOut, notes);
  for (const [project, given] of byProject) {
    const means = criteria.flatMap(({ id }) => {
      const scores = given.flatMap((review) => own(review, id) ?? []);
      return scores.length > 0 ? [[id, Number((addedUp(scores) / scores.length).toPrecision(15))]] : [];
    });
    project.values = { ...(isFields(project.values) && project.values), ...Object.fromEntries(means) };
  }
  if (reviews.length > 0 && criteria.length === 0)
    notes.warnings.push({
      message: "These scores have no criteria, so they were not used.",
      code: "idlePatch",
      where: placeOfPart(["reviews"]),
    });
  return byProject;
}

function reviewsByProject(
  draft: Draft,
  { criteria = [], reviews = [] }: Setup,
  leftOut: Gone[],
  notes: Notebook,
): Map<Fields, Review[]> {
  if (reviews.length === 0) return new Map();
  const find = finderAmong(objectsIn(draft.data.projects));
  const absent = new Map(leftOut.map(({ id, label }) => [id, label]));
  const byReviewer = new Map<Fields, Map<string, Review>>();
  const unknown = new Set<string>();
  reviews.forEach(({ reviewer, project: id, name, scores, recused }, at) => {
    // The scores of a row that is left out wait until it is back, and must not pass to a namesake.
    if (absent.has(id) && (name ?? absent.get(id)) === absent.get(id)) return;
    const project = find({ id, name });
    if (!project) return void unknown.add(quote(name ?? id));
    const counted = (recused ? [] : criteria).flatMap((criterion) => {
      const score = own(scores, criterion.id);
      if (score === undefined) return [];
      if (isOnScale(criterion, score)) return [[criterion.id, score]];
      const message = `A score of ${quote(String(score))} for ${quote(typeof project.name === "string" ? project.name : id)} is off the scale of ${quote(criterion.id)}, which is ${scaleInWords(criterion)}. Correct it, or clear it.`;
      notes.errors.push({ message, code: "offScale", where: placeOfPart(["reviews", at, "scores", criterion.id]) });
      return [];
    });
    // A reviewer's later word on a project takes the place of their earlier one.
    byReviewer.set(
      project,
      (byReviewer.get(project) ?? new Map<string, Review>()).set(reviewer, Object.fromEntries(counted)),
    );
  });
  if (unknown.size > 0) {
    const message = `No one project is ${listOf([...unknown], 3, "or")}, so those scores were not used.`;
    notes.warnings.push({ message, code: "idlePatch", where: placeOfPart(["reviews"]).words });
  }
  return new Map([...byReviewer].map(([project, given]) => [project, [...given.values()]]));
}
