import { type Instance, own } from "../../core/instance/instance.ts";
import { capitalised } from "../../core/instance/message.ts";
import { folded } from "../../core/setup/text.ts";
import { closeness } from "../../core/view/close-calls.ts";
import { groupKeys } from "../../core/view/groups.ts";
import { treatmentOf } from "../../core/view/projects.ts";
import { costResourceOf } from "../../core/view/totals.ts";
import type { Page } from "./context.ts";

export interface Filter {
  /** As links hold it. */
  id: string;
  title: string;
  holds: (project: number) => boolean;
}

export function filtersOf(page: Page): Filter[] {
  const { data, plan } = page;
  const { instance, analysis, frontCount } = data;
  const support = (j: number): number => analysis.projects[j].coreIndex;
  const isChanged = (j: number): boolean => treatmentOf(page, plan, j).isChange;
  const isDone = (j: number): boolean => instance.projects[j].status === "done";
  const contests: Filter[] = [
    { id: "contested", title: "Contested", holds: (j) => support(j) > 0 && support(j) < 1 },
    { id: "always", title: "In every best plan found", holds: (j) => support(j) === 1 },
    { id: "never", title: "In none found", holds: (j) => support(j) === 0 && !isDone(j) },
  ];
  return [
    { id: "", title: "All", holds: () => true },
    { id: "funded", title: "Funded", holds: (j) => plan.funded[j] === 1 },
    { id: "unfunded", title: "Not funded", holds: (j) => plan.funded[j] === 0 && !isDone(j) },
    ...(instance.projects.some((_, j) => isDone(j)) ? [{ id: "done", title: "Done", holds: isDone }] : []),
    ...(analysis.baseline ? [{ id: "changed", title: "Changed from today", holds: isChanged }] : []),
    ...(frontCount > 1 ? contests : []),
  ];
}

export interface Grouping {
  id: string;
  title: string;
  groupOf: (project: number) => string;
}

export function groupingsOf({ data, plan }: Page): Grouping[] {
  const { instance } = data;
  const unfunded = (j: number): string => (instance.projects[j].status === "done" ? "Done" : "Not funded");
  const startOf = (j: number): string => own(plan.choices, instance.projects[j].id)?.start ?? unfunded(j);
  return [
    ...groupKeys(instance).map((by): Grouping => ({
      id: `group.${by}`,
      title: capitalised(by),
      groupOf: (j) => own(instance.projects[j].groups, by) || `No ${by}`,
    })),
    ...(instance.periods ? [{ id: "start", title: "Start", groupOf: startOf }] : []),
    { id: "decision", title: "Decision", groupOf: (j) => (plan.funded[j] ? "Funded" : unfunded(j)) },
  ];
}

/** The funded projects, by start and dearest first, and then the others, from the closest call. */
export function plainOrder(page: Page): number[] {
  const { plan, decisions } = page;
  const start = (j: number): number => plan.funded[j] * decisions.startOf[plan.decisionOf[j]];
  const { id } = costResourceOf(plan.instance);
  const keys = plan.amounts.map(({ costs }, j) => (plan.funded[j] ? -costs[id] : closeness(page, j)));
  return [...keys.keys()].sort((a, b) => plan.funded[b] - plan.funded[a] || start(a) - start(b) || keys[a] - keys[b]);
}

const haystacks = new WeakMap<Instance, string[]>();

/** Those of the rows that hold every word of the query in their id, name or groups. */
export function matching(instance: Instance, rows: number[], query: string = ""): number[] {
  const words = query.split(/\s+/).filter(Boolean).map(folded);
  if (words.length === 0) return rows;
  const texts =
    haystacks.get(instance) ??
    instance.projects.map(({ id, name, groups }) => folded([id, name, ...Object.values(groups ?? {})].join("|")));
  haystacks.set(instance, texts);
  return rows.filter((j) => words.every((word) => texts[j].includes(word)));
}
