import type { PreviewColumn } from "../../../core/input/preview.ts";
import type { ReadOptions } from "../../../core/setup/options.ts";
import { inFlag } from "../controls/typed-amount.ts";
import type { Reading } from "./editor.ts";
import { added, columnNamed, declares, entriesOf, type Flagged, removed } from "./flags.ts";
import { withoutMentions } from "./parts.ts";

export const GOALS = { maximize: "More is better", minimize: "Less is better", rank: "1 is best" } as const;
export type Goal = keyof typeof GOALS;
export const GOAL_FLAGS = Object.keys(GOALS) as Goal[];

const LINKS = { requires: "Needs", after: "Comes after", before: "Comes before", conflicts: "Cannot go with" } as const;
const LISTED = { limit: "Cost", ...GOALS, where: "Filter", share: "Fair shares", ...LINKS } as const;
const SINGLE = {
  id: "ID",
  merge: "Rows to merge",
  option: "Option",
  earliest: "Earliest start",
  latest: "Latest start",
  duration: "Duration",
  chance: "Chance of success",
  byPeriod: "Period of the row",
} as const;

/** What a column can be said to be, by the flag that says it. */
export const ROLES = { name: "Name", ...LISTED, ...SINGLE } as const;
export type Role = keyof typeof ROLES;

const keysOf = <Key extends string>(record: Record<Key, unknown>): Key[] => Object.keys(record) as Key[];

function namesIn({ options: { name }, columns }: Reading): string[] {
  if (name === undefined) return [];
  return columns.some(({ flagName }) => flagName === name) ? [name] : name.split("+");
}

/** The roles that the options give a column. The file's own rows and titles may give it others. */
export function rolesOf(reading: Reading, column: PreviewColumn): Role[] {
  const { options, columns } = reading;
  const isIt = (name: string | undefined): boolean => name !== undefined && columnNamed(columns, name) === column;
  return [
    ...entriesOf(options, columns, ...keysOf(LISTED)).flatMap((each) =>
      each.column === column ? (each.flag as Role) : [],
    ),
    ...(namesIn(reading).some(isIt) ? ["name" as const] : []),
    ...keysOf(SINGLE).filter((flag) => isIt(options[flag])),
  ];
}

/** Takes out a budget or an objective, with everything else that the options say of it. */
export function withoutMeasure({ options, columns }: Reading, entry: Flagged): ReadOptions {
  const [part, flags] =
    entry.flag === "limit"
      ? (["resources", []] as const)
      : (["objectives", ["timesCost", "atLeast", "atMost"]] as const);
  const others = entriesOf(options, columns, ...flags).filter(({ name }) => name === entry.name);
  return withoutMentions(removed(options, entry, ...others), part, (id) => declares(entry, id));
}

export function withoutRole(reading: Reading, column: PreviewColumn, role: Role): ReadOptions {
  const { options, columns } = reading;
  if (role === "name") {
    const names = namesIn(reading).filter((name) => columnNamed(columns, name) !== column);
    return { ...options, name: names.join("+") };
  }
  if (role in SINGLE) return { ...options, [role]: undefined };
  const entries = entriesOf(options, columns, role as keyof typeof LISTED).filter((each) => each.column === column);
  return role === "limit" || role in GOALS ? withoutMeasure(reading, entries[0]) : removed(options, ...entries);
}

/** A budget starts at about half of what is asked for, and fair shares with no bounds. */
export function withRole(reading: Reading, column: PreviewColumn, role: Exclude<Role, "where">): ReadOptions {
  const { options } = reading;
  const { flagName, total = 0 } = column;
  if (role === "name") return { ...options, name: [...namesIn(reading), flagName].slice(-2).join("+") };
  if (role === "limit") return added(options, role, `${flagName}=${inFlag(Number((total / 2).toPrecision(2)))}`);
  if (role === "share") return added(options, role, `${flagName}=..100%`);
  return role in LISTED ? added(options, role as keyof typeof LISTED, flagName) : { ...options, [role]: flagName };
}
