import { listOf, quote } from "../../instance/message.ts";
import type { Condition } from "../../setup/entries.ts";
import { keyword } from "../../setup/text.ts";
import type { Column } from "../columns/column.ts";
import { finishedAt, type Marking, marksIn } from "../columns/standing-words.ts";
import type { Row } from "../sheet.ts";
import { namesOf, type Question, type Reviewed } from "./question.ts";

const ASKING: Record<Marking, { effect: string; ask: string; label: string }> = {
  excluded: {
    effect: "the plan may still fund",
    ask: "Are such projects out of the running?",
    label: "Leave them out",
  },
  done: { effect: "the plan may pay for again", ask: "Are such projects finished?", label: "They are done" },
  underway: { effect: "the plan may drop", ask: "Must such projects go on?", label: "They are under way" },
  mandatory: { effect: "the plan may leave out", ask: "Must such projects be funded?", label: "Fund them" },
};
const NO_STATUS =
  'No status here is "mandatory", "excluded" or "candidate", so this column rules no project in or out.';

/** Columns that say which projects are out of the running, finished, begun or a must, where the plan treats them as any other. */
export function standingDoubts({ survey, projects: { listed }, unused }: Reviewed): Question[] {
  const open = listed.filter(
    ({ entry: { fields } }) => (fields.status ?? "candidate") === "candidate" && !fields.underway,
  );
  return unused.flatMap((column) => {
    function ask(kind: Marking, said: string, condition: Condition, holds: (row: Row) => boolean): Question | [] {
      const meant = open.filter(
        ({ rows }) =>
          (kind === "done" ? rows.every((row) => holds(row) || !column.textAt(row)) : true) && rows.some(holds),
      );
      // What is said of every project tells none apart.
      if (meant.length === 0 || (meant.length === listed.length && listed.length > 1)) return [];
      const { effect, ask: asking, label } = ASKING[kind];
      const question = `${quote(survey.table.label(column.index))} says ${said} of ${namesOf(meant)}, which ${effect}. ${asking}`;
      return {
        kind,
        about: column,
        question,
        answers: [{ label, add: { [kind]: [condition] } }],
      };
    }
    const finished = finishedAt(column);
    if (finished !== undefined) {
      const part = (row: Row): number => (column.numberAt(row) ?? 0) / finished;
      return [
        ask("done", "100%", { column: column.flagName, sign: ">=", bound: finished }, (row) => part(row) >= 1),
        ask(
          "underway",
          "more than 0%",
          { column: column.flagName, sign: ">", bound: 0 },
          (row) => part(row) > 0 && part(row) < 1,
        ),
      ].flat();
    }
    return [...marksIn(column)].flatMap(([kind, all]) => {
      const texts = all.filter((text) => open.some(({ rows }) => rows.some((row) => column.textAt(row) === text)));
      return ask(kind, listOf(texts.map(quote), 8, "or"), { column: column.flagName, sign: "=", values: all }, (row) =>
        texts.includes(column.textAt(row)),
      );
    });
  });
}

/** A Status column in words that we do not know may still say any of those things. */
export function warnOfStatus(
  { survey: { table, setup }, unused }: Reviewed,
  isAsked: (column: Column) => boolean,
): void {
  const status = unused.find(({ title, filled }) => keyword(title) === "status" && filled.length > 0);
  const { where, mandatory, excluded, done, underway } = setup;
  if (status && !isAsked(status) && !(where ?? mandatory ?? excluded ?? done ?? underway))
    table.warn(table.header, status.index, NO_STATUS, {
      code: "unusedStatus",
      remedies: [
        { purpose: "keep only some of its rows", setting: "where" },
        { purpose: "fund some of them for certain", setting: "mandatory" },
      ],
    });
}
