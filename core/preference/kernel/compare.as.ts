// AssemblyScript. Compares one query point with a table of points, two at a time, in double-precision SIMD.
// It mirrors ../credibility.ts and ../relations.ts, and a property test holds it against them.
// ../simd-table.ts lays out the memory and passes the addresses in.

/** Sizes in bytes. The table is in blocks of two members, with a pair of their values for each objective. */
const DOUBLE: usize = 8;
const PAIR: usize = 2 * DOUBLE;

/** Memory starts with a record for each objective. It has these pairs, each holding one number twice. */
const QUERY: usize = 0;
const WEIGHT: usize = PAIR;
const INDIFFERENCE: usize = 2 * PAIR;
const PREFERENCE_SLOPE: usize = 3 * PAIR;
const PRE_VETO: usize = 4 * PAIR;
const VETO_SLOPE: usize = 5 * PAIR;
const SAME: usize = 6 * PAIR;
const OBJECTIVE: usize = 7 * PAIR;

/** The bits that `i64x2.bitmask` gives for a block's two members. */
const FIRST_LANE = 1;
const SECOND_LANE = 2;

let objectivesEnd: usize = 0;
let blockSize: usize = 0;
let table: usize = 0;
let crisp: bool = false;
let lambda: f64 = 0;
let beta: f64 = 0;
let half: f64 = 0;

/** σ(query, member), σ(member, query), and whether each is ahead on some objective. */
let forward: v128 = f64x2.splat(0);
let back: v128 = f64x2.splat(0);
let queryAhead: v128 = f64x2.splat(0);
let memberAhead: v128 = f64x2.splat(0);

/** λ, β and the half come with the tolerance already taken off. */
export function configure(
  count: i32,
  points: usize,
  isCrisp: bool,
  lambdaLess: f64,
  betaLess: f64,
  halfLess: f64,
): void {
  objectivesEnd = <usize>count * OBJECTIVE;
  blockSize = <usize>count * PAIR;
  table = points;
  crisp = isCrisp;
  lambda = lambdaLess;
  beta = betaLess;
  half = halfLess;
}

/** @inline */
function blockOf(index: i32): usize {
  return table + <usize>(index >> 1) * blockSize;
}

/** @inline */
function clamp(value: v128): v128 {
  return f64x2.pmin(f64x2.splat(1), f64x2.pmax(f64x2.splat(0), value));
}

/** ELECTRE III's product over the objectives whose discordance exceeds the concordance. */
function weaken(block: usize, concordance: v128, sign: f64): v128 {
  const one = f64x2.splat(1);
  const perRest = f64x2.div(one, f64x2.sub(one, concordance));
  let credibility = concordance;
  let at = block;
  for (let k: usize = 0; k < objectivesEnd; k += OBJECTIVE) {
    const gap = f64x2.mul(f64x2.splat(sign), f64x2.sub(v128.load(at), v128.load(k, QUERY)));
    const discordance = clamp(f64x2.mul(f64x2.sub(gap, v128.load(k, PRE_VETO)), v128.load(k, VETO_SLOPE)));
    const factor = f64x2.mul(f64x2.sub(one, discordance), perRest);
    credibility = f64x2.mul(credibility, v128.bitselect(factor, one, f64x2.gt(discordance, concordance)));
    at += PAIR;
  }
  return credibility;
}

/**
 * σ(query, member) with a `sign` of 1, and σ(member, query) with −1.
 * @inline
 */
function credibility(block: usize, loss: v128, objection: v128, sign: f64): v128 {
  const one = f64x2.splat(1);
  const concordance = f64x2.sub(one, loss);
  const worst = clamp(objection);
  if (crisp) return f64x2.mul(concordance, f64x2.sub(one, worst));
  // The product takes a second pass, which only a partial veto needs: a full one leaves nothing, and a weak one changes nothing.
  const partly = v128.and(f64x2.gt(worst, concordance), f64x2.lt(worst, one));
  return v128.andnot(v128.any_true(partly) ? weaken(block, concordance, sign) : concordance, f64x2.eq(worst, one));
}

/**
 * Compares the query with the two members in a block. It answers in globals, since a function returns only one value.
 * @inline
 */
