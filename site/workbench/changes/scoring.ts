import { type Instance, labelOf, own } from "../../../core/instance/instance.ts";
import { projectsToScore } from "../../../core/output/score-sheet.ts";
import { finderAmong } from "../../../core/setup/apply/patches.ts";
import { COUNT } from "../../../core/setup/entries.ts";
import { type Criterion, isOnScale, type ScoreRow } from "../../../core/setup/scoring.ts";
import { type Setup, withEach } from "../../../core/setup/setup.ts";
import type { Action } from "./framing.ts";
import { isSameId, withoutMentions } from "./parts.ts";

/** How far one reviewer's sheet is filled in. Projects are given by their names. */
export interface SheetProgress {
  reviewer: string;
  /** How many have a score on every criterion. */
  complete: number;
  recused: string[];
  /** Such as "Pier", or "Pier (Need)" where it has some of its scores. */
  missing: string[];
  /** `at` is the row's place among the setup's reviews. */
  offScale: { at: number; project: string; criterion: Criterion; score: number | string }[];
}

/** The count that stood in for a score has then done its job. */
export function addingCriterion(criterion: Criterion): Action {
  return ({ setup }) => ({
    ...withEach(setup, "maximize", (each) => (each.column === COUNT && each.isGuessed ? undefined : each)),
    criteria: [...(setup.criteria ?? []).filter(({ id }) => !isSameId(id, criterion.id)), criterion],
  });
}

/** Its scores stay with their sheets, and count again if it comes back. */
export function removingCriterion(id: string): Action {
  return ({ setup }) =>
    withoutMentions({ ...setup, criteria: setup.criteria?.filter((each) => each.id !== id) }, "objectives", id);
}

export function reviewersIn({ reviews = [] }: Setup): string[] {
  return [...new Set(reviews.map(({ reviewer }) => reviewer))];
}

export function withoutReviewers(setup: Setup, names: string[]): Setup {
  return {
    ...setup,
    reviews: setup.reviews?.filter(({ reviewer }) => !names.some((name) => isSameId(reviewer, name))),
  };
}

/** A reviewer's sheet takes the place of any that they sent before. */
export function takingRows(rows: ScoreRow[]): Action {
  return ({ setup }) => {
    const { reviews = [] } = withoutReviewers(setup, reviewersIn({ reviews: rows }));
    return { ...setup, reviews: [...reviews, ...rows] };
  };
}

/** Undefined clears the score. */
export function rescoring(at: number, criterion: string, score: number | undefined): Action {
  return ({ setup }) => {
    const row = setup.reviews?.at(at);
    if (!row) return setup;
    const others = Object.entries(row.scores).filter(([id]) => id !== criterion);
    const scores = Object.fromEntries(score === undefined ? others : [...others, [criterion, score]]);
    return { ...setup, reviews: setup.reviews?.with(at, { ...row, scores }) };
  };
}

/** Without an instance, only what is off the scale is known. */
export function progressOfSheets(setup: Setup, instance: Instance | undefined): SheetProgress[] {
  const { criteria = [], reviews = [] } = setup;
  const find = finderAmong(instance?.projects ?? []);
  const wanted = instance ? projectsToScore(instance) : [];
  return reviewersIn(setup).map((reviewer) => {
    const rows = reviews.flatMap((row, at) =>
      row.reviewer === reviewer ? { ...row, at, found: find({ id: row.project, name: row.name }) } : [],
    );
    const byProject = new Map(rows.map((row) => [row.found, row]));
    const nameOf = ({ found, name, project }: (typeof rows)[number]): string =>
      found ? labelOf(found) : (name ?? project);
    const open = wanted.filter((project) => !byProject.get(project)?.recused);
    const missing = open.flatMap((project) => {
      const lacking = criteria.filter(({ id }) => own(byProject.get(project)?.scores, id) === undefined);
      const which = lacking.length < criteria.length ? ` (${lacking.map(({ id }) => id).join(", ")})` : "";
      return lacking.length > 0 ? labelOf(project) + which : [];
    });
    const offScale = rows.flatMap((row) =>
      (row.recused ? [] : criteria).flatMap((criterion) => {
        const score = own(row.scores, criterion.id);
        return score === undefined || isOnScale(criterion, score)
          ? []
          : { at: row.at, project: nameOf(row), criterion, score };
      }),
    );
    return {
      reviewer,
      complete: open.length - missing.length,
      recused: rows.filter(({ recused }) => recused).map(nameOf),
      missing,
      offScale,
    };
  });
}

/** The criteria on which nobody has scored anything. A plan would take no account of them. */
export function unscoredIn({ criteria = [], reviews = [] }: Setup): string[] {
  return criteria.flatMap(({ id }) => (reviews.some(({ scores }) => own(scores, id) !== undefined) ? [] : id));
}
