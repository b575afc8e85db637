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

const DOUBLE = Float64Array.BYTES_PER_ELEMENT;
/** The kernel reads two doubles at a time. */
const PAIR = 2 * DOUBLE;
/** For each place the kernel keeps 64 sets of moves by grade, of 32 bytes each, and a few numbers. This is that, rounded up. */
const BYTES_PER_PLACE = 2100;
/** Counting so many more places leaves room for the padding of vectors, and for the path's moves and its set at each depth. */
const EXTRA_PLACES = 8;
/** Clearing and filling so many bytes of the kernel's memory is one unit of work. */
const BYTES_PER_WORK = 32;
/** The kernel counts its steps in 32 bits. */
const MOST_STEPS = 2 ** 31;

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
    const addresses = [0];
    lists.forEach(({ byteLength }, at) => addresses.push(addresses[at] + spaceFor(byteLength)));
    // After the lists the kernel has its path, with a vector for each depth, and then its sets of moves by grade.
    const path = addresses[lists.length];
    const end = path + (width + EXTRA_PLACES) * (DOUBLE * count + BYTES_PER_PLACE);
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
      Math.min(MOST_STEPS, Math.max(0, this.quota.work - this.work) / perStep),
      ...addresses.slice(more.length),
    );
    const steps = walk(kernel, addresses);
    this.work += perStep * steps + end / BYTES_PER_WORK;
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

/** A list takes up whole pairs, with room for the one number that the kernel may read past its end. */
function spaceFor(bytes: number): number {
  return PAIR * Math.ceil((bytes + DOUBLE) / PAIR);
}

/** The same for any order. Where two sets share one, the search misses one of them and no more. */
export function hashOf(members: number[]): number {
  return members.reduce((hash, member) => hash + deriveSeed(0, member), 0);
}
