import type { Changes } from "../analysis/steady/changes.ts";
import type { Status } from "../run/result/result.ts";

/** One run in a portfolio's history. */
export interface PastRun {
  kind: "upload" | "nightly";
  startedAt: string;
  status: Status | "running" | "failed";
  /** Absent once the link is withdrawn. */
  link?: string;
  /** The recommendation's totals, and why it is what it is. */
  values?: Record<string, number>;
  reason?: Changes["reason"];
  partial?: boolean;
}
