import { linear, type Row } from "../milp/milp.ts";

/** Look-ups of one column among another's rivals. This keeps a dense graph from taking long. */
const MOST_LOOKUPS = 3e6;

/**
 * The same rows, with those that forbid a pair of columns gathered into cliques: sets of which at most one can be 1.
 * Fractions meet the pairs by taking half of everything, which a clique of three already rules out.
 */
export function withCliques(rows: Row[]): Row[] {
  const isPair = ({ min, sum, max }: Row): boolean =>
    sum.values.length === 2 &&
    sum.values.every((value) => value === 1) &&
    min <= sum.constant &&
    max === sum.constant + 1;
  const pairs = rows.filter(isPair).map(({ sum }) => sum.columns);
  /** For each column, its rivals and whether a clique already holds the two. */
  const rivals = new Map<number, Map<number, boolean>>();
  const rivalsOf = (column: number): Map<number, boolean> => rivals.get(column) ?? new Map();
  for (const [a, b] of pairs) rivals.set(a, rivalsOf(a).set(b, false)).set(b, rivalsOf(b).set(a, false));
  let lookups = 0;
  const cliques = pairs.flatMap(([a, b]): Row[] => {
    if (rivalsOf(a).get(b)) return [];
    const clique = [a];
    let common = lookups < MOST_LOOKUPS ? [...rivalsOf(a).keys()] : [];
    for (let next: number | undefined = b; next !== undefined; next = common[0]) {
      const ofNext = rivalsOf(next);
      for (const member of clique) {
        ofNext.set(member, true);
        rivalsOf(member).set(next, true);
      }
      clique.push(next);
      lookups += common.length;
      common = common.filter((column) => ofNext.has(column));
    }
    return [
      {
        min: -Infinity,
        sum: linear(
          clique,
          clique.map(() => 1),
        ),
        max: 1,
      },
    ];
  });
  return [...rows.filter((row) => !isPair(row)), ...cliques];
}
