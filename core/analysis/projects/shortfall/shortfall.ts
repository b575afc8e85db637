import type { Gap } from "./ceiling.ts";
import type { Miss } from "./goal.ts";
import type { Delay } from "./waits.ts";

/** A proof in plain figures that no plan funds a project. */
export interface Shortfall {
  project: number;
  /** Rules out its early starts, or with nothing else, all of them. */
  delay?: Delay;
  /** One of these rules out every other way to fund it. */
  gaps?: Gap[];
  miss?: Miss;
}
