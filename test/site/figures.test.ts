import * as fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { credibility } from "../../core/preference/credibility.ts";
import { criteriaOf, weightedSum } from "../../core/preference/criteria.ts";
import { marginOf } from "../../core/preference/margin.ts";
import { changeSize, spoken } from "../../core/view/format.ts";
import { layOut } from "../../site/report/charts/network-layout.ts";
import { valid } from "../support/instances.ts";

test.each([
  [247_901_225.28, "¥", "¥248m"],
  [999_600, "$", "$1m"],
  [12_400, "$m", "$12.4bn"],
  [200.8, "$m", "$200.8m"],
  [-4500, "£k", "−£4.5m"],
  [1_446_065, "t", "1.45 million t"],
  [28_603.7, undefined, "28,600"],
  [0.012345, "%", "0.0123%"],
  [1, "person-years", "1 person-year"],
  [-0, undefined, "0"],
])("%d %s is said as %s", (amount, unit, words) => expect(spoken(amount, unit)).toBe(words));

test("a change is rounded, but never to nothing", () => {
  expect([1.933, -0.256, 0.0687, 0.0004, 0].map(changeSize)).toEqual(["193%", "26%", "6.9%", "<0.1%", "0%"]);
});

test("a margin is the least change in a project's benefits at which the rival draws level", async () => {
  const criteria = criteriaOf(valid(JSON.parse(readFileSync("examples/city-plan.json", "utf8"))));
  const pointIn = (min, max) =>
    fc
      .array(fc.integer({ min, max }), { minLength: 4, maxLength: 4 })
      .map((parts) => criteria.reach.map((reach, k) => (reach * parts[k]) / 100));
  const kinds = new Set();
  await fc.assert(
    fc.property(pointIn(70, 90), pointIn(70, 90), pointIn(0, 8), fc.boolean(), (leader, rival, benefits, isFunded) => {
      const isLevel = (part) => {
        const moved = (point, sign) => point.map((total, k) => total + sign * part * benefits[k]);
        const [x, y] = isFunded ? [rival, moved(leader, -1)] : [moved(rival, 1), leader];
        return (
          weightedSum(criteria, x) >= weightedSum(criteria, y) - 1e-12 &&
          credibility(criteria, x, y) >= credibility(criteria, y, x) - 1e-8
        );
      };
      const margin = marginOf(criteria, leader, rival, benefits, isFunded);
      kinds.add(Math.sign(margin) + Number(margin === Infinity));
      if (margin === Infinity) return !isLevel(isFunded ? 1 : 100);
      return isLevel(margin) && (margin < 0.001 || !isLevel(margin - 0.001));
    }),
    { seed: 1, numRuns: 500 },
  );
  expect(kinds.size).toBe(3);
});

test.each([330, 1100])(
  "of thousands of ties, a network %d px wide draws the largest, with no name on another",
  (width) => {
    const ties = Array.from({ length: 3000 }, (_, at) => ({
      members: [`p${at % 97}`, `q${at % 89}`],
      size: at,
      isRule: at % 3 === 0,
    }));
    const layout = layOut(ties, width);
    expect(layout.ties.slice(0, 3).map(({ tie }) => tie.size)).toEqual([2999, 2998, 2997]);
    const places = [...layout.projects.values()];
    expect(places.length).toBeGreaterThan(12);
    for (const a of places) {
      expect(a.x > 60 && a.x < width - 60 && a.y > 20 && a.y < layout.height - 20).toBe(true);
      expect(places.filter((b) => Math.abs(a.x - b.x) < 100 && Math.abs(a.y - b.y) < 30)).toEqual([a]);
    }
  },
);
