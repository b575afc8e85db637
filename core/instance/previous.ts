import type { Choices, Instance } from "./instance.ts";
import type { Identified } from "./matching.ts";

/** An earlier run's recommendation, with the instance that it was made for. Plain JSON. */
export interface Previous {
  instance: Instance & Identified;
  recommended: { projects: string[]; choices?: Choices; interactions?: string[] };
  /** What that run would have recommended without its overrides, if it had any. */
  withoutOverrides?: Previous["recommended"];
  /** The ids of its projects whose rows today's table still has, but leaves out for want of a cost. */
  incomplete?: string[];
  /** When that run started. */
  startedAt: string;
  /** People have settled on it, so it is kept as it is for as long as it is feasible, whatever beats it. */
  isSettled?: boolean;
}
