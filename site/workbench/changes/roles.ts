import type { PreviewColumn } from "../../../core/input/preview-columns.ts";
import { type ColumnName, LINKS } from "../../../core/setup/entries.ts";
import { GOALS, RECURRENCES, settingOf } from "../../../core/setup/settings.ts";
import { columnsNamed, entriesOf, tidied, withEach } from "../../../core/setup/setup.ts";
import { type Budget, budgetsOf } from "./budgets.ts";
import { isNameOf } from "./columns.ts";
import { idleCondition } from "./conditions.ts";
import { type Action, adding, type Framing, inTurn } from "./framing.ts";
import { addingBudget, removingBudget } from "./limiting.ts";
import { aiming, removingAim } from "./objectives.ts";
import { recurring } from "./running-costs.ts";

const SINGLE = [
  "id",
  "merge",
  "reviewer",
  "snapshot",
  "option",
  "earliest",
  "latest",
  "duration",
  "lag",
  "chance",
  "minAward",
  "byPeriod",
] as const;

/** What a column can be said to be, by the setting that says it. */
export const ROLES = ["name", "limit", ...RECURRENCES, ...GOALS, "where", "share", ...LINKS, ...SINGLE] as const;

export type Role = (typeof ROLES)[number];

/** Above a column, these two read better than their settings' titles. */
const ROLE_TITLES: Partial<Record<Role, string>> = { limit: "Cost", where: "Filter" };

export function titleOfRole(role: Role): string {
  return ROLE_TITLES[role] ?? settingOf(role).title;
}

function isAmong<Key extends Role>(keys: readonly Key[], role: Role): role is Key {
  return keys.some((key) => key === role);
}

function budgetOn(framing: Framing, { resource }: PreviewColumn): Budget | undefined {
  return budgetsOf(framing).find((budget) => budget.resource === resource && budget.sources.length > 0);
}

/** The roles that the setup gives a column. The file's own rows and titles may give it others. */
export function rolesOf(framing: Framing, column: PreviewColumn): Role[] {
  const { setup } = framing;
  const isIt = (name: ColumnName): boolean => isNameOf(framing.columns, name, column);
  const has = (role: Role): boolean => {
    if (role === "limit") return budgetOn(framing, column) !== undefined;
    // These may also name the budget that they are about, which gives that column no role.
    if (role === "share" || isAmong(RECURRENCES, role)) return entriesOf(setup, role).some((each) => isIt(each.column));
    return columnsNamed(setup, [role]).some(isIt);
  };
  // What a column counts for comes before what it names, and that a cost recurs says more than that it is one.
  return [...new Set([...RECURRENCES, ...ROLES.slice(1), ROLES[0]])].filter(has);
}

function removingRole(column: PreviewColumn, role: Role): Action {
  return (framing) => {
    const { setup } = framing;
    const isIt = (name: ColumnName): boolean => isNameOf(framing.columns, name, column);
    if (role === "limit") return removingBudget(column.resource)(framing);
    if (isAmong(GOALS, role)) return removingAim(column.id)(framing);
    if (role === "name") return tidied({ ...setup, name: setup.name?.filter((name) => !isIt(name)) });
    return withEach(setup, role, (entry) =>
      isIt(typeof entry === "string" ? entry : entry.column) ? undefined : entry,
    );
  };
}

export function addingRole(column: PreviewColumn, role: Role): Action {
  const { name } = column;
  if (role === "name") return ({ setup }) => ({ ...setup, name: [...(setup.name ?? []), name].slice(-2) });
  if (role === "limit") return addingBudget(name);
  if (isAmong(RECURRENCES, role)) return recurring(column, role);
  if (role === "where") return adding(role, idleCondition(role, column));
  if (role === "share") return adding(role, { column: name });
  return isAmong(GOALS, role) ? aiming(name, role) : adding(role, name);
}

/**
 * Puts a role in the place of the first that a column has. From one kind of objective to another, its weight and target stay, and
 * a cost that is said to recur keeps its budget.
 */
export function casting(column: PreviewColumn, role: Role | undefined): Action {
  return (framing) => {
    const [before, ...others] = rolesOf(framing, column);
    const staysAnAim = before !== undefined && role !== undefined && isAmong(GOALS, before) && isAmong(GOALS, role);
    const staysACost = before === "limit" && role === "recurring";
    return inTurn(
      ...(before === undefined || staysAnAim || staysACost ? [] : [removingRole(column, before)]),
      ...(role === undefined || others.includes(role) ? [] : [addingRole(column, role)]),
    )(framing);
  };
}
