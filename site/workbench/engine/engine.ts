import type { ShowProgress } from "../../../core/run/hosts/workers.ts";
import type { Result } from "../../../core/run/result/result.ts";
import type { Plan } from "../../../core/run/stages/plan.ts";
import type { Tasks } from "./tasks.ts";

/** What every call that was under way fails with when it is cancelled. */
export class Cancelled extends Error {}

/** Does the workbench's long work. In the page that is Web Workers; a test can do it on its own thread. */
export interface Engine {
  ask<Name extends keyof Tasks>(
    name: Name,
    ...input: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>>>;
  /** Starts the searchers ahead of their first job. */
  prepare(): void;
  solve(plan: Plan, stop: AbortSignal, show: ShowProgress): Promise<Result>;
  /** Ends whatever is under way. */
  cancel(): void;
}
