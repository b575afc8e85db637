// What the previous recommendation had done by today's first period, if it was carried out as planned.
import { type Interaction, own, progressOf, type Project, type ProjectPast, restOf } from "../instance/instance.ts";
import { durationOf, lifeLeftOf } from "../instance/timing.ts";
import { type Amount, nearestNumber } from "../model/decimal.ts";
import { doneWork, fundedWork, Ledger, type Work } from "../model/ledger.ts";
import { bandsOf } from "../model/rules.ts";
import { plannedIn01b5a87, saidOf } from "./compat/unrecorded.ts";
import { costsOf } from "./marks.ts";
import type { Passage } from "./passage.ts";

export type Planned = NonNullable<ProjectPast["planned"]>;
export type Timetable = NonNullable<NonNullable<Interaction["past"]>["planned"]>;
type Spent = Planned["spent"];

/** Answers for the previous instance's projects and interactions. */
export class PlannedPast {
  private readonly passage: Passage;
  private readonly ledgers: Ledger[];
  private readonly funded: Map<Project, Work>;
  private readonly active: Set<Interaction>;

  constructor(passage: Passage) {
    const { instance, recommended } = passage.previous;
    this.passage = passage;
    this.ledgers = instance.resources.flatMap((each) => (each.totalOf === undefined ? new Ledger(instance, each) : []));
    this.funded = new Map(fundedWork(instance, recommended).map((work) => [work.project, work]));
    const [ids, bands] = [new Set(recommended.projects), bandsOf(instance)];
    const isActive = ({ projects, min, max }: (typeof bands)[number]): boolean => {
      const count = projects.filter((id) => ids.has(id)).length;
      return count >= min && count <= max;
    };
    this.active = new Set(instance.interactions.filter((_, i) => isActive(bands[i])));
  }

  /** Undefined for a project that has not begun. */
  ofProject(was: Project): Planned | undefined {
    const { previous, passed, isRecorded, pastPeriods } = this.passage;
    if (passed === 0)
      return was.past
        ? was.past.planned
        : !isRecorded && pastPeriods.length > 0
          ? plannedIn01b5a87(previous.instance, was)
          : undefined;
    const said = was.past?.says ?? saidOf(previous.instance, was);
    if (was.status === "done" || was.past?.doneBy !== undefined) return { ...this.afterItsEnd(was), said };
    const work = this.funded.get(was);
    if (work && work.start < passed) return { ...this.inProgress(work), said };
    const progress = progressOf(was);
    if (!progress) return undefined;
    // It was stopped, so it stands where it stood.
    const { start, wasUnderway, rest } = was.past ?? {};
    const costs = costsOf(was, progress.option);
    return { start, wasUnderway, rest, ...progress, costs, spent: this.spentBy(was, () => []), said };
  }

  /** As if begun work keeps it active, which only today's marks can tell. */
  ofInteraction(was: Interaction): Timetable | undefined {
    const { passed, former } = this.passage;
    if (passed === 0) return was.past?.planned;
    const spent = this.spentBy(was, (ledger) => (this.active.has(was) ? ledger.sharedBy(was) : []));
    return { start: was.past?.start ?? former[0], spent };
  }

  /** The same where begun work did not keep it active. It has spent only what it had before an edit stopped it. */
  ofIdle(was: Interaction): Timetable {
    return { spent: was.past?.start === undefined ? this.spentBy(was, () => []) : {} };
  }

  private afterItsEnd(was: Project): Omit<Planned, "said"> {
    const { passed, former } = this.passage;
    const { start, wasUnderway, option, endedAgo, doneBy = former[0] } = was.past ?? {};
    const [work] = doneWork({ projects: [was] });
    const spent = this.spentBy(was, (ledger) => (work ? ledger.upkeepOf(work) : []));
    return {
      start,
      wasUnderway,
      option,
      spent,
      costs: costsOf(was, option),
      doneBy,
      endedAgo: endedAgo === undefined ? undefined : endedAgo + passed,
    };
  }

  private inProgress(work: Work): Omit<Planned, "said"> {
    const { passed, periods, former } = this.passage;
    const { project: was, option, start } = work;
    const [progress, rest, ran] = [progressOf(was), restOf(was), passed - start];
    const isFinished = ran >= lifeLeftOf(was, option);
    const later = (list: number[]): number[] => (list.length > ran ? list.slice(ran) : [0]);
    return {
      start: was.past?.start ?? former[start],
      wasUnderway: was.past?.start === undefined ? progress && true : was.past.wasUnderway,
      option: option?.id,
      spent: this.spentBy(was, (ledger) => [...Array<number>(start).fill(0), ...ledger.spendingOf(work)]),
      elapsed: (progress?.elapsed ?? 0) + ran,
      costs: costsOf(was, option?.id),
      ...(isFinished && { doneBy: periods[0], endedAgo: ran - durationOf(was, option) }),
      rest: rest && {
        costs: Object.fromEntries(Object.entries(rest.costs).map(([id, list]) => [id, later(list)])),
        duration: rest.duration - ran,
      },
    };
  }

  /** What is on record, and then the periods that have passed of a list that runs from the previous plan's first. */
  private spentBy({ past }: Project | Interaction, spending: (ledger: Ledger) => Amount[]): Spent {
    const lists = this.ledgers.flatMap((ledger): [string, number[]][] => {
      const since = spending(ledger);
      const all = [
        ...(own(past?.spent, ledger.id) ?? []),
        ...Array.from({ length: this.passage.passed }, (_, t) => nearestNumber(since[t] ?? 0)),
      ];
      return all.some(Boolean) ? [[ledger.id, all.slice(all.findIndex(Boolean))]] : [];
    });
    return Object.fromEntries(lists);
  }
}
