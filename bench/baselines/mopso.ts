import type { Instance } from "../../core/instance/instance.ts";
import type { Portfolio } from "../../core/model/portfolio.ts";
import type { Criteria } from "../../core/preference/criteria.ts";
import type { Candidate, Land } from "../../core/search/pso/candidate.ts";
import { scatter, Swarm } from "../../core/search/pso/swarm.ts";
import { Arena, Repository } from "./arena.ts";

const PARTICLES = 50;
const GUIDES = 24;

/** Coello, Pulido and Lechuga's MOPSO (2004): a Pareto archive, guides from its sparse places, and mutation. */
export function mopso(instance: Instance, seed: number, work: number): Portfolio[] {
  return fly(instance, seed, work, "dominance");
}

/** MOPSO with the outranking selection in its archive and its personal bests (paper, 3.1). */
export function mopsoP(instance: Instance, seed: number, work: number): Portfolio[] {
  return fly(instance, seed, work, "outranking");
}

function fly(instance: Instance, seed: number, work: number, selection: "dominance" | "outranking"): Portfolio[] {
  const arena = new Arena(instance, seed);
  const { state, random } = arena;
  const criteria = selection === "outranking" ? arena.criteria : withoutPreferences(arena.criteria);
  const repository = new Repository<Candidate>(arena, selection);
  const starts = Array.from({ length: PARTICLES }, () => scatter(new Float32Array(instance.projects.length), random));
  const swarm = new Swarm(starts, instance.search, criteria, random);
  const land: Land = (position) => {
    for (let left = random.below(3); left > 0; left--) position[random.below(position.length)] = random.next();
    return arena.land(position) ? { ...state.snapshot(), position: position.slice(), age: 0 } : undefined;
  };
  while (state.work < work) {
    const { members } = repository;
    const guides = members.length > GUIDES ? Array.from({ length: GUIDES }, () => random.pick(members)) : [...members];
    for (const candidate of swarm.move(guides, land)) repository.offer(candidate);
  }
  return repository.members;
}

/** With a veto at any shortfall, the only preference left is Pareto dominance. */
function withoutPreferences(criteria: Criteria): Criteria {
  const none = new Float64Array(criteria.count);
  return { ...criteria, indifference: none, preference: none, preVeto: none, veto: none, crisp: true };
}
