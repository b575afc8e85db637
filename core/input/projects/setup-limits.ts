import { listOf, type NamedPlace, plural, quote } from "../../instance/message.ts";
import { type Bound, type Limit, totalIdOf } from "../../setup/entries.ts";
import type { Remedy } from "../../setup/note.ts";
import { placedEntries } from "../../setup/places.ts";
import { keyword } from "../../setup/text.ts";
import type { Survey } from "../layout/survey.ts";
import { Refusal } from "../refusal.ts";
import { Claims } from "../table/claims.ts";
import { measuredColumn } from "../table/named-columns.ts";
import { resourceNamed } from "./budgets.ts";
import { type Measure, type Measures, setField } from "./measures.ts";

/** What one entry of the setup says: of the total, or of some periods. */
interface Bounding {
  resource: Measure;
  where: NamedPlace;
  total?: number;
  byPeriod?: (number | undefined)[];
}

/** The setup's limits, and its `atMost` and `atLeast`. Those two are an objective's target if they point the way of its goal. */
export function applyLimits(survey: Survey, { objectives, resources }: Measures): void {
  const claims = new Claims(survey.table.notes);
  const limitsOf = (key: "limit" | "atMost" | "atLeast", goal?: string): Bounding[] =>
    placedEntries(survey.setup, key).flatMap(([limit, where]) => {
      const aiming = objectives.filter(({ fields }) => (fields.goal ?? "max") === goal);
      return setTarget(survey, aiming, limit, where, claims) ? [] : boundingOf(survey, resources, limit, where);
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
        message: "A least amount by period needs a limit for each period too.",
        code: "missingLimit",
        remedies: [{ purpose: "add them", setting: "limit" }],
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

/** Returns whether the entry is about one of these objectives. */
function setTarget(
  { table, calendar }: Survey,
  objectives: Measure[],
  { column: name, amount }: Limit,
  where: NamedPlace,
  claims: Claims,
): boolean {
  const isTimed = Array.isArray(amount) || calendar?.series.some(({ stem }) => keyword(stem) === keyword(name));
  if (objectives.length === 0 || isTimed) return false;
  const column = measuredColumn(table, name, where);
  const objective = objectives.find((each) => each.column === column);
  if (!objective) return false;
  claims.make(`the target of ${quote(String(objective.fields.id))}`, amount, where);
  setField(objective, "target", amount, where);
  return true;
}

/** The resource that limits the total of one that is limited by period. It is added if there is none. */
function totalTwin(resources: Measure[], resource: Measure): Measure {
  const known = resources.find(({ fields }) => fields.totalOf === resource.fields.id);
  const twin = known ?? {
    totalOf: resource,
    fields: { id: totalIdOf(String(resource.fields.id)), totalOf: resource.fields.id },
    place: resource.place,
  };
  if (!known) resources.splice(resources.indexOf(resource) + 1, 0, twin);
  return twin;
}

/** Limits by period and a limit on their total both hold, in whichever order they come. */
function setMaximums({ table, calendar }: Survey, resources: Measure[], limits: Bounding[], claims: Claims): void {
  for (const resource of new Set(limits.map((limit) => limit.resource))) {
    const { id, name, max } = resource.fields;
    const label = quote(String(name ?? id));
    const own = limits.filter((limit) => limit.resource === resource);
    const yearly = own.filter(({ byPeriod }) => byPeriod);
    if (max !== undefined && yearly.length === (Array.isArray(max) ? 0 : own.length)) {
      const lost = Array.isArray(max) ? "limits for each period" : "limit on the total";
      const message = `This replaces the file's ${lost} of ${label}. For both to hold, give both yourself.`;
      table.notes.warnings.push({ message, code: "replaced", where: own[0].where });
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

/** With periods, a limit may be on one year's column or on a whole series, and may be a list. */
function boundingOf(
  survey: Survey,
  resources: Measure[],
  { column: name, amount }: Limit,
  where: NamedPlace,
): Bounding {
  checkOneEach(survey, amount, where);
  const { resource, column = -1 } = resourceNamed(survey, resources, name, where);
  const columns = resource.series?.columns ?? [];
  if (Array.isArray(amount)) return { resource, where, byPeriod: amount };
  if (!columns.includes(column)) return { resource, where, total: amount };
  return { resource, where, byPeriod: columns.map((each) => (each === column ? amount : undefined)) };
}

/** Refuses a list that does not have an amount for each period. */
export function checkOneEach({ calendar }: Survey, amounts: Bound | undefined, where: NamedPlace): void {
  if (!Array.isArray(amounts) || amounts.length === calendar?.periods.length) return;
  const message = calendar
    ? `This has ${plural(amounts.length, "amount")}, but the periods are ${listOf(calendar.periods, 12)}. Give one for each.`
    : "This gives an amount for each period, but the plan has none. One amount would do.";
  const remedies: Remedy[] = calendar ? [] : [{ purpose: "name the periods", setting: "periods" }];
  throw new Refusal({ message, code: "periodCount", where, remedies });
}
