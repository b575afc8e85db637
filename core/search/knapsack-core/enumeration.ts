import { SubsetTree } from "./subset-tree.ts";

/**
 * A small linear choice: which of `count` flips to make. Flip i gives up `loss[i]` ≥ 0 against the priced bound, and
 * losses ascend. No feasible choice is worth more than `room` less its losses.
 */
export interface Core {
  count: number;
  loss: Float64Array;
  room: number;
  /** flip × place. Place 0 is minus the flip's value; each other is its change to one side of a row. */
  vectors: Float64Array;
  width: number;
  /** The most that a choice may add up to in each place but 0. */
  limit: Float64Array;
}

export interface Choice {
  value: number;
  flips: number[];
}

export interface Quota {
  /** How many choices are wanted, and the value that they must exceed. */
  keep: number;
  floor: number;
  work: number;
  /** Searches only part `part` of `parts`. */
  part: number;
  parts: number;
}

const MOST_TREE_NUMBERS = 1 << 18;
const DEEPENING = 1.3;

/**
 * Lists a core's best feasible choices by meeting in the middle: choices among the cheapest flips lie in a tree, which
 * completes each choice among the others. The allowed loss grows round by round, until enough choices are found or the
 * work is spent.
 */
export class CoreEnumeration {
  /** Nothing better than the choices listed lies in this part of the core. */
  complete = false;
  private readonly core: Core;
  private readonly quota: Quota;
  private readonly tree: SubsetTree;
  private readonly path: Int32Array;
  /** What is left of the limit after the flips on the path. */
  private readonly left: Float64Array;
  private depth = 0;
  private worth = 0;
  private found: Choice[] = [];
  private floor = 0;
  /** This round takes the paths whose loss is above `searched` and at most `allowed`. */
  private searched = -1;
  private allowed = 0;
  /** Choices found before the tree grew, which the next round meets again. */
  private known = new Set<string>();

  constructor(core: Core, quota: Quota) {
    this.core = core;
    this.quota = quota;
    this.tree = new SubsetTree(core.vectors, core.width);
    this.path = new Int32Array(core.count);
    this.left = core.limit.slice();
  }

  get work(): number {
    return this.tree.work;
  }

  run(): Choice[] {
    const { core, quota, tree } = this;
    const { count, loss, room, width } = core;
    // All parts need the same tree to divide the choices alike, so theirs starts at full size.
    const mostFlips = Math.min(count, log2(Math.min(MOST_TREE_NUMBERS / width, quota.work / 2000)));
    const allLosses = loss.reduce((sum, each) => sum + each, 0);
    tree.grow(Math.min(mostFlips, quota.parts > 1 ? Infinity : 5));
    this.floor = quota.floor;
    this.allowed = Math.max(loss[Math.min(count - 1, tree.flips + 1)] || 0, 1e-6 * allLosses);
    while (tree.work < quota.work && !this.complete) {
      const before = tree.work;
      this.descend(count, 0, 0);
      this.trim();
      this.complete = tree.work < quota.work && this.allowed >= Math.min(room - this.floor, allLosses);
      this.searched = this.allowed;
      this.allowed *= DEEPENING;
      const flips = Math.min(mostFlips, log2((tree.work - before) / 100));
      if (this.complete || flips <= tree.flips || tree.work >= quota.work) continue;
      tree.grow(flips);
      this.searched = -1;
      this.known = new Set(this.found.map((choice) => String(choice.flips)));
    }
    return this.found;
  }

  /** Completes the path from the tree, then extends it with each affordable flip below `below`. */
  private descend(below: number, lost: number, hash: number): void {
    const { loss, room, vectors, width } = this.core;
    const { left, quota, tree, worth } = this;
    if (lost > this.searched && (hash >>> 12) % quota.parts === quota.part) {
      left[0] = worth - this.floor;
      tree.search(left, this.record);
    }
    for (let flip = tree.flips; flip < below && tree.work < quota.work; flip++) {
      if (lost + loss[flip] > this.allowed || room - lost - loss[flip] <= this.floor) break;
      for (let place = 1; place < width; place++) left[place] -= vectors[flip * width + place];
      this.worth = worth - vectors[flip * width];
      this.path[this.depth++] = flip;
      tree.work += 10 + 2 * width;
      this.descend(flip, lost + loss[flip], Math.imul(hash + flip + 1, 0x9e3779b1));
      this.depth--;
      for (let place = 1; place < width; place++) left[place] += vectors[flip * width + place];
    }
    this.worth = worth;
  }

  private readonly record = (mask: number, minusValue: number): void => {
    const value = this.worth - minusValue;
    if (value <= this.floor) return;
    const flips: number[] = [];
    for (let at = 0; at < this.depth; at++) flips.push(this.path[at]);
    for (let flip = this.tree.flips - 1; flip >= 0; flip--) if (mask & (1 << flip)) flips.push(flip);
    this.tree.work += 600;
    if (this.known.size > 0 && this.known.has(String(flips))) return;
    if (this.found.push({ value, flips }) < 2 * this.quota.keep - 1) return;
    this.trim();
    this.left[0] = this.worth - this.floor;
  };

  private trim(): void {
    const { found, quota } = this;
    found.sort((a, b) => b.value - a.value);
    if (found.length < quota.keep) return;
    found.length = quota.keep;
    this.floor = found[quota.keep - 1].value;
  }
}

function log2(size: number): number {
  return 31 - Math.clz32(Math.max(1, size));
}
