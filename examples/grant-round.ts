import type { InstanceInput } from "../core/instance/schema.ts";
import { Random } from "../core/search/random.ts";

export interface RoundDesign {
  size: number;
  /** Requests are multiples of this. */
  step: number;
  /** The part of the budget that the regions' floors take together, and the same of the themes'. With 0 the themes have caps. */
  regionFloors: number;
  themeFloors: number;
}

const GROUPS = 10;
const CRITERIA = [
  { id: "impact", weight: 3 },
  { id: "delivery", weight: 2 },
  { id: "need", weight: 1 },
];

/**
 * An invented round with money for a fifth of what is asked, and a floor or a cap for each of ten regions and ten themes. Some
 * regions and themes send fewer proposals, and weaker ones, so that those bind. A score is the mean of three reviews from 1 to 5.
 */
export function grantRound(seed: number, { size, step, regionFloors, themeFloors }: RoundDesign): InstanceInput {
  const random = new Random(seed);
  const group = (): number => Math.floor(GROUPS * random.next() ** 1.3);
  const projects = Array.from({ length: size }, (_, at) => {
    const [region, theme] = [group(), group()];
    const quality = 3.6 - 0.08 * (region + theme) + 2.4 * (random.next() - 0.5);
    const review = (): number => Math.min(5, Math.max(1, Math.round(quality + 2 * (random.next() - 0.5))));
    return {
      id: `P${String(at + 1).padStart(5, "0")}`,
      values: Object.fromEntries(
        CRITERIA.map(({ id }) => [id, Number(((review() + review() + review()) / 3).toFixed(4))]),
      ),
      costs: { amount: step * Math.round((5000 + 145_000 * random.next() * random.next()) / step) },
      groups: { region: `R${region + 1}`, theme: `T${theme + 1}` },
    };
  });
  const asked = projects.reduce((total, { costs }) => total + costs.amount, 0);
  const each = (part: number): string => `${Number(((100 * part) / GROUPS).toFixed(2))}%`;
  return {
    version: 1,
    name: `A round of ${size} proposals`,
    objectives: CRITERIA,
    resources: [{ id: "amount", unit: "$", max: 10_000 * Math.round(asked / 50_000) }],
    projects,
    shares: [
      { resource: "amount", by: "region", min: each(regionFloors) },
      { resource: "amount", by: "theme", ...(themeFloors > 0 ? { min: each(themeFloors) } : { max: "14%" }) },
    ],
  };
}
