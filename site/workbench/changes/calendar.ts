import { periodsStated } from "../../../core/input/layout/calendar.ts";
import { placeOfSetting } from "../../../core/setup/places.ts";
import type { Framing } from "./framing.ts";

/** Every period that the file is read over, with those that the plan has left behind. */
export function allPeriodsOf({ setup, columns, own }: Framing): string[] {
  if (own.hasFixedPeriods || !setup.periods) return own.periods ?? [];
  try {
    return periodsStated(
      columns.map(({ title }) => title),
      { names: setup.periods, where: placeOfSetting("periods") },
    );
  } catch {
    // The reader says what is unclear about them.
    return setup.periods;
  }
}

/** How many of those have passed. */
export function passedIn(framing: Framing): number {
  return Math.max(0, allPeriodsOf(framing).indexOf(framing.setup.firstPeriod ?? ""));
}

/** The periods of the plan itself. */
export function periodsOf(framing: Framing): string[] {
  return allPeriodsOf(framing).slice(passedIn(framing));
}
