// What the reader needs to know of a plan that is being rolled forward into a table.
import { givenIdsOf } from "../../instance/matching.ts";
import { finishedBy } from "../../roll/carried.ts";
import { passageOf } from "../../roll/passage.ts";
import { folded } from "../../setup/text.ts";
import type { Survey } from "../layout/survey.ts";

/** The table may be read over periods that have passed, too. */
function periodsLeftOf({ calendar, setup }: Survey): string[] {
  const { periods = [] } = calendar ?? {};
  return periods.slice(Math.max(0, periods.indexOf(setup.firstPeriod ?? "")));
}

/** The period that the plan has been rolled to, if it has. */
export function periodRolledTo(survey: Survey): string | undefined {
  const [{ toRoll }, periods] = [survey.table.notes, periodsLeftOf(survey)];
  return toRoll && periods.length > 0 && passageOf(toRoll, { periods })?.isRecorded ? periods[0] : undefined;
}

/** The folded ids and names of the work that the roll takes as finished. */
export function finishedNamesOf(survey: Survey): Set<string> {
  const [{ toRoll }, periods] = [survey.table.notes, periodsLeftOf(survey)];
  if (!toRoll || periods.length === 0) return new Set();
  const isGiven = givenIdsOf(toRoll.instance);
  const names = finishedBy(toRoll, periods).flatMap(({ id, name }) => [isGiven(id) ? id : [], name ?? []].flat());
  return new Set(names.map(folded));
}
