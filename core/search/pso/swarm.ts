import type { SearchSettings } from "../../instance/instance.ts";
import { type Criteria, squaredDistance } from "../../preference/criteria.ts";
import { relation } from "../../preference/relations.ts";
import type { Candidate, Land } from "./candidate.ts";
import type { Random } from "../random.ts";

interface Particle {
  position: Float32Array;
  velocity: Float32Array;
  best?: Candidate;
}

/** Step 1 of NO-PSO: particles that fly towards their own best portfolio and towards the local front. */
export class Swarm {
  private readonly particles: Particle[];
  private readonly settings: SearchSettings;
  private readonly criteria: Criteria;
  private readonly random: Random;

  constructor(starts: Float32Array[], settings: SearchSettings, criteria: Criteria, random: Random) {
    this.particles = starts.map((position) => ({ position, velocity: new Float32Array(position.length) }));
    this.settings = settings;
    this.criteria = criteria;
    this.random = random;
  }

  /** Moves each particle and returns the portfolios where they land. */
  move(guides: Candidate[], land: Land): Candidate[] {
    const room = roomAround(this.criteria, guides);
    const landed: Candidate[] = [];
    for (const [index, particle] of this.particles.entries()) {
      if (guides.length > 0) {
        const [a, b] = [this.random.below(guides.length), this.random.below(guides.length)];
        this.fly(particle, guides[room[a] >= room[b] ? a : b].position);
      } else if (particle.best) this.fly(particle, particle.best.position);
      const candidate = land(particle.position, index);
      if (!candidate) {
        if (!particle.best) scatter(particle.position, this.random);
        continue;
      }
      if (this.replaces(candidate, particle.best)) particle.best = candidate;
      landed.push(candidate);
    }
    return landed;
  }

  private fly({ position, velocity, best }: Particle, guide: Float32Array): void {
    const { random } = this;
    const { inertia, c1, c2, maxVelocity } = this.settings;
    const own = best?.position ?? position;
    for (let j = 0; j < position.length; j++) {
      const x = position[j];
      const pull = c1 * random.next() * (own[j] - x) + c2 * random.next() * (guide[j] - x);
      velocity[j] = Math.max(-maxVelocity, Math.min(maxVelocity, inertia * velocity[j] + pull));
      position[j] = Math.max(0, Math.min(1, x + velocity[j]));
    }
  }

  /** A preference in either direction decides; without one, a coin does. */
  private replaces(candidate: Candidate, best: Candidate | undefined): boolean {
    if (!best) return true;
    const strength = (x: Candidate, y: Candidate): number =>
      ["kPreference", "weak", "strict"].indexOf(relation(this.criteria, x.point, y.point));
    const lead = strength(candidate, best) - strength(best, candidate);
    return lead === 0 ? this.random.next() < 0.5 : lead > 0;
  }
}

export function scatter(position: Float32Array, random: Random): Float32Array {
  for (let j = 0; j < position.length; j++) position[j] = random.next();
  return position;
}

/** The distance from each guide to its nearest neighbour: sparse places make better guides. */
function roomAround({ reach }: Criteria, guides: Candidate[]): number[] {
  return guides.map((guide) =>
    guides.reduce(
      (least, other) => (other === guide ? least : Math.min(least, squaredDistance(reach, guide.point, other.point))),
      Infinity,
    ),
  );
}
