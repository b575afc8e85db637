import { type Limit, limitOn } from "../../setup/entries.ts";
import { RECURRENCES } from "../../setup/settings.ts";
import { entriesOf, type Setup, type Statement } from "../../setup/setup.ts";
import { type Column, columnsOf } from "../columns/column.ts";
import { runningLimitOn } from "../columns/over-time.ts";
import { halfOf } from "../columns/years.ts";
import { findNaming } from "../layout/names.ts";
import { projectRowsOf, type Survey } from "../layout/survey.ts";
import { costColumnsOf, type Measure } from "../projects/measures.ts";
import { columnsCalled } from "../table/named-columns.ts";
import { flagNameOf } from "../table/titles.ts";
import type { Assembled } from "../workbook/assemble.ts";
import type { Sheets } from "../workbook/choose.ts";
import { answerDoubts, likelyShape } from "./answering.ts";
import { type CostGuess, costGuesses, goalGuesses } from "./candidates.ts";
import { caveatsOn, type Proposal } from "./proposal-wording.ts";
import { standInLimits } from "./stand-in-limits.ts";
import { amountsOf, inTheRunning, trialsOf } from "./trial.ts";

/** The part of the projects that must have a cost. */
const LEAST_COSTED = 0.25;

/** The likeliest setup by the columns alone. It is quick, since nothing is tried. */
export function guessSetup(survey: Survey): Setup {
  const free = columnsOf(survey);
  const [cost] = costGuesses(survey, free);
  const [goal] = goalGuesses(free.filter((column) => !cost.columns.includes(column)));
  const limit = roughLimits(survey, cost);
  return {
    ...cost.setup,
    limit,
    ...goal.setup,
    ...likelyName(survey, [...cost.columns, ...(goal.column ? [goal.column] : [])]),
  };
}

/**
 * Finds settings for a table that lacks a budget or an objective, by reading it with them. A guess stands only if it leaves
 * something to choose, and the answer to a doubt only if it brings no error.
 */
export function propose(sheets: Sheets, lacking: Assembled, given: Statement): Proposal {
  const tryWith = trialsOf(sheets, given, lacking.survey.table.notes);
  const shape = likelyShape(lacking.survey, sheets, tryWith);
  const { survey, measures } = shape.trial ?? lacking;
  const taken = [...measures.objectives, ...measures.resources].flatMap(costColumnsOf);
  const recurring = recurringColumnsIn(survey);
  const free = columnsOf(survey).filter(
    ({ index }) =>
      ![
        ...taken,
        ...recurring.map(({ column }) => column.index),
        survey.id,
        survey.byPeriod,
        survey.outline?.column,
      ].includes(index),
  );
  const costs = measures.resources.length > 0 ? [undefined] : costGuesses(survey, free);

  const running = recurring.flatMap(({ column, hasOwnBudget }) =>
    hasOwnBudget ? runningLimitOn(column, survey.calendar?.periods.length ?? 1) : [],
  );

  let fallback: Proposal | undefined;
  for (const cost of costs) {
    const goals =
      measures.objectives.length > 0
        ? [undefined]
        : goalGuesses(free.filter((column) => !cost?.columns.includes(column)));
    for (const goal of goals) {
      const used = [...(cost?.columns ?? []), ...(goal?.column ? [goal.column] : [])];
      const { periods, skipIncomplete } = cost?.setup ?? {};
      const guessed: Setup = {
        ...shape.setup,
        ...(periods && { periods }),
        ...(cost && { limit: [...roughLimits(survey, cost), ...running] }),
        ...(skipIncomplete && { skipIncomplete }),
        ...goal?.setup,
        ...(survey.setup.name === undefined &&
          likelyName(survey, [...used, ...taken.map((index) => columnsOf(survey)[index])])),
      };
      const { trial, setup, answered } = answerDoubts(guessed, tryWith);
      const others = free.filter(
        (column) =>
          column.holdsAmounts && !column.isCodeLike && !used.includes(column) && !answered.includes(column.title),
      );
      const caveats = caveatsOn(cost, goal !== undefined && !goal.column, others);
      fallback ??= { setup: guessed, caveats, answered: [] };
      if (!trial?.plan) break;
      const { projects } = trial.plan;
      const partWith = (key: "costs" | "values", list: Measure[]): number =>
        inTheRunning(projects).filter((project) =>
          list.some(({ fields }) => amountsOf(project, key, fields.id).some(Boolean)),
        ).length / inTheRunning(projects).length;
      if (cost && !(partWith("costs", trial.measures.resources) >= LEAST_COSTED)) break;
      if (goal && !(partWith("values", trial.measures.objectives) > 0)) continue;
      const limit = cost && { limit: [...standInLimits(cost, trial, projects), ...running] };
      return { setup: { ...setup, ...limit }, caveats, answered: [...new Set([...shape.answered, ...answered])] };
    }
  }
  return fallback ?? { setup: {}, caveats: [], answered: [] };
}

/** The columns that the user has already said recur. */
function recurringColumnsIn(survey: Survey): { column: Column; hasOwnBudget: boolean }[] {
  return RECURRENCES.flatMap((key) => entriesOf(survey.setup, key)).flatMap(({ column, budget }) =>
    columnsCalled(survey.table, column)
      .slice(0, 1)
      .map((index) => ({ column: columnsOf(survey)[index], hasOwnBudget: budget === undefined })),
  );
}

/** Half of each column's total, for want of a reading. */
function roughLimits(survey: Survey, { limits, setup }: CostGuess): Limit[] {
  const count = survey.calendar?.periods.length ?? setup.periods?.length ?? 1;
  return limits.map(({ name, column, isList }) => {
    const total = column === undefined ? projectRowsOf(survey).length : columnsOf(survey)[column].total;
    const amounts = Array<number>(isList ? count : 1);
    return limitOn(name, amounts.fill(halfOf(total / amounts.length)), true);
  });
}

function likelyName(survey: Survey, used: Column[]): Setup {
  const { columns, tieBreakers } = findNaming(
    survey,
    used.map(({ index }) => index),
    {},
  );
  const repeats = columns.length === 1 && survey.profiles[columns[0]].variety < 0.9 && survey.byPeriod === undefined;
  const name = [...columns, ...tieBreakers.slice(0, repeats ? 1 : 0)].map((column) => flagNameOf(survey.table, column));
  return name.length > 0 ? { name } : {};
}
