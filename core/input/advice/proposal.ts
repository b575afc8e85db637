import { COUNT } from "../../setup/entries.ts";
import { extended } from "../../setup/merging.ts";
import { RECURRENCES } from "../../setup/settings.ts";
import { entriesOf, type Setup, type Statement } from "../../setup/setup.ts";
import { type Column, columnsOf } from "../columns/column.ts";
import { runningLimitOn } from "../columns/over-time.ts";
import type { Survey } from "../layout/survey.ts";
import { costColumnsOf, type Measure } from "../projects/measures.ts";
import { columnsCalled } from "../table/named-columns.ts";
import type { Assembled } from "../workbook/assemble.ts";
import type { Sheets } from "../workbook/choose.ts";
import { type Answered, answerDoubts, likelyShape } from "./answering.ts";
import { costGuesses, counting } from "./guesses/cost.ts";
import { type Guess, sureOf, titlesOf } from "./guesses/guess.ts";
import { likelyName } from "./guesses/name.ts";
import { scoreGuesses } from "./guesses/score.ts";
import type { Proposal } from "./proposal-wording.ts";
import { inTheRunning } from "./questions/question.ts";
import { standInLimits } from "./stand-in-limits.ts";
import { amountsOf, obstacleTo, type Trial, trialsOf } from "./trial.ts";

/** The part of the projects that must have a cost. */
const LEAST_COSTED = 0.25;

/** What stands in where no score is sure: as many projects as can be. */
const COUNTED: Guess = {
  columns: [],
  level: "unsure",
  evidence: "",
  setup: { maximize: [{ column: COUNT, isGuessed: true }] },
};

/** The likeliest setup by the columns alone. It is quick, since nothing is tried. */
export function guessSetup(survey: Survey): Setup {
  const free = columnsOf(survey);
  const cost = sureOf(costGuesses(survey, free)) ?? counting(survey);
  const others = free.filter((column) => !cost.columns.includes(column));
  const score = sureOf(scoreGuesses(survey, others, cost.columns)) ?? COUNTED;
  return { ...cost.setup, ...score.setup, ...likelyName(survey, [...cost.columns, ...score.columns]) };
}

/**
 * Finds settings for a table that lacks a budget or an objective, by reading it with them. It takes only what is sure, and
 * counts the projects where no cost or no score is.
 */
export function propose(sheets: Sheets, lacking: Assembled, given: Statement): Proposal {
  const tryWith = trialsOf(sheets, given, lacking.survey.table.notes);
  const shape = likelyShape(lacking.survey, sheets, tryWith);
  const { survey, measures } = shape.trial ?? lacking;
  const columnsIn = (list: Measure[]): Column[] => list.flatMap(costColumnsOf).map((index) => columnsOf(survey)[index]);
  const recurring = recurringColumnsIn(survey);
  const running = recurring.flatMap(({ column, hasOwnBudget }) =>
    hasOwnBudget ? runningLimitOn(column, survey.calendar?.periods.length ?? 1) : [],
  );
  const taken = [
    ...columnsIn([...measures.objectives, ...measures.resources]),
    ...recurring.map(({ column }) => column),
  ];

  function proposeFrom(free: Column[]): Proposal {
    const cost = measures.resources.length > 0 ? undefined : (sureOf(costGuesses(survey, free)) ?? counting(survey));
    const costs = cost?.columns ?? columnsIn(measures.resources);
    const others = free.filter((column) => !costs.includes(column));
    const score =
      measures.objectives.length > 0 || survey.setup.criteria?.length
        ? undefined
        : (sureOf(scoreGuesses(survey, others, costs)) ?? COUNTED);
    const guessed = [cost?.setup ?? {}, cost ? { limit: running } : {}, score?.setup ?? {}].reduce(
      extended,
      shape.setup,
    );
    const answered = answerDoubts(guessed, tryWith);
    // A column may be filled only for the projects that turn out to be done or ruled out.
    const [idle] = [
      cost && !(partWith(answered.trial, "costs") >= LEAST_COSTED) ? cost.columns : [],
      score && !(partWith(answered.trial, "values") > 0) ? score.columns : [],
    ].filter(({ length }) => length > 0);
    if (idle) return proposeFrom(free.filter((column) => !idle.includes(column)));

    const sure = Object.entries({ cost, score }).flatMap(([role, guess]) =>
      guess?.level === "sure" ? `The ${role}: ${titlesOf(guess)} ${guess.evidence}.` : [],
    );
    function finished({ trial, setup: found, evidence, isMended }: Answered): Proposal {
      const limit = cost && trial?.plan && [...standInLimits(cost, trial, trial.plan.projects), ...running];
      const used = [...taken, ...costs, ...(score?.columns ?? [])];
      const name = survey.setup.name === undefined && likelyName(trial?.survey ?? survey, used, trial);
      // The names go before the answers, as people write a command.
      const setup = { ...guessed, ...name, ...found, ...(limit && { limit }) };
      const last = tryWith(setup);
      const obstacle = last ? obstacleTo(last) : { message: "The table could not be read with it." };
      return { setup, evidence: [...shape.evidence, ...sure, ...evidence], trial: last, obstacle, isMended };
    }
    const proposal = finished(answered);
    const plain =
      proposal.obstacle && answered.evidence.length > 0 && answered.trial?.errors.length === 0
        ? finished({ trial: tryWith(guessed), setup: guessed, evidence: [] })
        : undefined;
    return plain && !plain.obstacle ? plain : proposal;
  }
  const spoken = [survey.id, survey.byPeriod, survey.outline?.column];
  return proposeFrom(columnsOf(survey).filter((column) => !taken.includes(column) && !spoken.includes(column.index)));
}

/** The part of the projects in the running that have any cost, or any value. */
function partWith(trial: Trial | undefined, key: "costs" | "values"): number {
  if (!trial?.plan) return 0;
  const [projects, list] = [
    inTheRunning(trial.plan.projects),
    key === "costs" ? trial.measures.resources : trial.measures.objectives,
  ];
  const having = projects.filter((project) =>
    list.some(({ fields }) => amountsOf(project, key, fields.id).some(Boolean)),
  );
  return having.length / projects.length;
}

/** The columns that the user has already said recur. */
function recurringColumnsIn(survey: Survey): { column: Column; hasOwnBudget: boolean }[] {
  return RECURRENCES.flatMap((key) => entriesOf(survey.setup, key)).flatMap(({ column, budget }) =>
    columnsCalled(survey.table, column)
      .slice(0, 1)
      .map((index) => ({ column: columnsOf(survey)[index], hasOwnBudget: budget === undefined })),
  );
}