function compareBlock(index: i32): void {
  const block = blockOf(index);
  const zero = f64x2.splat(0);
  // For each of the two: the concordance that it loses, and the strongest objection to it.
  let queryLoss = zero;
  let memberLoss = zero;
  let queryWorst = zero;
  let memberWorst = zero;
  // Whether the member is above the query on some objective, and whether below.
  let above = zero;
  let below = zero;
  let at = block;
  for (let k: usize = 0; k < objectivesEnd; k += OBJECTIVE) {
    const gap = f64x2.sub(v128.load(at), v128.load(k, QUERY));
    const size = f64x2.abs(gap);
    const behind = f64x2.gt(gap, zero);
    const ramp = clamp(f64x2.mul(f64x2.sub(size, v128.load(k, INDIFFERENCE)), v128.load(k, PREFERENCE_SLOPE)));
    const loss = f64x2.mul(ramp, v128.load(k, WEIGHT));
    const objection = f64x2.mul(f64x2.sub(size, v128.load(k, PRE_VETO)), v128.load(k, VETO_SLOPE));
    const differs = f64x2.gt(size, v128.load(k, SAME));
    queryLoss = f64x2.add(queryLoss, v128.and(loss, behind));
    memberLoss = f64x2.add(memberLoss, v128.andnot(loss, behind));
    queryWorst = f64x2.pmax(queryWorst, v128.and(objection, behind));
    memberWorst = f64x2.pmax(memberWorst, v128.andnot(objection, behind));
    above = v128.or(above, v128.and(differs, behind));
    below = v128.or(below, v128.andnot(differs, behind));
    at += PAIR;
  }
  forward = credibility(block, queryLoss, queryWorst, 1);
  back = credibility(block, memberLoss, memberWorst, -1);
  queryAhead = below;
  memberAhead = above;
}

/**
 * The lanes in which one side is strictly preferred, given its credibility `a` and the other's `b`.
 * @inline
 */
function strict(a: v128, b: v128, dominance: v128): i32 {
  const lead = v128.and(f64x2.lt(b, f64x2.splat(lambda)), f64x2.ge(f64x2.sub(a, b), f64x2.splat(beta)));
  const outranks = v128.and(f64x2.ge(a, f64x2.splat(lambda)), v128.or(f64x2.lt(b, f64x2.splat(half)), lead));
  return i64x2.bitmask(v128.or(outranks, dominance));
}

/**
 * The index of the first lane set in `lanes` that lies in from..size, or -1.
 * @inline
 */
function firstLane(lanes: i32, index: i32, from: i32, size: i32): i32 {
  if (lanes & FIRST_LANE && index >= from) return index;
  return lanes & SECOND_LANE && index + 1 < size ? index + 1 : -1;
}

/** The first member from `from` on that beats the query, or that the query beats; -1 if none. */
export function nextStrict(from: i32, size: i32, memberWins: bool): i32 {
  for (let index = from & ~1; index < size; index += 2) {
    compareBlock(index);
    const lanes = memberWins
      ? strict(back, forward, v128.andnot(memberAhead, queryAhead))
      : strict(forward, back, v128.andnot(queryAhead, memberAhead));
    if (lanes == 0) continue;
    const found = firstLane(lanes, index, from, size);
    if (found >= 0) return found;
  }
  return -1;
}

/** The first member from `from` on that is at least the query on every objective, or at most; -1 if none. */
export function nextCover(from: i32, size: i32, memberWins: bool): i32 {
  const sign = f64x2.splat(memberWins ? 1 : -1);
  let at = blockOf(from);
  for (let index = from & ~1; index < size; index += 2) {
    let least = f64x2.splat(0);
    for (let k: usize = 0; k < objectivesEnd; k += OBJECTIVE) {
      least = f64x2.pmin(least, f64x2.mul(sign, f64x2.sub(v128.load(at), v128.load(k, QUERY))));
      at += PAIR;
    }
    const lanes = i64x2.bitmask(f64x2.eq(least, f64x2.splat(0)));
    if (lanes == 0) continue;
    const found = firstLane(lanes, index, from, size);
    if (found >= 0) return found;
  }
  return -1;
}

/** Writes σ(query, member) and σ(member, query) for the first `size` members. */
export function credibilities(size: i32, forwards: usize, backs: usize): void {
  for (let index = 0; index < size; index += 2) {
    compareBlock(index);
    v128.store(forwards + <usize>index * DOUBLE, forward);
    v128.store(backs + <usize>index * DOUBLE, back);
  }
}
