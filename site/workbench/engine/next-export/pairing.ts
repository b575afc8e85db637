import type { Project } from "../../../../core/instance/instance.ts";
import { type Identified, matchProjects, type Pair, unclearPairs } from "../../../../core/instance/matching.ts";
import { type Export, isLeftOut } from "./export.ts";

/** What the user has said of an unclear pair, by its ids in the two exports. */
export interface Verdict {
  was: string;
  is: string;
  isSame: boolean;
  /** The earlier project is none of today's, so no other is to be offered for it. */
  isFinal?: boolean;
}

export interface Pairing {
  matches: Map<Project, Project>;
  /** Those that have been answered, and then those that are still open. Until then they count as two projects. */
  unclear: { pair: Pair; isSame?: boolean }[];
}

/** Finds each row of the former export in the next. */
export function pairingOf(before: Export, after: Export, verdicts: Verdict[]): Pairing {
  const settled = verdicts.flatMap(({ was, is, isSame, isFinal }) =>
    isSame || isFinal ? [[was, isSame ? is : null] as const] : [],
  );
  // A row that is left out may be a namesake of one that is not, and has no amounts to tell them apart, so it comes second.
  const listed = (side: Export): Identified => ({
    ...side,
    projects: side.projects.filter((project) => !isLeftOut(side, project)),
  });
  const first = matchProjects({ ...listed(before), successors: Object.fromEntries(settled) }, listed(after));
  const successors = Object.fromEntries([...[...first].map(([was, is]) => [was.id, is.id] as const), ...settled]);
  const former = { ...before, successors };

  const [were, are] = [before, after].map(({ projects }) => new Map(projects.map((each) => [each.id, each])));
  const answered = verdicts.flatMap(({ isSame, ...ids }) => {
    const [was, is] = [were.get(ids.was), are.get(ids.is)];
    return was && is ? [{ pair: [was, is] satisfies Pair, isSame }] : [];
  });
  const apart = answered.flatMap(({ pair, isSame }) => (isSame ? [] : [pair]));
  const open = unclearPairs(former, after, apart).filter(
    ([was, is]) => !isLeftOut(before, was) || !isLeftOut(after, is),
  );
  return { matches: matchProjects(former, after), unclear: [...answered, ...open.map((pair) => ({ pair }))] };
}
