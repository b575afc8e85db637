import { SPREAD } from "../directions.ts";
import { Incumbent } from "../incumbent.ts";
import { Annealer, type Schedule } from "../moves/annealing.ts";
import { roundRelaxation } from "../moves/rounding.ts";
import type { Operator, Workspace } from "../operator.ts";
import { climbByExchanges } from "./exchange.ts";

/** Which temperatures matter differs a hundredfold between problems, so each band is an operator and earns its own share. */
function annealing(name: string, schedule: Schedule): Operator {
  return {
    name,
    part: "annealing",
    kind: "annealing",
    prepare(workspace) {
      const annealer = new Annealer(workspace.state, workspace.random);
      return (work) => anneal(workspace, annealer, schedule, work);
    },
  };
}

function anneal(workspace: Workspace, annealer: Annealer, schedule: Schedule, work: number): void {
  const { state, archive, directions, random, round, profile } = workspace;
  const direction = directions.next(work);
  const { sum } = direction;
  const known = archive.bestUnder(sum.weights);
  // Walks from one start tend to end on the same ground, so a fresh start is rounded from another direction.
  const { first, later, whenLoose } = profile.annealsKnown;
  const chance = (directions.isLoose ? whenLoose : undefined) ?? (round === 0 ? first : later);
  const start = known && random.next() < chance ? known : undefined;
  if (start) state.load(start.bits);
  else roundRelaxation(state, directions.near(sum.weights, SPREAD));
  directions.latest = direction;
  const slack = archive.slackUnder(sum.weights);
  const knownValue = known ? sum.valueOf(known.point) : Infinity;
  const best = new Incumbent(state);
  const visit = (value: number): void => {
    if (value > Math.max(knownValue, best.value) - slack) archive.offer(sum.weights);
    best.note(value);
  };
  if (state.brokenRows === 0) visit(sum.valueAt(state));
  annealer.run(sum, schedule, work, visit);
  if (best.restore()) climbByExchanges(workspace, sum, work / 4);
  workspace.handOver();
  if (!start && profile.hasOneBest && state.isFeasible()) workspace.afresh.push(state.snapshot().point[0]);
}

export const hotAnnealing = annealing("hot annealing", { temperature: [0.35, 0.07], barrier: [0.3, 2] });
export const warmAnnealing = annealing("warm annealing", { temperature: [0.15, 0.01], barrier: [0.1, 3] });
export const coolAnnealing = annealing("cool annealing", { temperature: [0.045, 0.01], barrier: [0.4, 8] });
export const coldAnnealing = annealing("cold annealing", { temperature: [0.009, 0.0015], barrier: [0.7, 30] });
