import { sumOf } from "../core/instance/amounts.ts";
import type { InstanceInput } from "../core/instance/schema.ts";
import { CLASSICS } from "./classics.ts";
import { type Body, Draws, named, type Rules } from "./draws.ts";

/** Each district is served from exactly one of five nearby depots, and a depot must be built before it serves any. */
function depots(draw: Draws, size: number): Body {
  const sites = named("depot", Math.max(5, Math.round(size / 12)));
  const built = sites.map((id) => ({
    id,
    costs: { budget: draw.between(800, 1600) },
    values: draw.values(100, -2, 0),
  }));
  const links = named("district", Math.ceil((size - sites.length) / 5)).map((district) =>
    draw.some(5, sites).map((depot) => ({ id: `${district}-${depot}`, depot })),
  );
  const served = links
    .flat()
    .map(({ id }) => ({ id, costs: { budget: draw.between(20, 120) }, values: draw.values(100, 1, 4) }));
  const rules: Rules = links.flatMap((ways) => [
    { type: "exactly", count: 1, projects: ways.map(({ id }) => id) },
    ...ways.map(({ id, depot }) => ({ type: "requires" as const, project: id, projects: [depot] })),
  ]);
  return {
    resources: [{ id: "budget", max: 560 * sites.length + 70 * links.length }],
    projects: [...built, ...served],
    rules,
  };
}

/** Every hazard must be met by at least one of a few projects, each of which does some harm. */
function hazards(draw: Draws, size: number): Body {
  const ids = named("P", size);
  const projects = ids.map((id) => ({ id, costs: { budget: draw.cost() }, values: draw.values(100, -3, -1) }));
  const rules: Rules = ids.map(() => ({ type: "atLeast", count: 1, projects: draw.some(draw.between(4, 12), ids) }));
  return { resources: [{ id: "budget", max: 22 * size }], projects, rules };
}

/** Branching corridors up to a few hundred stages long. Most stages only cost, a few pay well, and some go in pairs. */
function corridors(draw: Draws, size: number): Body {
  const ids = named("P", size);
  const projects = ids.map((id) => {
    const budget = draw.cost();
    const values = draw.next() < 0.08 ? draw.values(1500, 0.5, 4) : draw.values(budget, -0.2, 0.3);
    return { id, costs: { budget, crews: draw.between(1, 9) }, values };
  });
  const rules = ids.flatMap((project, at): Rules => {
    if (at % 250 === 0) return [];
    const before = ids[Math.max(at - (at % 250), at - (draw.next() < 0.85 ? 1 : draw.between(2, 60)))];
    return [
      draw.next() < 0.1
        ? { type: "together", projects: [project, before] }
        : { type: "requires", project, projects: [before] },
    ];
  });
  const resources = [
    { id: "budget", max: 50 * size },
    { id: "crews", max: Math.round(1.7 * size) },
  ];
  return { resources, projects, rules };
}

/** Clusters pay a bonus from three members up, neighbours overlap, and each sponsor gets at most three projects. */
function clusters(draw: Draws, size: number): Body {
  const ids = named("P", size);
  const projects = ids.map((id) => {
    const budget = draw.cost();
    return { id, costs: { budget }, values: draw.values(budget, 0.5, 1.5) };
  });
  const interactions = named("link", size).map((id, at) =>
    at % 2 === 0
      ? { id, projects: draw.some(6, ids), min: 3, max: 5, values: draw.values(300, 0.5, 2) }
      : { id, projects: draw.some(2, ids), values: draw.values(200, -2, 0) },
  );
  const rules: Rules = named("", Math.ceil(size / 8)).map(() => ({
    type: "atMost",
    count: 3,
    projects: draw.some(10, ids),
  }));
  return { resources: [{ id: "budget", max: 25 * size }], projects, interactions, rules };
}

/** Four grants must each be spent to within 1%, and each site takes at most one of five designs. */
function grants(draw: Draws, size: number): Body {
  const funds = named("grant", 4);
  const sites = named("site", Math.ceil(size / 5)).map((site) => named(`${site}-design`, 5));
  const projects = sites.flat().map((id) => {
    const costs = Object.fromEntries(funds.map((fund) => [fund, draw.next() < 0.5 ? 0 : draw.cost()]));
    return { id, costs, values: draw.values(sumOf(Object.values(costs)) + 50, 0.8, 1.2) };
  });
  const rules: Rules = sites.map((designs) => ({ type: "atMost", count: 1, projects: designs }));
  return { resources: funds.map((id) => ({ id, max: 8 * size, min: "99%" })), projects, rules };
}

