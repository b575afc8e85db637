import { fundedOf } from "../../core/model/decisions.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { availableOf } from "../../core/model/limits.ts";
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

export const PROJECTS = [
  ["bridge", [60, 30], 9],
  ["bore", 10, 4],
  ["quay", 5, 1],
];
export const BEGUN = { bridge: "2027", bore: "2027" };
export const withProject = (file, id, keys) => ({
  ...file,
  projects: file.projects.map((each) => (each.id === id ? { ...each, ...keys } : each)),
});
export const without = (file, id) => ({ ...file, projects: file.projects.filter((each) => each.id !== id) });
export const evaluated = (instance, starts) =>
  evaluatorOf(instance)(fundedOf(instance, Object.keys(starts), startsIn(starts).choices));
export const leftIn = ({ instance }) => availableOf(instance, instance.resources[0]);
