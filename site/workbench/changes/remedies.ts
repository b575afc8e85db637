import type { Answer, Doubt, Fix, Message, Place } from "../../../core/instance/message.ts";
import { withAnswer } from "../../../core/setup/answers.ts";
import { COUNT } from "../../../core/setup/entries.ts";
import { withoutPlace } from "../../../core/setup/places.ts";
import { CONDITIONS, GOALS, RECURRENCES, type SettingKey } from "../../../core/setup/settings.ts";
import { columnsNamed, type Setup } from "../../../core/setup/setup.ts";
import type { Action, Framing } from "./framing.ts";
import { timing } from "./periods.ts";
import { ROLES } from "./roles.ts";

/** The set-up screen's panels, by the id of each, with the keys of the setup that it has controls for. */
const PANELS: Record<string, readonly (keyof Setup)[]> = {
  budget: ["limit", "atMost", "resources"],
  matters: [...GOALS, "timesCost", "scale"],
  scoring: ["criteria", "reviews"],
  choosing: ["rule", "atLine"],
  targets: ["atLeast"],
  which: [...CONDITIONS, "skipIncomplete", "skipUnknownLinks"],
  shares: ["share"],
  periods: ["periods", "firstPeriod", "carryOver", "discount", "escalation", "pricesOf", "inflated", ...RECURRENCES],
  projects: ["edits"],
  uncertainty: ["range", "low", "high", "classes", "confidence"],
  rules: ["rules", "interactions", "shares", "scenarios", "decisions", "overrides"],
  stakeholders: ["stakeholders"],
  thresholds: ["objectives", "search"],
  file: ["sheet", "join", "decimal", "encoding"],
  table: [...ROLES, "corrections"],
  brief: ["dismiss"],
};

/** Where a fault has no fix of its own, the key whose control is the likeliest to mend it, by the fault's code. */
const LIKELY: Record<string, [key: keyof Setup, label: string]> = {
  infeasible: ["limit", "Change a budget"],
  noneFound: ["limit", "Change a budget"],
  unsureColumn: ["dismiss", "Show the question"],
  unscored: ["reviews", "Show the score sheets"],
  missingLimit: ["limit", "Give the limit"],
  periodCount: ["periods", "Change the periods"],
  unknownPeriod: ["periods", "Change the periods"],
  noPeriods: ["periods", "Name the periods"],
  tooLong: ["periods", "Add periods"],
  timing: ["periods", "Change the periods"],
  unclearPeriods: ["periods", "Change the periods"],
};

/** A button beside a message. It changes the setup, or leads to a panel or to a cell of the table. */
export type Mend = { label: string } & (
  { action: Action } | { panel: string } | { cell: { row: number; column?: number } }
);

function panelOf(key: string | undefined): string | undefined {
  return Object.keys(PANELS).find((panel) => PANELS[panel].some((each) => each === key));
}

/** Everything that the page can do about a message, the likeliest first. */
export function mendsOf({ code = "", fixes = [], place = {} }: Message, { setup }: Framing, sheet?: string): Mend[] {
  const leadTo = (label: string, key: string | undefined): Mend[] => {
    const panel = panelOf(key);
    return panel === undefined ? [] : [{ label, panel }];
  };
  const own = fixes.flatMap((fix): Mend[] =>
    fix.options ? [{ label: fix.label, action: answering(fix) }] : leadTo(fix.label, fix.setting),
  );
  const [likely, label] = Object.hasOwn(LIKELY, code) && fixes.length === 0 ? LIKELY[code] : [];
  // What a roll took for granted is put right in its table, and not by taking the periods away.
  if (code === "roll" && place.setting === "periods") return [...own, ...leadTo("Say what really happened", "periods")];
  const isOfSetup = withoutPlace(setup, place) !== undefined;
  const { row, column } = place;
  return [
    ...own,
    ...(isOfSetup ? leadTo("Change this setting", place.setting) : []),
    ...(isOfSetup ? [{ label: "Remove this setting", action: removingAt(place) }] : []),
    ...(row !== undefined && place.sheet === sheet && (column !== undefined || own.length === 0)
      ? [{ label: column === undefined ? "Show the row" : "Show the cell", cell: { row, column } }]
      : []),
    ...leadTo(label ?? "", likely),
  ];
}

/** Takes a message's fix, or the answer to a doubt. */
export function answering(answer: Fix | Answer): Action {
  return ({ setup }) => withAnswer(setup, answer);
}

/** Which of the cost and the score the setup still only counts projects for, with no word from the user. The doubts may be behind it. */
export function countedIn(setup: Setup, doubts: Doubt[] = []): string[] {
  const counts = (keys: readonly SettingKey[]): boolean => columnsNamed(setup, keys).every((name) => name === COUNT);
  return doubts
    .filter(
      ({ id, kind }) =>
        (kind === "cost" ? counts(["limit"]) : kind === "score" && !setup.criteria && counts(GOALS)) &&
        !setup.dismiss?.includes(id),
    )
    .map(({ kind }) => kind);
}

function removingAt(place: Place): Action {
  return place.setting === "periods" ? timing(undefined) : ({ setup }) => withoutPlace(setup, place) ?? setup;
}