/** Sixteen regions and eight categories must each get a fair part of the budget, though some regions' projects are worth far more. */
function quotas(draw: Draws, size: number): Body {
  const projects = named("P", size).map((id, at) => {
    const budget = draw.cost();
    const groups = { region: `region${1 + (at % 16)}`, category: `category${1 + draw.below(8)}` };
    return { id, costs: { budget }, groups, values: draw.values(budget * (1 + (at % 4)), 0.3, 2.3) };
  });
  const shares = [
    { resource: "budget", by: "region", min: "5%", max: "7.5%" },
    { resource: "budget", by: "category", min: "11%", max: "14%" },
  ];
  return { resources: [{ id: "budget", max: 35 * size }], projects, shares };
}

/** Each project needs a few of sixty teams, and every team has time for under a third of what it is asked for. */
function teams(draw: Draws, size: number): Body {
  const ids = named("team", 60);
  const projects = named("P", size).map((id) => {
    const needed = draw.some(draw.between(3, 8), ids);
    const costs = Object.fromEntries(ids.map((team) => [team, needed.includes(team) ? draw.between(1, 30) : 0]));
    return { id, costs, values: draw.values(sumOf(Object.values(costs)), 8, 12) };
  });
  const resources = ids.map((id) => ({ id, max: Math.round(0.3 * sumOf(projects.map(({ costs }) => costs[id]))) }));
  return { resources, projects };
}

/** Every stretch of a ring road must be in exactly one contract. Few choices of contracts do that, and three are planted. */
function contracts(draw: Draws, size: number): Body {
  const stretches = named("stretch", Math.max(14, Math.round(size / 10)));
  const lots: string[][] = [];
  for (let planted = 0; planted < 3; planted++) {
    const left = stretches.map((id, at) => ({ id, place: at + 12 * draw.next() })).sort((a, b) => a.place - b.place);
    while (left.length > 0) lots.push(left.splice(0, draw.between(2, 5)).map(({ id }) => id));
  }
  while (lots.length < size) {
    const from = draw.below(stretches.length);
    lots.push(draw.some(draw.between(2, 5), [...stretches, ...stretches].slice(from, from + 14)));
  }
  const projects = lots.map((lot, at) => ({
    id: `P${at + 1}`,
    costs: { budget: lot.length * draw.between(50, 150) },
    values: draw.values(100 * lot.length, 0.5, 1.5),
  }));
  const rules: Rules = stretches.map((stretch) => ({
    type: "exactly",
    count: 1,
    projects: projects.filter((_, at) => lots[at].includes(stretch)).map(({ id }) => id),
  }));
  return { resources: [{ id: "budget", max: 100 * stretches.length }], projects, rules };
}

/** A ten-year capital plan: spending profiles, two limits a year, options, and projects that wait for others. */
function capital(draw: Draws, size: number): Body {
  const ids = named("P", size);
  const periods = Array.from({ length: 10 }, (_, year) => String(2027 + year));
  const projects = ids.map((id, at) => {
    const spending = named("", draw.between(1, 4)).map(() => draw.cost());
    const atScale = (scale: number): Pick<Body["projects"][number], "costs" | "values"> => ({
      costs: {
        money: spending.map((cost) => Math.round(scale * cost)),
        crews: spending.map(() => draw.between(scale, 8 * scale)),
      },
      values: draw.values(Math.sqrt(scale) * sumOf(spending), 0.6, 3),
    });
    return at % 5 > 0
      ? { id, ...atScale(1) }
      : {
          id,
          options: [
            { id: "repair", ...atScale(0.5) },
            { id: "replace", ...atScale(1.5) },
          ],
        };
  });
  const rules = ids.flatMap((project, at): Rules =>
    at % 4 === 3 ? [{ type: "after", project, projects: draw.some(1, ids.slice(0, at)) }] : [],
  );
  const resources = [
    { id: "money", max: periods.map(() => 18 * size), carryOver: true },
    { id: "crews", max: periods.map(() => Math.round(0.5 * size)) },
  ];
  return { periods, resources, projects, rules };
}

const BODIES = { depots, hazards, corridors, clusters, grants, quotas, teams, contracts, capital };
export type Family = keyof typeof BODIES | keyof typeof CLASSICS;
/** Structures that real portfolios have, and the hard problems of the literature. */
export const FAMILIES = Object.keys(BODIES) as Family[];
export const CLASSIC_FAMILIES = Object.keys(CLASSICS) as Family[];

/** An invented instance of about `size` projects. */
export function generate(family: Family, seed: number, size: number, objectiveCount: number): InstanceInput {
  const draw = new Draws(seed);
  draw.objectiveIds = named("f", objectiveCount);
  const body = { ...BODIES, ...CLASSICS }[family](draw, size);
  const objectives = draw.objectiveIds.map((id) => ({
    id,
    weight: draw.between(1, 5),
    ...(body.periods && { discount: "5%" }),
  }));
  return { version: 1, name: `${family}, ${size} projects`, objectives, ...body };
}
