import { type Instance, type Interaction, isCarriedOut, progressOf, type Rule } from "../instance/instance.ts";
import { type Decisions, decisionsOfProject, projectIndex } from "./decisions.ts";
import { periodsSince } from "./past.ts";
import { precedencesOf } from "./precedence.ts";

/** min ≤ Σ amount · [decision is taken] ≤ max, in whole numbers. */
export interface RuleRow {
  items: number[];
  amounts: number[];
  min?: number;
  max?: number;
}

/** Writes a rule as linear rows. A project that is done counts as funded, so it leaves the rows and moves their bounds. */
export function ruleWriter(instance: Instance, decisions: Decisions): (rule: Rule) => RuleRow[] {
  const { projects } = instance;
  const indexOf = projectIndex(instance);
  const waysOf = (project: number): number[] => decisionsOfProject(decisions, project);
  const counting = (members: number[], min?: number, max?: number): RuleRow => {
    const items = members.flatMap(waysOf);
    return { items, amounts: items.map(() => 1), min, max };
  };
  const difference = (these: number[], those: number[], times: number = 1): RuleRow => ({
    items: [...these, ...those],
    amounts: [...these.map(() => times), ...those.map(() => -1)],
    max: 0,
  });
  const needing = (project: number, members: number[], count: number): RuleRow[] => {
    const others = members.filter((other) => other !== project);
    const needed = count - (members.length - others.length);
    if (needed === others.length) return others.map((other) => difference(waysOf(project), waysOf(other)));
    return needed > 0 ? [difference(waysOf(project), others.flatMap(waysOf), needed)] : [];
  };

  const atMost = (max: number, items: number[]): RuleRow[] =>
    items.length > max ? [{ items, amounts: items.map(() => 1), max }] : [];
  /** A lag outlasts the project that it follows. */
  const afterFinished = (project: number, members: number[], lag: number = 0): RuleRow[] => {
    const ends = members.flatMap((j) => (isCarriedOut(projects[j]) ? -(projects[j].past?.endedAgo ?? 0) : []));
    return atMost(
      0,
      waysOf(project).filter((way) => ends.some((end) => decisions.startOf[way] < end + lag)),
    );
  };
  /** Work that began under an overlap still needs the others to end in time. Where none can by now, the facts come first. */
  const inTimeForBegun = (project: number, members: number[], lag: number = 0): RuleRow[] => {
    const { past, status } = projects[project];
    if (past?.start === undefined || past.wasUnderway) return [];
    const start = -periodsSince(instance, past.start);
    return members.flatMap((before) => {
      const late = waysOf(before).filter((way) => decisions.endOf[way] + lag > start);
      if (late.length === waysOf(before).length) return [];
      return status === "done" ? atMost(0, late) : atMost(1, [...waysOf(project), ...late]);
    });
  };

  return (rule) => {
    const open = rule.projects.map(indexOf).filter((j) => projects[j].status !== "done");
    const done = rule.projects.length - open.length;
    if (rule.type === "together") {
      if (done > 0) return open.map((project) => counting([project], 1));
      return needing(open[0], open, open.length).map((row) => ({ ...row, min: 0 }));
    }
    if (!("project" in rule)) {
      const left = rule.count - done;
      return [counting(open, rule.type === "atMost" ? undefined : left, rule.type === "atLeast" ? undefined : left)];
    }
    const project = indexOf(rule.project);
    const count = (rule.type === "requires" && rule.count !== undefined ? rule.count : rule.projects.length) - done;
    if (isCarriedOut(projects[project]))
      return [
        ...(count > 0 ? [counting(open, count)] : []),
        ...(rule.type === "after" ? inTimeForBegun(project, open, rule.lag) : []),
      ];
    if (projects[project].status === "done") return [];
    if (rule.type === "requires") return needing(project, open, count);
    if (progressOf(projects[project]))
      return [...needing(project, open, count), ...inTimeForBegun(project, open, rule.lag)];
    return [
      ...open
        .flatMap((before) => precedencesOf(decisions, project, before, rule.lag ?? 0))
        .map(({ started, inTime }) => difference(started, inTime)),
      ...afterFinished(project, rule.projects.map(indexOf), rule.lag),
    ];
  };
}

/**
 * When each interaction is active, by its members that are not done. One that done projects make active by themselves
 * has had its effect, unless a roll has found that something is left of it. One that they have taken past its max never will
 * have any. Those wait for a done project, in vain.
 */
export function bandsOf({ projects, interactions }: Instance): Pick<Interaction, "projects" | "min" | "max">[] {
  const done = new Set(projects.filter(({ status }) => status === "done").map(({ id }) => id));
  if (done.size === 0) return interactions;
  return interactions.map(({ projects: members, min, max, past }) => {
    const settled = members.filter((id) => done.has(id));
    const goesOn = past?.start !== undefined && past.doneBy === undefined && settled.length <= max;
    if (settled.length > 0 && settled.length >= min && !goesOn) return { projects: [settled[0]], min: 1, max: 1 };
    const open = members.filter((id) => !done.has(id));
    return {
      projects: open.length > 0 ? open : [settled[0]],
      min: Math.max(0, min - settled.length),
      max: max - settled.length,
    };
  });
}
