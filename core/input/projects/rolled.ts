// What the reader needs to know of a plan that is being rolled forward into a table.
import { givenIdsOf } from "../../instance/matching.ts";
import { finishedBy } from "../../roll/carried.ts";
import { hasPassed, type Passage, passageOf } from "../../roll/passage.ts";
import { folded } from "../../setup/text.ts";
import type { Survey } from "../layout/survey.ts";

/** The table may be read over periods that have passed, too. */
function periodsLeftOf({ calendar, setup }: Survey): string[] {
  const { periods = [] } = calendar ?? {};
  return periods.slice(Math.max(0, periods.indexOf(setup.firstPeriod ?? "")));
}

/** The time that has gone by, if the plan has been rolled forward. */
export function passageInto(survey: Survey): Passage | undefined {
  const [{ toRoll }, periods] = [survey.table.notes, periodsLeftOf(survey)];
  const passage = toRoll && periods.length > 0 ? passageOf(toRoll, { periods }) : undefined;
  return passage?.isRecorded ? passage : undefined;
}

/**
 * The period from which a table by year gives the costs of work under way, so that a roll need not guess. If they are all by year,
 * that is the plan's first. A cost `withoutYear` may be spent already, so then it is the table's first, if that has passed.
 */
export function datingOf(survey: Survey): (withoutYear: boolean) => string | undefined {
  const [passage, first] = [passageInto(survey), survey.calendar?.periods[0]];
  return (withoutYear) =>
    !withoutYear ? passage?.periods[0] : passage && hasPassed(passage, first) ? first : undefined;
}

/** The folded ids and names of the work that the roll takes as finished. */
export function finishedNamesOf(survey: Survey): Set<string> {
  const [{ toRoll }, periods] = [survey.table.notes, periodsLeftOf(survey)];
  if (!toRoll || periods.length === 0) return new Set();
  const isGiven = givenIdsOf(toRoll.instance);
  const names = finishedBy(toRoll, periods).flatMap(({ id, name }) => [isGiven(id) ? id : [], name ?? []].flat());
  return new Set(names.map(folded));
}
