import { type Limit, limitOn } from "../../setup/entries.ts";
import { shifted } from "../../setup/numbers.ts";
import { anyWord } from "../table/titles.ts";
import type { Column } from "./column.ts";
import { halfOf } from "./years.ts";

/** These say "running cost" by themselves. "O&M" is two words. */
const UPKEEP = anyWord(
  "upkeep|opex|o (?:and )?m|(?:betriebs|folge|unterhalts|wartungs)kosten|laufende kosten|(?:coûts?|frais) (?:de fonctionnement|d exploitation|d entretien)",
);
const RUNNING = anyWord(
  "operating|operations?|operational|running|run|maintenance|ongoing|on going|recurring|recurrent",
);
const YEARLY = anyWord(
  "annual|annually|yearly|(?:per|a|each) (?:year|annum)|p a|pa|yr|year(?= $)|jährliche?|annuel|anual",
);
const COST = anyWord(
  "costs?|expenses?|expenditure|spend|fees?|charges?|lease|rent|licen[cs]es?|subscriptions?|kosten|coûts?|costes?|costos?",
);
const SAVING = anyWord("savings?|einsparung(?:en)?|économies?|ahorros?");
/** A sum over many years, an amount that is spent once, or a measure that is no money. */
const OTHER = anyWord(
  "cumulative|balance|backlog|deferred|avoided|life|lifetime|lifecycle|npv|pv|\\d+ (?:years?|yrs?)|years|one (?:off|time)|non|first|capital|capex|equivalent|score|rank|rating|priority|index|ratio|hours|days|time|[kmg]wh|gj|therms|t?co2e?|carbon|tonnes|tons|litres|gallons|m3",
);
const RISE = anyWord(
  "escalation|escalator|inflation|indexation|cpi|(?:price|cost) (?:rise|increase|growth)|preissteigerung|teuerung|inflación|inflazione",
);
/** Without one of these, small whole numbers under "Escalation" are as likely a tracker's levels, or amounts. */
const RATE = anyWord("rate|%|percent|pct|inflation|cpi|annual|yearly|per (?:year|annum)");
/** A larger fraction than this is no year's rise in prices. */
const MOST_RISE = 0.25;

/** Whether a column seems to hold what a project costs, or saves, in each year once it is built. */
export function recurrenceOf(column: Column): "cost" | "saving" | undefined {
  const { words } = column;
  const [isRunning, isYearly] = [RUNNING.test(words), YEARLY.test(words)];
  const isUpkeep = UPKEEP.test(words) || (isRunning && isYearly);
  if (!(isUpkeep || isRunning || isYearly) || OTHER.test(words) || RISE.test(words) || !column.holdsAmounts)
    return undefined;
  if (SAVING.test(words) && !/ net | or /.test(words)) return "saving";
  return isUpkeep || COST.test(words) ? "cost" : undefined;
}

/** The middle rate of a column that seems to hold what prices rise by in a year, as a fraction. */
export function riseIn(column: Column): { rate: number; varies: boolean } | undefined {
  if (!RISE.test(column.words) || column.profile.kind !== "amount") return undefined;
  const numbers = column.numbers.filter(Boolean).sort((a, b) => a - b);
  const hasSigns = column.profile.sample.some(({ text, isPercentage }) => isPercentage ?? text.endsWith("%"));
  const isOutOf100 = !hasSigns && RATE.test(column.words) && numbers.some((number) => Math.abs(number) > MOST_RISE);
  const rates = numbers.map((number) => Number((isOutOf100 ? shifted(number, -2) : number).toPrecision(12)));
  if (rates.length === 0 || rates.some((rate) => Math.abs(rate) > MOST_RISE)) return undefined;
  return { rate: rates[Math.floor(rates.length / 2)], varies: new Set(rates).size > 1 };
}

/** A guess at the budget for a column of running costs: in each period, half of what all the projects would cost to run. */
export function runningLimitOn({ flagName, total }: Column, periodCount: number): Limit {
  return limitOn(flagName, Array<number>(periodCount).fill(halfOf(Math.abs(total))), true);
}
