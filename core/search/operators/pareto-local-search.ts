import { LocalSearch } from "../moves/local-search.ts";
import type { Operator } from "../operator.ts";

/** Offers the neighbours of one member of the archive that has not had its turn, the unbeaten first. */
export const paretoLocalSearch: Operator = {
  name: "neighbours",
  part: "localSearch",
  share: ({ criteria }) => (criteria.count === 1 ? 0.05 : 0.4),
  work: () => 1e5,
  prepare({ state, archive, random, directions }) {
    const localSearch = new LocalSearch(state);
    return () => {
      const open = archive.front.filter(({ explored }) => !explored);
      let member = open.length > 0 ? random.pick(open) : undefined;
      if (!member)
        for (const other of archive.beaten) if (!other.explored && (!member || other.sum > member.sum)) member = other;
      if (!member) return;
      const { weights } = member;
      member.explored = true;
      const sum = directions.sumOf(weights);
      state.load(member.bits);
      localSearch.visitNeighbours(sum, () => archive.offer(weights));
    };
  },
};
