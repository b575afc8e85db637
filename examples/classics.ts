import { sumOf } from "../core/instance/amounts.ts";
import { type Body, type Draws, named, type Rules } from "./draws.ts";

/** A set-union knapsack, to the design of He and others (2018): projects cost only the facilities that they share. */
function unions(draw: Draws, size: number): Body {
  const ids = named("P", size);
  const [density, room] = draw.next() < 0.5 ? [0.1, 0.75] : [0.15, 0.85];
  const interactions = named("facility", size).map((id) => {
    const users = ids.filter(() => draw.next() < density);
    return {
      id,
      projects: users.length > 1 ? users : draw.some(2, ids),
      min: 1,
      costs: { budget: draw.between(10, 330) },
    };
  });
  const projects = ids.map((id) => ({ id, costs: { budget: 0 }, values: draw.values(1, 20, 520) }));
  const max = Math.round(room * sumOf(interactions.map(({ costs }) => costs.budget)));
  return { resources: [{ id: "budget", max }], projects, interactions };
}

/** A knapsack with conflicts, to the design of Hifi and Michrafy (2006): value follows cost closely, and many pairs clash. */
function clashes(draw: Draws, size: number): Body {
  const ids = named("P", size);
  const density = draw.between(50, 120) / size;
  const projects = ids.map((id) => {
    const budget = draw.between(1, 100);
    return { id, costs: { budget }, values: draw.values(budget + 10, 1, 1) };
  });
  const rules = ids.flatMap((id, at): Rules => {
    const clashing = ids.slice(0, at).filter(() => draw.next() < density);
    return clashing.map((other) => ({ type: "atMost", count: 1, projects: [other, id] }));
  });
  return { resources: [{ id: "budget", max: Math.min(1800, 10 * size) }], projects, rules };
}

/** A multi-demand knapsack, to the design of Cappanera and Trubian (2005): as many floors as ceilings, on every project. */
function floors(draw: Draws, size: number): Body {
  const count = Math.min(30, Math.ceil(size / 15));
  const [ceilings, demands] = [named("ceiling", count), named("floor", count)];
  const projects = named("P", size).map((id) => {
    const costs = Object.fromEntries([...ceilings, ...demands].map((limit) => [limit, draw.between(1, 1000)]));
    const meanOf = (limits: string[]): number => sumOf(limits.map((limit) => costs[limit])) / count;
    const least = 220 + meanOf(ceilings) - meanOf(demands);
    return { id, costs, values: draw.values(1, least, least + 500) };
  });
  const quarterOf = (limit: string): number => Math.round(sumOf(projects.map(({ costs }) => costs[limit])) / 4);
  const resources = [
    ...ceilings.map((id) => ({ id, max: quarterOf(id) })),
    ...demands.map((id) => ({ id, min: quarterOf(id), max: 4 * quarterOf(id) })),
  ];
  return { resources, projects };
}

/** Single-source facility location, to the design of Delmaire and others (1999): each customer goes whole to one open site. */
function facilities(draw: Draws, size: number): Body {
  const sites = named("site", Math.max(3, Math.round(size / 3)));
  const built = sites.map((id) => ({
    id,
    costs: { [id]: -draw.between(20, 210) },
    values: draw.values(-1, 250, 2150),
  }));
  const served = named("customer", size - sites.length).map((id) => {
    const demand = draw.between(10, 29);
    const options = sites.map((site) => ({ id: site, costs: { [site]: demand }, values: draw.values(-1, 1, 100) }));
    return { id, status: "mandatory" as const, options };
  });
  return { resources: sites.map((id) => ({ id, max: 0 })), projects: [...built, ...served] };
}

export const CLASSICS = { unions, clashes, floors, facilities };
