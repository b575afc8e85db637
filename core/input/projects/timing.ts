import { placeOfSetting } from "../../setup/places.ts";
import { titlesOf } from "../../setup/settings.ts";
import type { Survey } from "../layout/survey.ts";
import { Refusal } from "../refusal.ts";
import { columnOfSetting } from "../table/named-columns.ts";
import { knownColumn } from "../table/titles.ts";

const ROLES = ["earliest", "latest", "duration", "lag"] as const;

export type TimingColumns = Partial<Record<(typeof ROLES)[number], number>>;

/** Those that the setup names and, in a plan with periods, those with our own titles. */
export function timingColumns({ table, calendar, setup }: Survey, taken: number[]): TimingColumns {
  return Object.fromEntries(
    ROLES.map((role) => {
      const flagged = columnOfSetting(table, setup, role);
      if (flagged !== undefined && !calendar && (role === "earliest" || role === "latest"))
        throw new Refusal({
          message: "A start needs periods.",
          code: "noPeriods",
          where: placeOfSetting(role, setup[role]),
          remedies: [{ purpose: "name them", setting: "periods" }],
        });
      // An export's own Duration or Lag is as likely to be in days or months as in periods.
      const isDoubtful = (setup.periods ?? setup.byPeriod) !== undefined && (role === "duration" || role === "lag");
      return [role, flagged ?? (calendar && !isDoubtful ? knownColumn(table, taken, ...titlesOf(role)) : undefined)];
    }),
  );
}
