import type { InstanceInput } from "../core/instance/schema.ts";
import { Random } from "../core/search/random.ts";

export type Body = Omit<InstanceInput, "version" | "objectives">;
export type Rules = NonNullable<InstanceInput["rules"]>;

/** Seeded draws for one generated instance. */
export class Draws extends Random {
  objectiveIds: string[] = [];

  between(low: number, high: number): number {
    return Math.round(low + (high - low) * this.next());
  }

  /** A cost from 20 to 1,000. Small ones are commoner. */
  cost(): number {
    return Math.round(20 + 980 * this.next() * this.next() * this.next());
  }

  /** A value on each objective, from `low` to `high` times `size`. */
  values(size: number, low: number, high: number): Record<string, number> {
    return Object.fromEntries(this.objectiveIds.map((id) => [id, this.between(low * size, high * size)]));
  }

  some(count: number, ids: string[]): string[] {
    const picked = new Set<string>();
    while (picked.size < Math.min(count, ids.length)) picked.add(this.pick(ids));
    return [...picked];
  }
}

export const named = (prefix: string, count: number): string[] =>
  Array.from({ length: count }, (_, at) => `${prefix}${at + 1}`);
