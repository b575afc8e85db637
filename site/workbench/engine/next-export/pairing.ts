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
  /** In the former export's order, so that an answer moves none. One that is still open counts as two projects. */
  unclear: { pair: Pair; isSame?: boolean }[];
}

/** Finds each row of the former export in the next. */
export function pairingOf(before: Export, after: Export, verdicts: Verdict[]): Pairing {
  const settled = verdicts.flatMap(({ was, is, isSame, isFinal }) =>
    isSame || isFinal ? [[was, isSame ? is : null] as const] : [],
  );
  const [were, are] = [before, after].map(({ projects }) => new Map(projects.map((each) => [each.id, each])));
  const answered = verdicts.flatMap(({ isSame, ...ids }) => {
    const [was, is] = [were.get(ids.was), are.get(ids.is)];
    return was && is ? [{ pair: [was, is] satisfies Pair, isSame }] : [];
  });
  const apart = answered.flatMap(({ pair, isSame }) => (isSame ? [] : [pair]));

  // A row that is left out may be a namesake of one that is not, and has no amounts to tell them apart, so it comes second.
  const listed = (side: Export): Identified => ({
    ...side,
    projects: side.projects.filter((project) => !isLeftOut(side, project)),
  });
  const first = matchProjects({ ...listed(before), successors: Object.fromEntries(settled) }, listed(after), apart);
  const successors = Object.fromEntries([...[...first].map(([was, is]) => [was.id, is.id] as const), ...settled]);
  const former = { ...before, successors };

  const open = unclearPairs(former, after, apart).filter(
    ([was, is]) => !isLeftOut(before, was) || !isLeftOut(after, is),
  );
  const places = new Map(before.projects.map((project, j) => [project, j]));
  const placeOf = ({ pair: [was] }: { pair: Pair }): number => places.get(was) ?? 0;
  const unclear = [...answered, ...open.map((pair) => ({ pair }))].sort((a, b) => placeOf(a) - placeOf(b));
  return { matches: matchProjects(former, after, apart), unclear };
}
