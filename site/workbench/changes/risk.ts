import type { Instance, Resource } from "../../../core/instance/instance.ts";
import type { Range } from "../../../core/instance/uncertainty.ts";
import { COUNT } from "../../../core/setup/entries.ts";
import { entriesOf, type Setup, withEach } from "../../../core/setup/setup.ts";
import { resourceIdOf } from "./columns.ts";
import type { Action, Framing } from "./framing.ts";
import { fieldsOf, withFields } from "./parts.ts";

/** Only a starting point, which the page names wherever it offers it. */
export const USUAL_RANGE: string[] = ["-10%", "+30%"];

/** The end of a range that has been cleared, while its other end stands. */
export const NO_CHANGE = "0%";

export function withUsualRanges(setup: Setup, { resources }: Instance): Setup {
  return resources.reduce(
    (all, { id }) => (id === COUNT ? all : withFields(all, "resources", id, { range: USUAL_RANGE })),
    setup,
  );
}

/** The range that the setup gives all of a resource's costs. */
export function rangeOf({ setup, columns }: Framing, id: string): Range | undefined {
  const stated = entriesOf(setup, "range").findLast(({ column }) => resourceIdOf(columns, column) === id);
  return (fieldsOf(setup, "resources", id).range as Range | undefined) ?? stated?.range;
}

/** Sets or clears one end of a resource's range, which is `shown` now. Once both are cleared it has none. */
export function ranging(id: string, shown: Range | undefined, end: 0 | -1, point: string | undefined): Action {
  return (framing) => {
    const { setup, columns } = framing;
    const before = rangeOf(framing, id) ?? shown;
    if (!before && point === undefined) return setup;
    const range = (before ?? USUAL_RANGE).with(end, point ?? NO_CHANGE);
    if (range.some((each) => each !== NO_CHANGE)) return withFields(setup, "resources", id, { range });
    const without = withEach(setup, "range", (entry) =>
      resourceIdOf(columns, entry.column) === id ? undefined : entry,
    );
    return withFields(without, "resources", id, { range: undefined });
  };
}

/** Sets how surely one resource's limit is kept. A confidence that was given for `all` stays with each of the others. */
export function assuring(id: string, confidence: string | undefined, all: Resource[]): Action {
  return ({ setup: { confidence: common, ...setup } }) => {
    const sharing = common === undefined ? [] : all.filter((each) => each.confidence === common);
    const kept = sharing.reduce((now, each) => withFields(now, "resources", each.id, { confidence: common }), setup);
    return withFields(kept, "resources", id, { confidence });
  };
}
