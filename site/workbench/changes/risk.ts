import type { Instance } from "../../../core/instance/instance.ts";
import type { ReadOptions } from "../../../core/setup/options.ts";
import { inFlag } from "../controls/typed-amount.ts";
import type { Reading } from "../setup/editor.ts";
import { added, declares, entriesOf, removed } from "../setup/flags.ts";
import { withFields } from "../setup/parts.ts";
import { GOAL_FLAGS } from "../setup/roles.ts";

/** Only a starting point, which the page names wherever it offers it. */
export const USUAL_RANGE: string[] = ["-10%", "+30%"];

export function withUsualRanges(options: ReadOptions, { resources }: Instance): ReadOptions {
  return resources.reduce(
    (all, { id }) => (id === "count" ? all : withFields(all, "resources", id, { range: USUAL_RANGE })),
    options,
  );
}

/** Sets an objective's target, or with undefined takes it away. A flag also lets a table do without a budget. */
export function withTarget({ options, columns }: Reading, id: string, target: number | undefined): ReadOptions {
  const entry = entriesOf(options, columns, ...GOAL_FLAGS).find((each) => declares(each, id));
  const without = removed(
    options,
    ...entriesOf(options, columns, "atLeast", "atMost").filter((each) => declares(each, id)),
  );
  if (!entry) return withFields(without, "objectives", id, { target });
  return target === undefined
    ? without
    : added(without, entry.flag === "minimize" ? "atMost" : "atLeast", `${entry.name}=${inFlag(target)}`);
}
