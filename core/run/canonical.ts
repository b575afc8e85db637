import type { Instance } from "../instance/instance.ts";
import { textOf } from "../instance/text-of.ts";
import { decisionsOf } from "../model/decisions.ts";
import { decodeBits, encodeBits, fundedOnlyIn } from "../model/portfolio.ts";

/**
 * An instance with its rows in an order that depends only on what they say. The search and the reducer work on this, so sorting
 * a spreadsheet changes no decision. Archives and results stay in the file's order.
 */
export interface Canonical {
  instance: Instance;
  /** These translate an encoded portfolio. */
  fromFile: (text: string) => string;
  toFile: (text: string) => string;
}

const known = new WeakMap<Instance, Canonical>();

export function canonical(given: Instance): Canonical {
  const value = known.get(given) ?? translation(given, given.search.algorithm === "published" ? given : sorted(given));
  known.set(given, value);
  return value;
}

/** Ids may be row numbers, so they decide only between projects that are alike in all else. */
function sorted(instance: Instance): Instance {
  const projects = sortedBy(instance.projects, ({ id, baseline: _baseline, name, description, ...rest }) => [
    textOf(rest),
    name ?? "",
    description ?? "",
    id,
  ]);
  const place = new Map(projects.map(({ id }, j) => [id, j]));
  const placesOf = (ids: string[]): string => String(ids.map((id) => place.get(id)));
  return {
    ...instance,
    projects,
    interactions: sortedBy(instance.interactions, ({ id, name: _name, projects: ids, ...rest }) => [
      placesOf(ids),
      textOf(rest),
      id,
    ]),
    rules: sortedBy(instance.rules, (rule) => [
      placesOf("project" in rule ? [rule.project, ...rule.projects] : rule.projects),
      textOf({ ...rule, project: "", projects: [] }),
    ]),
    shares: sortedBy(instance.shares, (share) => [textOf(share)]),
  };
}

function sortedBy<Item>(items: Item[], keysOf: (item: Item) => string[]): Item[] {
  return items
    .map((item) => ({ item, key: keysOf(item).join("\0") }))
    .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0))
    .map(({ item }) => item);
}

function translation(given: Instance, instance: Instance): Canonical {
  const { first, count } = decisionsOf(given);
  const rowOf = new Map(given.projects.map((project, j) => [project, j]));
  const [inFile, inOrder] = [new Int32Array(count), new Int32Array(count)];
  let next = 0;
  for (const project of instance.projects) {
    const row = rowOf.get(project) ?? 0;
    for (let decision = first[row]; decision < first[row + 1]; decision++) inOrder[(inFile[next] = decision)] = next++;
  }
  const none = new Uint8Array((count + 7) >> 3);
  const through =
    (places: Int32Array) =>
    (text: string): string => {
      const bits = none.slice();
      for (const decision of fundedOnlyIn(decodeBits(text), none))
        if (decision < count) bits[places[decision] >> 3] |= 1 << (places[decision] & 7);
      return encodeBits(bits);
    };
  return { instance, fromFile: through(inOrder), toFile: through(inFile) };
}
