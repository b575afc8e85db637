import { resolveAmount } from "../../instance/amounts.ts";
import { quote, suggest } from "../../instance/message.ts";
import type { Remedy } from "../../setup/note.ts";
import { placedEntries, placeOfPart, placeOfSetting } from "../../setup/places.ts";
import { matcher } from "../../setup/text.ts";
import { columnsIn } from "../layout/series.ts";
import type { Survey } from "../layout/survey.ts";
import { Refusal } from "../refusal.ts";
import { Claims } from "../table/claims.ts";
import { costNamed } from "./budgets.ts";
import { type AmountsAt, type Measure, setField } from "./measures.ts";

/** The ledger keeps 12 digits of an escalated amount, so with this many one that stays in its year comes back as it was typed. */
const DEFLATED_DIGITS = 15;

/** What a resource's costs are multiplied by from one period to the next. The validator reports a rate that is malformed. */
export function growthOf({ fields: { escalation } }: Measure): number {
  const isRate = typeof escalation === "number" || (typeof escalation === "string" && escalation.endsWith("%"));
  const growth = isRate ? 1 + resolveAmount(escalation, 1) : 1;
  return growth > 0 ? growth : 1;
}

/** Gives the resources the setup's escalation and its year of prices, and marks those whose year columns are inflated. */
export function settlePrices(survey: Survey, resources: Measure[], amountsAt: AmountsAt): void {
  const { table, calendar, setup } = survey;
  const claims = new Claims(table.notes);
  refuseRatesByYear(survey, resources, amountsAt);
  for (const [{ column, rate }, where] of placedEntries(setup, "escalation")) {
    const resource = costNamed(survey, resources, column, where);
    claims.make(`the escalation of ${quote(String(resource.fields.id))}`, rate, where);
    setField(resource, "escalation", rate, where);
  }
  takeFromParts(survey, resources, "escalation");
  const rising = resources.filter(({ fields }) => fields.escalation !== undefined);
  for (const [period, where] of placedEntries(setup, "pricesOf"))
    for (const resource of rising) setField(resource, "pricesOf", period, where);
  takeFromParts(survey, resources, "pricesOf");
  const periodCalled = matcher(calendar?.periods ?? []);
  for (const { fields } of resources)
    if (typeof fields.pricesOf === "string") fields.pricesOf = periodCalled(fields.pricesOf);

  const yearly = rising.filter(({ series }) => series !== undefined || survey.byPeriod !== undefined);
  if (setup.inflated && calendar) for (const resource of yearly) markInflated(resource, calendar.periods);
  warnOfIdle(survey, rising.length > 0, yearly.length > 0);
}

/** The setup's `resources` are laid over the instance later, but amounts and ranges must be read by what they say. */
function takeFromParts({ setup }: Survey, resources: Measure[], key: "escalation" | "pricesOf"): void {
  const idOf = matcher(resources.map(({ fields }) => String(fields.id)));
  setup.resources?.forEach((part, at) => {
    const resource = resources.find(({ fields }) => fields.id === idOf(String(part.id)));
    if (resource && part[key] !== undefined) setField(resource, key, part[key], placeOfPart(["resources", at, key]));
  });
}

/** The year of its prices is stated, since the plan's first period may be cut off later. */
function markInflated(resource: Measure, periods: string[]): void {
  const { pricesOf = periods[0] } = resource.fields;
  const period = String(pricesOf);
  const base = periods.indexOf(period);
  if (base < 0) {
    const message = `There is no period ${quote(period)}. ${suggest(period, periods)}`;
    throw new Refusal({ message, code: "unknownPeriod", where: resource.place(["pricesOf"]) });
  }
  if (resource.fields.pricesOf === undefined) setField(resource, "pricesOf", period, placeOfSetting("inflated"));
  const growth = growthOf(resource);
  resource.deflated = (amount, t) =>
    t === base ? amount : Number((amount / growth ** (t - base)).toPrecision(DEFLATED_DIGITS));
}

/** A describing row has a cell under each year, but a resource has one rate. */
function refuseRatesByYear({ table, described }: Survey, resources: Measure[], amountsAt: AmountsAt): void {
  const row = described.get("escalation");
  if (!row) return;
  for (const columns of resources.flatMap(({ series }) => (series ? [columnsIn(series)] : []))) {
    const [first, ...others] = columns.filter((column) => row.cells[column]);
    const odd = others.find((column) => amountsAt(column).numberAt(row) !== amountsAt(first).numberAt(row));
    if (odd !== undefined)
      table.error(row, odd, "A cost rises at one rate in all of its periods.", { advice: "Give their average, once." });
  }
}

function warnOfIdle({ table, setup }: Survey, isRising: boolean, hasYears: boolean): void {
  const remedies: Remedy[] = [{ purpose: "say what costs rise by", setting: "escalation" }];
  for (const key of (["inflated", "pricesOf"] as const).filter((each) => setup[each] && !isRising)) {
    const message = "No cost rises from one period to the next, so this changes nothing.";
    table.notes.warnings.push({ message, code: "idleSetting", where: placeOfSetting(key, setup[key]), remedies });
  }
  if (!setup.inflated || !isRising || hasYears) return;
  const message = "No cost that rises is given year by year, so this changes nothing. All are in one period's prices.";
  table.notes.warnings.push({ message, code: "idleSetting", where: placeOfSetting("inflated") });
}
