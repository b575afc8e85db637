import { sumOf } from "../instance/amounts.ts";
import { own, profileOf } from "../instance/instance.ts";
import { type Finding, plural } from "../instance/message.ts";
import { type InstanceInput, MOST_DECISIONS } from "../instance/schema.ts";
import { startsOf } from "../instance/timing.ts";

/** Each takes about 50 bytes once compiled. */
const MOST_COEFFICIENTS = 15_000_000;

/** Periods and options multiply a plan's size, so a short file can describe more than memory holds. */
export function checkSize(input: InstanceInput): Finding[] {
  const { periods, projects } = input;
  if (!periods && !projects.some(({ options }) => options)) return [];
  const { decisions, coefficients } = sizeOf(input);
  const path = [periods ? "periods" : "projects"];
  const advice = 'Narrow the start windows with "earliest" and "latest", or use fewer periods or options.';
  if (decisions > MOST_DECISIONS) {
    const found = `The projects, with their options and starts, make ${plural(decisions, "decision")}`;
    return [{ path, message: `${found}, and the limit is ${MOST_DECISIONS.toLocaleString("en-US")}. ${advice}` }];
  }
  if (coefficients <= MOST_COEFFICIENTS) return [];
  const found = `Over all starts and options, the limits and rules have about ${Math.ceil(coefficients / 1e6)} million terms`;
  return [{ path, message: `${found}, and the limit is ${MOST_COEFFICIENTS / 1e6} million. ${advice}` }];
}

/** The decisions that an instance compiles to, and about how many terms its limits and rules have over them. */
export function sizeOf(input: InstanceInput): { decisions: number; coefficients: number } {
  const { periods, projects, resources, shares = [], interactions = [], rules = [] } = input;
  const counts = new Map<string, number>();
  let coefficients = 0;
  for (const project of projects) {
    let count = 0;
    for (const option of project.options ?? [undefined]) {
      const starts = startsOf(periods, project, option);
      count += starts.length;
      for (const { id, max, min, carryOver, confidence } of resources) {
        const recurs = [project, option].some((item) => own(item?.recurring, id));
        const before = coefficients;
        const spent = Math.max(...[project, option].map((item) => profileOf(own(item?.costs, id)).length));
        coefficients += starts.length;
        if (Array.isArray(max) && carryOver) coefficients += sumOf(starts.map((start) => max.length - start));
        if (Array.isArray(max) && (!carryOver || min !== undefined))
          coefficients += recurs
            ? sumOf(starts.map((start) => max.length - start))
            : starts.length * Math.min(spent, max.length);
        // Each limit is then held twice more: for the search, and for the proofs.
        if (confidence !== undefined) coefficients += 2 * (coefficients - before);
      }
    }
    counts.set(project.id, count);
  }
  const decisions = sumOf([...counts.values()]);
  const spanOf = (...bounds: unknown[]): number =>
    Math.max(1, ...bounds.filter(Array.isArray).map(({ length }) => length / 2));
  const among = (ids: string[]): number => sumOf(ids.map((id) => counts.get(id) ?? 0));
  coefficients +=
    decisions + sumOf(shares.map(({ group, min, max }) => (group === undefined ? decisions * spanOf(min, max) : 0)));
  coefficients += sumOf(interactions.map((interaction) => among(interaction.projects)));
  for (const rule of rules) {
    const repeated =
      "count" in rule && rule.type !== "requires" ? [] : ["project" in rule ? rule.project : rule.projects[0]];
    const once = among(rule.projects) + rule.projects.length * among(repeated);
    coefficients += rule.type === "after" ? (once * ((periods?.length ?? 1) + 1)) / 2 : once;
  }
  return { decisions, coefficients };
}
