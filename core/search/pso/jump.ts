import type { Random } from "../random.ts";

/** Step 3 of NO-PSO (paper, 2.1): from each of two members, one position away from the other and one towards it. */
export function jump(front: { position: Float32Array }[], random: Random): Float32Array[] {
  if (front.length < 2) return [];
  const first = random.below(front.length);
  const second = (first + 1 + random.below(front.length - 1)) % front.length;
  const [s1, s2] = [front[first].position, front[second].position];
  const [alpha1, alpha2] = [random.next(), random.next()];
  return [along(s1, s2, -alpha1), along(s1, s2, alpha1), along(s2, s1, -alpha2), along(s2, s1, alpha2)];
}

function along(from: Float32Array, to: Float32Array, part: number): Float32Array {
  const position = new Float32Array(from.length);
  for (let j = 0; j < from.length; j++) position[j] = Math.max(0, Math.min(1, from[j] + part * (to[j] - from[j])));
  return position;
}
