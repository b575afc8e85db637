import { type Instance, own, type Project } from "./instance.ts";

/** A list of projects, and what is known of their ids. */
export interface Identified extends Pick<Instance, "projects" | "rowIds"> {
  /** Of an earlier list, where that has been settled: by a project's id there, its id today, or null if it has gone. */
  successors?: Record<string, string | null>;
}

/** An earlier project, and one of today's. */
export type Pair = [was: Project, is: Project];

/** Projects that are alike in some way: the earlier ones, and today's. */
type Alike = [were: Project[], are: Project[]];

/**
 * Finds each earlier project among today's. Where both have a given id, that alone decides. A row number moves when a row
 * is added or the sheet is sorted, so any other goes by its name, with its amounts and groups to tell namesakes apart.
 * An unclear pair is not matched, nor is one that is said to be `apart`.
 */
export function matchProjects(before: Identified, today: Identified, apart: Pair[] = []): Map<Project, Project> {
  return new Matching(before, today, apart).matches;
}

/**
 * The pairs that may be one project or two: the same amounts under a new name, and namesakes that cannot be told apart.
 * No project is in two of them. One that is said to be `apart` from its likeliest partner is paired with the next.
 */
export function unclearPairs(before: Identified, today: Identified, apart: Pair[] = []): Pair[] {
  return new Matching(before, today, apart).unclear();
}

/** Tells whether an id is the user's own, and so means the same project in any other file. */
export function givenIdsOf({ rowIds = [] }: Pick<Instance, "rowIds">): (id: string) => boolean {
  const standIns = new Set(rowIds === true ? [] : rowIds);
  return (id) => rowIds !== true && !standIns.has(id);
}

/** What a project costs and gives, as text that is the same whatever the order of the columns. */
export function amountsOf(project: Project, counts: (measure: string) => boolean = () => true): string {
  const parts = [project, ...(project.options ?? [])];
  return JSON.stringify(
    parts.map(({ values, costs, recurring }) =>
      [values, costs, recurring].map((amounts) => inOrder(amounts).filter(([measure]) => counts(measure))),
    ),
  );
}

class Matching {
  readonly matches = new Map<Project, Project>();
  /** Those that are still to be matched. */
  private readonly were: Set<Project>;
  private readonly are: Set<Project>;
  private readonly apart: Set<string>;
  private readonly wasGiven: (id: string) => boolean;
  private readonly isGiven: (id: string) => boolean;
  private readonly amountsOf: (project: Project) => string;

  constructor(before: Identified, today: Identified, apart: Pair[]) {
    this.apart = new Set(apart.map(keyOf));
    this.were = new Set(before.projects);
    this.are = new Set(today.projects);
    this.wasGiven = givenIdsOf(before);
    this.isGiven = givenIdsOf(today);
    // A column that only one of the lists has says nothing of which project is which.
    const [former, present] = [before, today].map(({ projects }) => measuresOf(projects.at(0)));
    this.amountsOf = (project) => amountsOf(project, (measure) => former.has(measure) === present.has(measure));

    this.matchIds(before, today);
    if (before.rowIds === undefined && today.rowIds === undefined) return;
    // Work that had already left the file must not make its namesakes unclear, so it comes second. A name alone does not
    // bring it back, since next year's work may well have that name too.
    const unlisted = [...this.were].filter(
      ({ past, status }) => past?.isUnlisted && (status === "done" || status === "excluded"),
    );
    for (const was of unlisted) this.were.delete(was);
    this.matchNamesAndAmounts();
    this.matchSingles((project) => nameOf(project) && [nameOf(project), detailsOf(project)]);
    this.matchSingles(nameOf);
    for (const was of unlisted) this.were.add(was);
    if (unlisted.length > 0) this.matchNamesAndAmounts();
  }

