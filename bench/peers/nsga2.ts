import { spawn, spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import type { Instance } from "../../core/instance/instance.ts";
import { encodeBits, pack, type Portfolio } from "../../core/model/portfolio.ts";
import { compile, type Problem } from "../../core/model/problem.ts";
import { listAt, type Sparse } from "../../core/model/sparse.ts";
import { State } from "../../core/model/state.ts";
import { criteriaOf } from "../../core/preference/criteria.ts";
import { paretoUnion, revive } from "../../core/run/merge.ts";
import { Compass, vary } from "../../core/search/compass.ts";
import { Random } from "../../core/search/random.ts";
import { orderBy } from "../../core/search/repair.ts";
import { type Checkpoint, STEP } from "./peer.ts";

const PROGRAM = join(import.meta.dirname, "../../build/bench/nsga2");
const RANKINGS = 61;

export function compileNsga2(): void {
  mkdirSync(dirname(PROGRAM), { recursive: true });
  const source = join(import.meta.dirname, "nsga2.cpp");
  const words = ["-O3", "-march=native", "-std=c++17", source, "-o", PROGRAM, "-lpagmo", "-lboost_serialization"];
  if (spawnSync("g++", words, { stdio: "inherit" }).status !== 0)
    throw new Error("NSGA-II did not compile. Install g++ and pagmo; on Debian: apt-get install g++ libpagmo-dev");
}

/** pagmo's NSGA-II, in a process of its own. What it finds is evaluated again here. */
export async function* nsga2(instance: Instance, seed: number, limit: number): AsyncGenerator<Checkpoint> {
  const problem = compile(instance);
  const criteria = criteriaOf(instance);
  const child = spawn(PROGRAM, [seed, limit, STEP].map(String), { stdio: ["pipe", "pipe", "inherit"] });
  const exit = new Promise((resolve) => child.on("close", resolve));
  try {
    child.stdin.end(modelText(problem, rankings(problem, new Random(seed))));
    let portfolios: Portfolio[] = [];
    const fresh: string[] = [];
    for await (const line of createInterface(child.stdout)) {
      if (line.startsWith("@")) {
        portfolios = paretoUnion(criteria, [...portfolios, ...revive(problem, fresh.splice(0))]);
        yield { seconds: Number(line.slice(1)), portfolios };
      } else fresh.push(encodeBits(pack(Array.from(line, Number))));
    }
    if ((await exit) !== 0) throw new Error("NSGA-II failed.");
  } finally {
    child.kill();
  }
}

/** The projects by value for money under weights around the decision maker's, which NSGA-II is thereby told of. */
function rankings(problem: Problem, random: Random): Int32Array[] {
  const state = new State(problem);
  const criteria = criteriaOf(problem.instance);
  const compass = new Compass(state, criteria);
  return Array.from({ length: RANKINGS }, () => {
    const { worth, charge } = compass.head(vary(criteria.weight, 1, random)).direction;
    return orderBy(
      state,
      worth.map((value, item) => value / (charge[item] + 1e-12)),
    );
  });
}

/** In the order that `readModel` reads. */
function modelText(problem: Problem, orders: Int32Array[]): string {
  const { projectCount, objectiveCount, fixed, lower, upper, rowWeight, fewest, most, values, effects } = problem;
  const list = (numbers: ArrayLike<number>): string =>
    [numbers.length, ...Array.from(numbers, (number) => Math.max(-1e300, Math.min(1e300, number)))].join(" ");
  const split = (sparse: Sparse, part: (at: number) => ArrayLike<number>): ArrayLike<number>[] =>
    Array.from({ length: sparse.start.length - 1 }, (_, at) => part(at));
  const nested = [
    split(effects, (item) => listAt(effects, item)),
    split(effects, (item) => effects.value.subarray(effects.start[item], effects.start[item + 1])),
    split(problem.memberships, (project) => listAt(problem.memberships, project)),
    orders,
  ];
  return [
    projectCount,
    objectiveCount,
    ...[fixed, lower, upper, rowWeight, fewest, most, values].map(list),
    ...nested.flatMap((lists) => [lists.length, ...lists.map(list)]),
  ].join("\n");
}
