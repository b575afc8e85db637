import type { Instance } from "../../core/instance/instance.ts";
import { sizeOf } from "../../core/validation/size.ts";
import type { Checked } from "../../core/validation/validate.ts";

/** A search has 1,769 MB, which buy one whole vCPU: it uses only one, and is most of a run's cost. */
export const SEARCH_MB = 1769;
/** The stages that hold a whole result have the most that a new account allows. */
export const STAGE_MB = 3008;

/** The memory that each part of a plan takes, fitted to `npm run bench -- memory`. Node and the bundle take the base. */
const BYTES = { base: 200e6, term: 320, decision: 4100, interaction: 5900, value: 58, cell: 315 };
/** A portfolio is a bit a decision. The reducer has it as bits, as base64, and in the JSON that it came in. */
const BYTES_A_BIT = 3.7 / 8;
/** Scenarios are compiled one at a time, beside the plan itself. */
const WITH_SCENARIOS = 1.3;
/** The rest is left for the estimate's error. */
const USABLE_MB = 0.92 * STAGE_MB;

/** About the most that a run needs, in MB: in the reducer, or for the result's workbook. The searches need about half. */
export function megabytesFor(instance: Instance): number {
  const { projects, interactions, objectives, resources, scenarios, search } = instance;
  const { decisions, coefficients } = sizeOf(instance);
  const problem =
    BYTES.term * coefficients +
    BYTES.decision * decisions +
    BYTES.interaction * interactions.length +
    BYTES.value * objectives.length * (decisions + interactions.length);
  // The shards hand in up to 4,000 portfolios together, or 32 each.
  const portfolios = Math.max(4000, 32 * search.shards);
  const reducing = problem * (scenarios?.length ? WITH_SCENARIOS : 1) + BYTES_A_BIT * decisions * portfolios;
  // A row has about five columns besides its amounts.
  const cells = (projects.length + interactions.length) * (5 + objectives.length + resources.length);
  return (BYTES.base + Math.max(reducing, BYTES.cell * cells)) / 2 ** 20;
}

export function fitsMemory(instance: Instance): boolean {
  return megabytesFor(instance) <= USABLE_MB;
}

/** Refuses a valid file that would run out of memory, which would otherwise be found out only after its whole search. */
export function withinMemory(checked: Checked): Checked {
  const { instance, ...rest } = checked;
  if (!instance || fitsMemory(instance)) return checked;
  const [need, room] = [megabytesFor(instance), USABLE_MB].map((size) => Math.round(size).toLocaleString("en-US"));
  const message =
    `This plan is too large for AWS: it would need about ${need} MB of memory, and a run there can use ${room} MB. ` +
    'Narrow the start windows with "earliest" and "latest", use fewer periods, options, interactions or shards, or run it on a computer with outrank run.';
  return { ...rest, errors: [{ message }] };
}
