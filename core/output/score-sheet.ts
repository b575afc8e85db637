import { type Instance, labelOf, type Project } from "../instance/instance.ts";
import { estimateOf } from "../model/ledger.ts";
import { type Criterion, scaleInWords, SHEET_TITLES } from "../setup/scoring.ts";
import type { Grid, Value } from "./grid.ts";

/** What is done, or is ruled out in the file, needs no score. */
export function projectsToScore({ projects }: Pick<Instance, "projects">): Project[] {
  return projects.filter(({ status, past }) => status !== "done" && status !== "excluded" && !past?.isUnlisted);
}

/** The workbook that each reviewer fills in. It has no score of anyone else's. */
export function scoreSheetGrids(instance: Instance, criteria: Criterion[]): Grid[] {
  const [resource] = instance.resources;
  const projects = projectsToScore(instance);
  const ifDescribed = (cell: Value): Value[] => (projects.some(({ description }) => description) ? [cell] : []);
  const header = [
    SHEET_TITLES.reviewer,
    SHEET_TITLES.id,
    SHEET_TITLES.name,
    ...criteria.map((criterion) => `${criterion.id} (${scaleInWords(criterion)})`),
    SHEET_TITLES.recused,
    labelOf(resource),
    ...ifDescribed("Description"),
  ];
  const rows = projects.map((project): Value[] => [
    undefined,
    project.id,
    labelOf(project),
    ...criteria.map(() => undefined),
    undefined,
    estimateOf(project, project.options?.[0], "costs", resource.id),
    ...ifDescribed(project.description),
  ]);
  const guide = [
    "How to score",
    `Write your name under “${SHEET_TITLES.reviewer}”. Once is enough.`,
    "Give each project a score on each criterion. Higher is better. Leave a cell empty if you cannot judge it.",
    `If you have an interest in a project, write yes under “${SHEET_TITLES.recused}”. None of your scores for it will then count.`,
    "You may sort the rows, but keep the titles, the ids and the names as they are.",
    "The criteria",
    ...criteria.map(
      (each) => `${each.id}, from ${scaleInWords(each)}${each.guide ? `: ${each.guide.replace(/\.$/, "")}` : ""}.`,
    ),
  ];
  return [
    { name: "Scores", rows: [header, ...rows] },
    { name: "How to score", isProse: true, rows: guide.map((line) => [line]) },
  ];
}
