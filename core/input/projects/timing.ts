import type { ReadOptions } from "../../setup/options.ts";
import type { Survey } from "../layout/survey.ts";
import { Refusal } from "../refusal.ts";
import { flaggedColumn, knownColumn } from "../table/titles.ts";

const ROLES = ["earliest", "latest", "duration", "lag"] as const;

export type TimingColumns = Partial<Record<(typeof ROLES)[number], number>>;

/** Those that a flag names and, in a plan with periods, those with our own titles. */
export function timingColumns({ table, calendar }: Survey, taken: number[], options: ReadOptions): TimingColumns {
  return Object.fromEntries(
    ROLES.map((role) => {
      const flagged = flaggedColumn(table, role, options);
      if (flagged !== undefined && !calendar && (role === "earliest" || role === "latest"))
        throw new Refusal({
          message: "A start needs periods. Name them with --periods.",
          where: `--${role} ${options[role]}`,
        });
      // An export's own Duration or Lag is as likely to be in days or months as in periods.
      const isDoubtful = (options.periods ?? options.byPeriod) !== undefined && (role === "duration" || role === "lag");
      return [
        role,
        flagged ?? (calendar && !isDoubtful ? knownColumn(table, taken, role, `${role} start`) : undefined),
      ];
    }),
  );
}
