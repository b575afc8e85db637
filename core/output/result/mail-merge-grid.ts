import { labelOf, own } from "../../instance/instance.ts";
import type { Feedback, Round } from "../../view/feedback.ts";
import { groupKeys } from "../../view/groups.ts";
import type { PackedResult } from "../../view/packed.ts";
import type { Grid, Value } from "../grid.ts";

/** Columns with no role may hold an applicant's name and address. Those with one may name other projects. */
const NO_ROLE = "not used";

/** A row for each applicant, with what their page says, its file's name, and the user's own columns. */
export function mailMergeGrid(
  { instance, reading }: PackedResult,
  round: Round,
  all: Feedback[],
  files: string[],
): Grid {
  const groupings = groupKeys(instance);
  const carried = reading?.columns.filter(({ role, cells }) => cells && role === NO_ROLE) ?? [];
  const rows = all.map(({ id, name, decision, amount, reason, rank, reservePlace, partAward, scores }, j): Value[] => [
    id,
    name,
    decision,
    amount,
    reason,
    rank?.place,
    rank?.of,
    rank?.mark,
    reservePlace,
    partAward,
    round.line,
    files[j],
    ...instance.objectives.map((_, k) => scores.at(k)?.score),
    ...groupings.map((by) => own(instance.projects[j].groups, by)),
    ...carried.map(({ cells }) => cells?.[j] ?? undefined),
  ]);
  const ours = [
    "id",
    "name",
    "decision",
    "amount",
    "reason",
    "rank",
    "out of",
    round.markTitle,
    "place in reserve",
    "part award",
    "line",
    "page",
  ];
  const theirs = [...instance.objectives.map(labelOf), ...groupings, ...carried.map(({ name }) => name)];
  const isTaken = (title: string): boolean => ours.some((each) => each.toLowerCase() === title.toLowerCase());
  return {
    name: "Mail merge",
    rows: [[...ours, ...theirs.map((title) => (isTaken(title) ? `${title} (as given)` : title))], ...rows],
  };
}
