import * as fc from "fast-check";
import { expect, test } from "vitest";
import { WORDS } from "../../core/search/knapsack-core/core.ts";
import { choicesIn } from "../../core/search/knapsack-core/enumeration.ts";
import { exchangesIn } from "../../core/search/knapsack-core/exchanges.ts";
import { Random } from "../../core/search/random.ts";
import { partition } from "../../core/search/shortlist.ts";

const COUNT = 13;
const cores = fc.record({ seed: fc.nat(), width: fc.integer({ min: 1, max: 11 }), unit: fc.constantFrom(1, 2 ** 30) });

/** Amounts in a large `unit` differ by less than single precision can tell. Returns the core, and every choice that fits and gains. */
function coreFrom({ seed, width, unit }) {
  const random = new Random(seed);
  const vectors = Float64Array.from({ length: COUNT * width }, () => unit * (random.below(7) - 4) + random.below(3));
  const limit = Float64Array.from({ length: width }, (_, place) => place && unit * random.below(3) + 1);
  const all = [...Array(COUNT).keys()];
  const clash = (a, b) => a === b || (a * b + seed) % 11 === 0;
  const clashes = new Int32Array(COUNT * WORDS);
  for (const a of all) for (const b of all) if (clash(a, b)) clashes[a * WORDS] |= 1 << b;
  const [loss, scale] = [Float64Array.from(all), limit.map((_, place) => Number(place > 0))];
  const sumOf = (moves, place) => moves.reduce((sum, move) => sum + vectors[move * width + place], 0);
  const good = Array.from({ length: 2 ** COUNT }, (_, mask) => all.filter((move) => mask & (1 << move)))
    .filter((moves) => sumOf(moves, 0) < 0 && limit.every((most, place) => sumOf(moves, place) <= most))
    .filter((moves) => moves.every((a, at) => moves.slice(0, at).every((b) => !clash(a, b))))
    .map((moves) => ({ moves, value: -sumOf(moves, 0) }));
  return { core: { count: COUNT, loss, room: Infinity, vectors, width, limit, scale, clashes }, good };
}

const inWords = (choices) =>
  choices.map(({ moves, value }) => `${moves.toSorted((a, b) => a - b).join()}: ${value}`).sort();
const EVERYTHING = { keep: 1e6, floor: 0, work: 1e9 };

test("the enumeration lists exactly the choices that fit and gain, whole or in parts", async () => {
  await fc.assert(
    fc.property(cores, fc.constantFrom(1, 3), (given, parts) => {
      const { core, good } = coreFrom(given);
      const listed = Array.from({ length: parts }, (_, part) => choicesIn(core, { ...EVERYTHING, part, parts }).best());
      expect(inWords(listed.flat())).toEqual(inWords(good));
    }),
    { numRuns: 40 },
  );
});

test("exchanges in series list exactly the choices of up to six moves that fit and gain", async () => {
  await fc.assert(
    fc.property(cores, (given) => {
      const { core, good } = coreFrom(given);
      const listed = exchangesIn(core, { ...EVERYTHING, inSeries: true }).best();
      expect(inWords(listed)).toEqual(inWords(good.filter(({ moves }) => moves.length <= 6)));
    }),
    { numRuns: 40 },
  );
});

test("partition leaves the lower keys before the middle, and loses no item", async () => {
  await fc.assert(
    fc.property(fc.array(fc.nat(9), { minLength: 1, maxLength: 40 }), fc.nat(), (keys, draw) => {
      const [items, middle] = [Int32Array.from(keys.keys()), draw % keys.length];
      partition(items, middle, Float64Array.from(keys.flatMap((key) => [key, -key])), 2);
      expect(items.toSorted()).toEqual(Int32Array.from(keys.keys()));
      expect(Array.from(items.subarray(0, middle), (item) => keys[item]).sort()).toEqual(
        keys.toSorted().slice(0, middle),
      );
    }),
  );
});
