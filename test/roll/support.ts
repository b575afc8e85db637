import { validate } from "../../core/validation/validate.ts";
import { valid } from "../support/instances.ts";

export const LIMITS = [100, 100, 100];
export const startsIn = (starts) => ({
  projects: Object.keys(starts),
  choices: Object.fromEntries(Object.entries(starts).map(([id, start]) => [id, { start }])),
});
export const earlier = (input, starts) => ({
  instance: valid(input),
  recommended: startsIn(starts),
  startedAt: "then",
});
export const from = (year, input) => ({
  ...input,
  periods: input.periods.slice(input.periods.indexOf(year)),
  search: { ...input.search, roll: true },
});
export const rolled = (input, previous) => validate(input, undefined, previous);
export const said = ({ errors, warnings }) => [...errors, ...warnings].map(({ message }) => message).join("\n");
