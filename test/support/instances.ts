import * as fc from "fast-check";
import { validate } from "../../core/validation/validate.ts";

/** One objective and one budget; each project is [id, cost, value, more keys]. */
export function knapsack(max, projects, more = {}) {
  return {
    version: 1,
    objectives: [{ id: "value" }],
    resources: [{ id: "budget", max }],
    projects: projects.map(([id, cost, value, rest]) => ({ id, costs: { budget: cost }, values: { value }, ...rest })),
    ...more,
  };
}

export function valid(input) {
  const { instance, errors } = validate(input);
  if (!instance) throw new Error(JSON.stringify(errors));
  return instance;
}

const often = (usual, rare, weight = 4) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const tenths = (min, max) => fc.integer({ min, max }).map((count) => count / 10);
const amounts = (ids, amount) => fc.record(Object.fromEntries(ids.map((id) => [id, amount])));
const named = (prefix, count) => Array.from({ length: count }, (_, at) => `${prefix}${at}`);

export const thresholds = fc.oneof(
  fc.constant({}),
  fc.constant({ veto: null }),
  fc.constant({ indifference: 0, preference: 0, veto: null }),
  fc.array(tenths(0, 20), { minLength: 4, maxLength: 4 }).map((sizes) => {
    const [indifference, preference, preVeto, veto] = sizes.sort((a, b) => a - b);
    return { indifference, preference, preVeto, veto };
  }),
);

export const preferences = fc.record({
  model: fc.constantFrom("electre3", "fernandez"),
  lambda: fc.constantFrom(0.51, 0.6, 0.67, 0.8, 1),
  beta: fc.constantFrom(0.1, 0.2, 0.5),
});

/** Up to 12 projects with every kind of constraint. Amounts are few tenths, so ties and exact fits are common. */
export const smallInstances = fc
  .tuple(
    often(fc.constantFrom(9, 10, 11, 12), fc.integer({ min: 2, max: 8 })),
    fc.constantFrom(1, 2, 3, 3, 4, 5),
    fc.constantFrom(1, 2),
  )
  .chain(([size, objectiveCount, resourceCount]) => {
    const [ids, objectives, resources] = [named("p", size), named("f", objectiveCount), named("r", resourceCount)];
    const some = fc.shuffledSubarray(ids, { minLength: 1, maxLength: Math.min(4, size) });
    const each = (list, make) => fc.tuple(...list.map((id) => make(id)));
    return fc.record({
      version: fc.constant(1),
      objectives: each(objectives, (id) =>
        fc
          .tuple(fc.constantFrom("max", "max", "min"), fc.integer({ min: 1, max: 4 }), thresholds)
          .map(([goal, weight, rest]) => ({ id, goal, weight, ...rest })),
      ),
      resources: each(resources, (id) =>
        fc.record({
          id: fc.constant(id),
          max: tenths(2 * size, 5 * size),
          min: fc.constantFrom(undefined, undefined, "50%"),
        }),
      ),
      projects: each(ids, (id) =>
        fc.record({
          id: fc.constant(id),
          values: amounts(objectives, tenths(-3, 15)),
          costs: amounts(resources, often(tenths(1, 12), tenths(-2, 0), 8)),
          groups: fc.record({ region: fc.constantFrom("North", "South") }),
          status: often(fc.constant("candidate"), fc.constantFrom("mandatory", "excluded"), 10),
        }),
      ),
      shares: fc.subarray([
        { resource: "r0", by: "region", min: "15%" },
        { resource: "r0", by: "region", max: "70%" },
      ]),
      interactions: fc
        .array(
          fc.tuple(
            some,
            fc.nat(4),
            fc.nat(4),
            amounts(objectives, tenths(-10, 10)),
            often(fc.constant({}), amounts(resources, tenths(-5, 5)), 1),
          ),
          { maxLength: 4 },
        )
        .map((list) =>
          list.map(([projects, a, b, values, costs], at) => {
            const [min, max] = [Math.min(a, b, projects.length), Math.min(Math.max(a, b), projects.length)];
            return { id: `i${at}`, projects, min, max, values, costs };
          }),
        ),
      rules: fc.array(
        fc.oneof(
          fc.record({
            type: fc.constantFrom("atMost", "atLeast", "exactly"),
            count: fc.constantFrom(1, 1, 2),
            projects: some,
          }),
          fc.record({ type: fc.constant("requires"), project: fc.constantFrom(...ids), projects: some }),
          fc.record({ type: fc.constant("together"), projects: some }),
        ),
        { maxLength: 3 },
      ),
      preferences,
    });
  })
  .map((input) => valid(JSON.parse(JSON.stringify(input))));

export const withSearch = (instance, search) => ({ ...instance, search: { ...instance.search, ...search } });
