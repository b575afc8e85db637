import type { Choices, Instance } from "../instance/instance.ts";

/** An earlier run's recommendation, with the instance that it was made for. Plain JSON. */
export interface Previous {
  instance: Instance;
  recommended: { projects: string[]; choices?: Choices };
  /** When that run started. */
  startedAt: string;
}
