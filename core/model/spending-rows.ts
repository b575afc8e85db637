import { groupsOf, type Instance, own, type Project } from "../instance/instance.ts";
import { standingsOf } from "../instance/standing.ts";
import { confidenceOf, settledSums } from "./confidence.ts";
import { addTerm, type Constraint, type Source } from "./constraint.ts";
import { type Amount, exactSum, minus, nearestNumber, plus } from "./decimal.ts";
import type { Decisions } from "./decisions.ts";
import { begunWork, doneWork, Ledger, type Work } from "./ledger.ts";
import { type Limit, limitsOf, shareLimitsOf, type Span, spentWithin } from "./limits.ts";
import { lookbackOf, periodsSince, spentBy } from "./past.ts";

/** Items, numbered from `first`, that spend the same list from each of their starts. An interaction has no project. */
interface Spender {
  project?: Project;
  first: number;
  starts: number[];
  spending: Amount[];
}

/** Writes the limits on one resource as constraints, with its ledger's amounts. */
export class SpendingRows {
  private readonly instance: Instance;
  private readonly decisions: Decisions;
  private readonly index: number;
  private readonly ledger: Ledger;
  private readonly spenders: Spender[];
  /** The work that is done and costs something to run. */
  private readonly running: Work[];

  constructor(instance: Instance, decisions: Decisions, index: number) {
    this.instance = instance;
    this.decisions = decisions;
    this.index = index;
    this.ledger = new Ledger(instance, instance.resources[index]);
    this.spenders = spendersOf(instance, decisions, this.ledger);
    this.running = doneWork(instance).filter((work) => this.ledger.upkeepOf(work).length > 0);
  }

  /** The first is the total, which is reported and breaks ties even where it has no bound. */
  ofResource(): Constraint[] {
    const limits = limitsOf(this.instance, this.ledger.resource);
    return this.rowsOf({ kind: "resource", index: this.index }, limits, this.spenders, this.running);
  }

  /** The same rows as the resource's confidence has them, or none. */
  withConfidence(rows: Constraint[]): Constraint[] {
    const { instance, decisions, ledger, running } = this;
    const { resource } = ledger;
    if (resource.confidence === undefined) return [];
    // Spending that is only taken to have gone as planned is as unsure as it was, and moves with what is left of its project.
    const begun = begunWork(instance).filter(({ project }) => own(project.past?.spent, ledger.id));
    const settled = [...new Map([...running, ...begun].map((work) => [work.project, work])).values()];
    const confidence = confidenceOf(ledger, decisions, decisions.count + instance.interactions.length, settled);
    if (!confidence) return [];
    const standings = new Map(instance.projects.map((project, j) => [project, standingsOf(instance)[j]]));
    return rows.map((row) => {
      const span = row.source as Span;
      const lookback =
        span.period === undefined || span.cumulative
          ? lookbackOf(instance, resource, span.cumulative ? "saved" : "max")
          : 0;
      const atStake = (work: Work): number => {
        const { project } = work;
        const isOn = standings.get(project)?.fund;
        const toCome = project.status === "done" ? ledger.upkeepOf(work) : isOn ? ledger.spendingOf(work) : [];
        const isReported = own(project.actual?.spent, ledger.id) !== undefined;
        const unreported = isReported ? periodsSince(instance, project.actual?.asOf) : Infinity;
        return nearestNumber(
          plus(spentWithin(span, toCome, 0), spentBy([project], resource, Math.min(lookback, unreported))),
        );
      };
      return { ...row, min: undefined, confidence: { ...confidence, settled: settledSums(ledger, settled, atStake) } };
    });
  }

  /** A share counts only the projects' own spending. */
  ofShare(index: number): Constraint[] {
    const { instance } = this;
    const share = instance.shares[index];
    const groups = share.group === undefined ? groupsOf(instance.projects, share.by) : [share.group];
    const byGroup = <Member extends { project?: Project }>(all: Member[]): Member[][] => {
      const members = new Map<string | undefined, Member[]>(groups.map((group) => [group, []]));
      for (const member of all) members.get(own(member.project?.groups, share.by))?.push(member);
      return [...members.values()];
    };
    const [spenders, running] = [byGroup(this.spenders), byGroup(this.running)];
    const begun = byGroup(instance.projects.flatMap((project) => (project.past ? { project } : [])));
    return groups.flatMap((group, at) => {
      const limits = shareLimitsOf(
        instance,
        this.ledger.resource,
        share,
        begun[at].map(({ project }) => project),
      );
      return this.rowsOf({ kind: "share", index, group }, limits, spenders[at], running[at]);
    });
  }

  private rowsOf(source: Source, limits: Limit[], spenders: Spender[], running: Work[]): Constraint[] {
    const upkeeps = running.map((work) => this.ledger.upkeepOf(work));
    const rows = limits.map(({ min, max, used, ...span }): Constraint => {
      const row = { source: { ...source, ...span }, items: [], amounts: [], min, max, ...(used && { used }) };
      if (upkeeps.length === 0) return row;
      const upkeep = exactSum(upkeeps.map((spending) => spentWithin(span, spending, 0)));
      return { ...row, min: min && minus(min, upkeep), max: max && minus(max, upkeep), upkeep };
    });
    const total = rows.find((_, at) => limits[at].period === undefined);
    const soFar = rows.filter((_, at) => limits[at].cumulative);
    const within = rows.filter((row, at) => row !== total && !limits[at].cumulative);
    for (const spender of spenders) {
      if (total) addTotal(total, spender);
      addByPeriod(within, spender, spender.spending);
      if (soFar.length > 0) addByPeriod(soFar, spender, runningTotals(spender.spending, soFar.length));
    }
    return rows;
  }
}

function spendersOf({ interactions }: Instance, { modes, count }: Decisions, ledger: Ledger): Spender[] {
  const spenders: Spender[] = [];
  for (const { project, option, first, starts } of modes) {
    const spendingFrom = (start: number): Amount[] => ledger.spendingOf({ project, option, start });
    if (ledger.isTimeless(project, option)) spenders.push({ project, first, starts, spending: spendingFrom(0) });
    else
      for (const [at, start] of starts.entries())
        spenders.push({ project, first: first + at, starts: [start], spending: spendingFrom(start) });
  }
  for (const [i, interaction] of interactions.entries())
    if (own(interaction.costs, ledger.id))
      spenders.push({ first: count + i, starts: [0], spending: ledger.sharedBy(interaction) });
  return spenders;
}

function addTotal(row: Constraint, { first, starts, spending }: Spender): void {
  const total = spending.reduce(plus, 0);
  for (let at = 0; at < starts.length; at++) addTerm(row, first + at, total);
}

/** `rows` has one for each period, and `amounts` run from the spender's start. */
function addByPeriod(rows: Constraint[], { first, starts }: Spender, amounts: Amount[]): void {
  starts.forEach((start, at) => {
    for (let t = start; t < Math.min(rows.length, start + amounts.length); t++)
      addTerm(rows[t], first + at, amounts[t - start]);
  });
}

function runningTotals(spending: Amount[], count: number): Amount[] {
  const totals: Amount[] = [];
  for (let t = 0; t < count; t++) totals.push(plus(totals.at(-1) ?? 0, spending[t] ?? 0));
  return totals;
}
