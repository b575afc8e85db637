import { bufferOf, type Kernel, loadKernel } from "../../model/kernel.ts";
import { WORK } from "../../model/work.ts";
import { deriveSeed } from "../random.ts";
import type { Core } from "./core.ts";
import { KERNEL } from "./kernel/listings.generated.ts";

/** Some of a core's moves, and what they gain together. */
export interface Choice {
  value: number;
  moves: number[];
}

export interface Quota {
  /** How many choices are wanted, and the value that they must exceed. */
  keep: number;
  floor: number;
  work: number;
}

type Walks = Kernel<Record<"begin" | "exchange" | "enumerate", (...numbers: number[]) => number>>;

/** A thread has one kernel, which keeps nothing from one walk to the next. */
let kernel: Walks | undefined;
let hear: (length: number, mask: number, value: number) => number;

/** The best distinct choices that the kernel's walks over a core have met so far. */
export class Listing {
  /** What a choice must now exceed. */
  floor: number;
  work = 0;
  private readonly core: Core;
  private readonly quota: Quota;
  private readonly choices: Choice[] = [];
  private readonly seen = new Set<number>();

  constructor(core: Core, quota: Quota) {
    this.core = core;
    this.quota = quota;
    this.floor = quota.floor;
  }

  /** Lays out the core and the `more` lists. The `walk` gets the addresses of those, and returns its steps. */
  walk(perStep: number, more: ArrayBufferView[], walk: (kernel: Walks, addresses: number[]) => number): void {
    const { count, width, room, loss, vectors, limit, scale, clashes } = this.core;
    kernel ??= loadKernel(KERNEL, {
      found: (length: number, mask: number, value: number) => hear(length, mask, value),
    });
    const lists = [...more, loss, vectors, limit, scale, clashes];
    // The kernel reads pairs, so it may read one number past a list. After them it has its path, and sets of moves by grade.
    const addresses = [0];
    lists.forEach(({ byteLength }, at) => addresses.push(addresses[at] + 16 * Math.ceil(byteLength / 16 + 0.5)));
    const path = addresses[lists.length];
    const end = path + (width + 8) * (8 * count + 2100);
    const bytes = new Uint8Array(bufferOf(kernel.memory, end)).fill(0, 0, end);
    lists.forEach((list, at) =>
      bytes.set(new Uint8Array(list.buffer, list.byteOffset, list.byteLength), addresses[at]),
    );
    hear = (length, mask, value) => {
      const moves: number[] = [];
      for (let depth = 0; depth < length; depth++) moves.push(bytes[path + depth]);
      for (let rest = mask; rest !== 0; rest &= rest - 1) moves.push(31 - Math.clz32(rest & -rest));
      return this.add({ value, moves });
    };
    kernel.begin(
      count,
      width,
      room,
      this.floor,
      Math.min(2 ** 31, Math.max(0, this.quota.work - this.work) / perStep),
      ...addresses.slice(more.length),
    );
    const steps = walk(kernel, addresses);
    this.work += perStep * steps + end / 32;
  }

  /** The best first. */
  best(): Choice[] {
    const { choices, quota } = this;
    choices.sort((a, b) => b.value - a.value).splice(quota.keep);
    if (choices.length === quota.keep) this.floor = choices[quota.keep - 1].value;
    return choices;
  }

  private add(choice: Choice): number {
    const { seen, choices } = this;
    if (seen.size < seen.add(hashOf(choice.moves)).size && choices.push(choice) >= 1.5 * this.quota.keep - 1)
      this.best();
    this.work += WORK.coreChoice;
    return this.floor;
  }
}

/** The same for any order. Where two sets share one, the search misses one of them and no more. */
export function hashOf(members: number[]): number {
  return members.reduce((hash, member) => hash + deriveSeed(0, member), 0);
}
