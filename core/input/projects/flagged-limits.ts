import { listOf, plural, quote } from "../../instance/message.ts";
import { flagOf, type ReadOptions } from "../../setup/options.ts";
import { keyword } from "../../setup/text.ts";
import type { Survey } from "../layout/survey.ts";
import { Refusal } from "../refusal.ts";
import { Claims } from "../table/claims.ts";
import { numberOfFlag, splitAmount } from "../table/flags.ts";
import { columnOfFlag, isCount } from "../table/titles.ts";
import { resourceNamed } from "./budgets.ts";
import { type Measure, type Measures, setField } from "./measures.ts";

/** What one flag says: of the total, or of some periods. */
interface Limit {
  resource: Measure;
  where: string;
  total?: number;
  byPeriod?: (number | undefined)[];
}

/** Each --limit, --at-most and --at-least. The last two are an objective's target if they point the way of its goal. */
export function limitByFlags(survey: Survey, { objectives, resources }: Measures, options: ReadOptions): void {
  const claims = new Claims(survey.table.notes);
  const limitsOf = (flag: "limit" | "atMost" | "atLeast", goal?: string): Limit[] =>
    (options[flag] ?? []).flatMap((given) => {
      const where = `--${flagOf(flag)} ${given}`;
      const aiming = objectives.filter(({ fields }) => (fields.goal ?? "max") === goal);
      return setTarget(survey, aiming, given, where, claims) ? [] : limitOf(survey, resources, given, where);
    });
  setMaximums(survey, resources, [...limitsOf("limit"), ...limitsOf("atMost", "min")], claims);
  for (const { resource, where, total, byPeriod } of limitsOf("atLeast", "max")) {
    const label = quote(String(resource.fields.id));
    const before: unknown[] = Array.isArray(resource.fields.min) ? resource.fields.min : [];
    (byPeriod ?? [total]).forEach((amount, t) => {
      const period = byPeriod ? ` for ${survey.calendar?.periods[t]}` : "";
      if (amount !== undefined) claims.make(`the least of ${label}${period}`, amount, where);
    });
    if (byPeriod && !Array.isArray(resource.fields.max))
      throw new Refusal({
        message: `A least amount by period needs a limit for each period too. Add them with --limit.`,
        where,
      });
    // Beside limits by period, one min would hold for each of them.
    if (byPeriod)
      setField(
        resource,
        "min",
        byPeriod.map((amount, t) => amount ?? before[t] ?? 0),
        where,
      );
    else setField(Array.isArray(resource.fields.max) ? totalTwin(resources, resource) : resource, "min", total, where);
  }
}

/** Returns whether the flag is about one of these objectives. */
function setTarget(
  { table, calendar }: Survey,
  objectives: Measure[],
  given: string,
  where: string,
  claims: Claims,
): boolean {
  const name = given.slice(0, given.lastIndexOf("="));
  const isTimed =
    /[/;]/.test(given.slice(name.length)) || calendar?.series.some(({ stem }) => keyword(stem) === keyword(name));
  if (objectives.length === 0 || isTimed) return false;
  const [, amount] = splitAmount(table, given, false, where);
  const column = isCount(table, name) ? undefined : columnOfFlag(table, name, where);
  const objective = objectives.find((each) => each.column === column);
  if (!objective) return false;
  claims.make(`the target of ${quote(String(objective.fields.id))}`, amount, where);
  setField(objective, "target", amount, where);
  return true;
}

/** The resource that limits the total of one that is limited by period. It is added if there is none. */
function totalTwin(resources: Measure[], resource: Measure): Measure {
  const known = resources.find(({ totalOf }) => totalOf === resource);
  const twin = known ?? {
    totalOf: resource,
    fields: { id: `${String(resource.fields.id)} in total` },
    place: resource.place,
  };
  if (!known) resources.splice(resources.indexOf(resource) + 1, 0, twin);
  return twin;
}

/** Limits by period and a limit on their total both hold, in whichever order they come. */
function setMaximums({ table, calendar }: Survey, resources: Measure[], limits: Limit[], claims: Claims): void {
  for (const resource of new Set(limits.map((limit) => limit.resource))) {
    const { id, name, max } = resource.fields;
    const label = quote(String(name ?? id));
    const own = limits.filter((limit) => limit.resource === resource);
    const yearly = own.filter(({ byPeriod }) => byPeriod);
    if (max !== undefined && yearly.length === (Array.isArray(max) ? 0 : own.length)) {
      const lost = Array.isArray(max) ? "limits for each period" : "limit on the total";
      const message = `This replaces the file's ${lost} of ${label}. For both to hold, give both with --limit.`;
      table.notes.warnings.push({ message, where: own[0].where });
    }
    for (const { byPeriod = [], where } of yearly) {
      const before: unknown[] = Array.isArray(resource.fields.max) ? resource.fields.max : [];
      byPeriod.forEach((amount, t) => {
        if (amount !== undefined) claims.make(`the limit of ${label} for ${calendar?.periods[t]}`, amount, where);
      });
      setField(
        resource,
        "max",
        byPeriod.map((amount, t) => amount ?? before[t]),
        where,
      );
    }
    const whole = yearly.length > 0 && yearly.length < own.length ? totalTwin(resources, resource) : resource;
    for (const { total, where } of own.filter(({ byPeriod }) => !byPeriod)) {
      claims.make(`the limit of ${label}`, total, where);
      setField(whole, "max", total, where);
    }
  }
}

/** With periods, COLUMN may be one year's or a whole series, and AMOUNT a list such as 100/120/90. */
function limitOf(survey: Survey, resources: Measure[], given: string, where: string): Limit {
  const { table } = survey;
  const split = given.lastIndexOf("=");
  const list = split < 0 ? undefined : listOfFlag(survey, given.slice(split + 1), where);
  const [name, amount] = list ? [given.slice(0, split)] : splitAmount(table, given, false, where);
  const { resource, column = -1 } = resourceNamed(survey, resources, name, where);
  const columns = resource.series?.columns ?? [];
  if (!list && !columns.includes(column)) return { resource, where, total: amount };
  return { resource, where, byPeriod: list ?? columns.map((each) => (each === column ? amount : undefined)) };
}

/** A flag's amounts by period, such as 100/120/90. Undefined if the text is no list. */
export function listOfFlag({ table, calendar }: Survey, text: string, where: string): number[] | undefined {
  const parts = text.split(/[/;]/);
  const list = parts.flatMap((part) => numberOfFlag(table, part) ?? []);
  if (parts.length < 2 || list.length < parts.length) return undefined;
  if (list.length === calendar?.periods.length) return list;
  const message = calendar
    ? `This has ${plural(list.length, "amount")}, but the periods are ${listOf(calendar.periods, 12)}. Give one for each.`
    : "This gives an amount for each period, but the plan has none. Name them with --periods, or give one amount.";
  throw new Refusal({ message, where });
}
