import { type Instance, isCarriedOut, progressOf, type Rule } from "../instance/instance.ts";
import { standingsOf } from "../instance/standing.ts";
import { projectIndex } from "./decisions.ts";

/** Whether a rule makes one project need every one of some others. */
export function needsAll(rule: Rule): rule is Extract<Rule, { project: string }> {
  return "project" in rule && !("count" in rule && (rule.count ?? Infinity) < rule.projects.length);
}

/** Follows the rules by which to fund one project is to fund others. Projects go by their places. */
export class MustDos {
  /** The projects that every plan must fund: by their standing, or because one of those needs them. */
  readonly all: Set<number>;
  private readonly instance: Instance;
  private readonly needs = new Map<number, number[]>();

  constructor(instance: Instance) {
    const { projects, rules } = instance;
    const standings = standingsOf(instance);
    const indexOf = projectIndex(instance);
    const need = (j: number, others: number[]): void =>
      void this.needs.set(j, [...(this.needs.get(j) ?? []), ...others.filter((other) => !standings[other])]);
    for (const rule of rules) {
      const members = rule.projects.map(indexOf);
      if (needsAll(rule)) need(indexOf(rule.project), members);
      if (rule.type !== "together") continue;
      // Through one that is free, each member reaches all the others.
      const hub = members.find((j) => !standings[j]);
      if (hub !== undefined) for (const j of members) need(j, j === hub ? members : [hub]);
    }
    this.instance = instance;
    this.all = new Set();
    const owed = projects.flatMap((project, j) => (isCarriedOut(project) ? (this.needs.get(j) ?? []) : []));
    this.all = this.following([...standings.flatMap((standing, j) => (standing?.fund ? j : [])), ...owed], Infinity);
  }

  /** The nearest so many of the projects that one brings with it, other than the must-dos. */
  requiredBy(project: number, most: number): number[] {
    return [...this.following([project], most + 1)].slice(1);
  }

  private following(first: number[], most: number): Set<number> {
    const found = new Set(first);
    for (const j of found) {
      // Work that has begun has met its prerequisites, as far as these sums are concerned.
      for (const other of progressOf(this.instance.projects[j]) ? [] : (this.needs.get(j) ?? [])) {
        if (found.size >= most) return found;
        if (!this.all.has(other)) found.add(other);
      }
    }
    return found;
  }
}
