import type { Effort } from "../core/instance/schema.ts";

export interface Options {
  paths: string[];
  seeds?: number[];
  effort?: Effort;
  quick: boolean;
}

export class UsageError extends Error {}
