import type { Effort } from "../core/instance/schema.ts";

export interface Options {
  paths: string[];
  seeds?: number[];
  effort?: Effort;
  quick: boolean;
  /** Where `peers` writes its plot. */
  plot?: string;
}

export class UsageError extends Error {}
