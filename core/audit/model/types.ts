import type { Interaction, Option, Project } from "../../instance/instance.ts";
import type { Linear } from "../../milp/milp.ts";

/** A name is made of our own letters and of places in the instance's lists, so no user's text can break a file. */
export interface Named {
  name: string;
  /** In the user's words. Only the key has it. */
  meaning: string;
  project?: Project;
  option?: Option;
  start?: string;
  interaction?: Interaction;
}

export type Terms = Pick<Linear, "columns" | "values">;

export interface NamedRow extends Named, Terms {
  relation: "<=" | ">=" | "=";
  bound: number;
  /** Every feasible portfolio meets it, but it lets through some that break the limit that it stands for. */
  isRelaxation?: boolean;
  /** Its amounts and its bound are the instance's own times 10 to this power. */
  power?: number;
}

export interface NamedObjective extends Named, Terms {
  sense: "max" | "min";
  /** Its amounts, and so its optimum, are the instance's own times 10 to this power. */
  power?: number;
}

/** An instance as a programme in 0 or 1 columns: the decisions, then the interactions, then their flags. */
export interface StatedModel {
  objective: NamedObjective;
  columns: Named[];
  rows: NamedRow[];
  /** What its optimum does and does not say. These hold no user's text. */
  notes: string[];
}
