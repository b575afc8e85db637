import type { Effort } from "../core/instance/schema.ts";

export interface Options {
  paths: string[];
  seeds?: number[];
  effort?: Effort;
  quick: boolean;
  /** The parts of the search that the ablation leaves out, each in turn. */
  without?: string[];
}

export class UsageError extends Error {}