  unclear(): Pair[] {
    const likenesses: ((project: Project) => unknown)[] = [
      (project) => [nameOf(project), this.amountsOf(project)],
      nameOf,
      (project) => (hasAmounts(project) ? [project.id, this.amountsOf(project)] : undefined),
      (project) => (hasAmounts(project) ? this.amountsOf(project) : undefined),
      (project) => (nameOf(project) === undefined ? project.id : undefined),
    ];
    const pairs: Pair[] = [];
    for (const likeness of likenesses) {
      for (const [were, are] of this.alike(likeness)) {
        const free = new Set(are);
        for (const was of were) {
          const is = firstOf(free, (each) => this.mayBe(was, each));
          if (!is) continue;
          free.delete(is);
          this.settle(was, is);
          pairs.push([was, is]);
        }
      }
    }
    return pairs;
  }

  private matchIds({ projects, successors }: Identified, today: Identified): void {
    const byId = new Map(today.projects.map((project) => [project.id, project]));
    for (const was of projects) {
      const settled = own(successors, was.id);
      const is = settled === null ? undefined : byId.get(settled ?? was.id);
      if (is && (settled !== undefined || this.areGiven(was, is))) this.match(was, is);
      else if (settled !== undefined) this.were.delete(was);
    }
  }

  private matchNamesAndAmounts(): void {
    this.matchTwins((project) => [nameOf(project), this.amountsOf(project), detailsOf(project)]);
    this.matchTwins((project) => [nameOf(project), this.amountsOf(project)]);
  }

  /** Of projects that are alike in all, any may stand for another. But if there are now fewer, it matters which has gone. */
  private matchTwins(likeness: (project: Project) => unknown): void {
    for (const [were, are] of this.alike(likeness))
      if (were.length <= are.length) were.forEach((was, at) => this.mayBe(was, are[at]) && this.match(was, are[at]));
  }

  private matchSingles(likeness: (project: Project) => unknown): void {
    for (const [were, are] of this.alike(likeness))
      if (were.length === 1 && are.length === 1 && this.mayBe(were[0], are[0])) this.match(were[0], are[0]);
  }

  /** Two given ids leave nothing to be found out. */
  private areGiven(was: Project, is: Project): boolean {
    return this.wasGiven(was.id) && this.isGiven(is.id);
  }

  private mayBe(was: Project, is: Project): boolean {
    return !this.areGiven(was, is) && !this.apart.has(keyOf([was, is]));
  }

  /** Gathers the projects that are still to be matched. One whose likeness is undefined is like no other. */
  private alike(likeness: (project: Project) => unknown): Alike[] {
    const gathered = new Map<string, Alike>();
    [this.were, this.are].forEach((projects, side) => {
      for (const project of projects) {
        const key = JSON.stringify(likeness(project)) as string | undefined;
        if (key === undefined) continue;
        if (!gathered.has(key)) gathered.set(key, [[], []]);
        gathered.get(key)?.[side].push(project);
      }
    });
    return [...gathered.values()].filter(
      ([were, are]) => were.some(({ id }) => !this.wasGiven(id)) || are.some(({ id }) => !this.isGiven(id)),
    );
  }

  private match(was: Project, is: Project): void {
    if (this.are.has(is)) this.matches.set(was, is);
    this.settle(was, is);
  }

  private settle(was: Project, is: Project): void {
    this.were.delete(was);
    this.are.delete(is);
  }
}

/** The reader calls a row without a name "Row 7", and puts "row 7" for a blank id and "X (row 7)" for a repeated one. */
function nameOf({ id, name }: Project): string | undefined {
  const label = name?.trim() || id.replace(/ \(row \d+\)$/, "");
  return /^row \d+$/i.test(label) ? undefined : label.toLowerCase().replace(/\s+/g, " ");
}

function keyOf([was, is]: Pair): string {
  return JSON.stringify([was.id, is.id]);
}

function hasAmounts(project: Project): boolean {
  return measuresOf(project).size > 0;
}

function detailsOf({ groups, description }: Project): unknown {
  return [inOrder(groups), description];
}

function measuresOf(project: Project | undefined): Set<string> {
  return new Set(Object.keys({ ...project?.values, ...project?.costs }));
}

function inOrder(record: object = {}): [string, unknown][] {
  return Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1));
}

function firstOf<Item>(items: Iterable<Item>, passes: (item: Item) => boolean): Item | undefined {
  for (const item of items) if (passes(item)) return item;
  return undefined;
}
