import type { Instance } from "../instance/instance.ts";
import type { Carried } from "../roll/carried.ts";
import type { Checked, Reading } from "../validation/validate.ts";
import type { StoredResult } from "./stored-result.ts";

/**
 * What a result adds to the reading of its instance, so that a repeat is the same run with the same report: the plan that it
 * stayed near, the decisions on record, and all that was said of the file that it came from.
 */
export function repeating({ run, warnings, log = [], reading }: StoredResult, checked: Checked): Checked {
  if (!checked.instance) return checked;
  // Up to release 01b5a87 only a question can be told from what the run itself said, which may not hold for the repeat.
  const earlier = warnings.filter(({ doubt }, at) =>
    run.inputWarnings === undefined ? doubt : at < run.inputWarnings,
  );
  const said = new Set(earlier.map(({ message }) => message));
  const recorded = new Set(log.map((entry) => JSON.stringify(entry)));
  const entries = [...log, ...(checked.log ?? []).filter((entry) => !recorded.has(JSON.stringify(entry)))];
  return {
    ...checked,
    warnings: [...earlier, ...checked.warnings.filter(({ message }) => !said.has(message))],
    // The columns' cells and the reviews have followed the projects through the setup.
    reading: reading && {
      ...(reading as Reading),
      columns: checked.reading?.columns ?? [],
      reviews: checked.reading?.reviews,
    },
    ...(entries.length > 0 && { log: entries }),
    ...(run.previous && { carried: narrowedTo(checked.instance, run.previous) }),
  };
}

/** A setup may have removed projects that the previous plan names. */
export function narrowedTo({ projects }: Instance, previous: Carried): Carried {
  const ids = new Set(projects.map(({ id }) => id));
  const { funded, withoutOverrides, added, edited } = previous;
  return {
    ...previous,
    funded: funded.filter(({ id }) => ids.has(id)),
    ...(withoutOverrides && { withoutOverrides: withoutOverrides.filter(({ id }) => ids.has(id)) }),
    added: added.filter((id) => ids.has(id)),
    edited: edited.filter((id) => ids.has(id)),
  };
}
