import type { Row } from "../sheet.ts";
import { columnsWhere, type Profile } from "./profile.ts";
import type { Shape, Verdict } from "./shape.ts";
import { type Match, Sums } from "./sums.ts";

const PROJECT: Verdict = { kind: "project" };
const TOTAL: Verdict = { kind: "total" };
const STALE: Verdict = { kind: "total", doubt: "was taken for a total, though it is not the sum of the rows above" };
const UNLABELLED: Verdict = { kind: "total", doubt: "was taken for a total, because it is the sum of other rows" };
const STRAY: Verdict = { kind: "total", doubt: "was taken for a total, because its row names no project" };
const kept = (reason: string): Verdict => ({ kind: "project", doubt: `${reason}, but was taken for a project` });

/** What the rows around a row say of it. */
interface Evidence {
  above: Match;
  /** With the rows under it, for a heading that carries its section's total. */
  below: () => Match;
  isLargest: boolean;
  isLast: boolean;
  followsTotal: boolean;
}

/** Tells totals from projects among the rows that have no verdict yet, and fills theirs in. */
export function judgeTotals(
  shapes: Shape[],
  verdicts: (Verdict | undefined)[],
  profiles: Profile[],
  hasIds: boolean,
): void {
  const amountColumns = columnsWhere(profiles, ({ kind }) => kind === "amount");
  const hasLabels = profiles.some(({ kind, isUsual }) => isUsual && kind !== "amount");
  // Where most rows are sums, the formula says nothing about any one of them.
  const summed = amountColumns.filter(
    (column) => profiles[column].sample.filter(({ isSum }) => isSum).length <= profiles[column].sample.length / 2,
  );
  const sums = new Sums(amountColumns);
  const last = shapes.findLastIndex(({ numbers }, at) => numbers > 0 && !verdicts[at]);
  const lineTotals = new Map<number, { at: number; addsUp: boolean }[]>();

  function rowsUnder(at: number, belongs: (under: Shape) => boolean): Row[] {
    let end = at + 1;
    while (end < shapes.length && !verdicts[end] && belongs(shapes[end])) end++;
    return shapes.slice(at + 1, end).map(({ row }) => row);
  }

  shapes.forEach((shape, at) => {
    const amounts = sums.amountsOf(shape.row);
    if (verdicts[at]) return verdicts[at].kind === "project" ? sums.add(amounts) : sums.startSection();
    const { word, hasCode, gaps } = shape;
    const evidence = (): Evidence => ({
      above: sums.matchAbove(amounts, word || gaps > 0 ? undefined : 1),
      below: () =>
        sums.matchRows(
          amounts,
          rowsUnder(at, (under) => !under.word && under.gaps < Math.min(gaps, 1 + gaps / 2)),
        ),
      isLargest: sums.isDwarfedBy(amounts),
      isLast: at === last,
      followsTotal: verdicts[at - 1]?.kind === "total",
    });
    let verdict = PROJECT;
    if (summed.some((column) => shape.row.cells[column]?.isSum)) verdict = TOTAL;
    else if (word?.kind === "alone" && isWhole(shape) && (gaps === 0 || shape.hasId)) {
      const lines = rowsUnder(at, (under) => under.word?.kind !== "alone");
      const addsUp = [sums.matchAbove(amounts, 1), sums.matchRows(amounts, lines)].some(
        ({ isMost, columns, rows }) => isMost || (columns > 0 && rows > 1),
      );
      lineTotals
        .set(word.column, lineTotals.get(word.column) ?? [])
        .get(word.column)
        ?.push({ at, addsUp });
      verdict = TOTAL;
    } else if (word) verdict = judgeWorded(shape, evidence());
    else if (!hasCode && shape.texts.length === 0 && hasLabels) verdict = judgeNameless(shape, evidence());
    else if (!hasCode) verdict = judgeUnworded(shape, evidence(), profiles, hasIds);
    verdicts[at] = verdict;
    if (verdict.kind === "project") sums.add(amounts);
    else sums.startSection();
  });

  // "Total" in a full row may mark a total line, or be a kind of work, as against "Partial". The whole column decides.
  for (const [column, lines] of lineTotals) {
    const areTotals = lines.filter(({ addsUp }) => addsUp).length >= lines.length / 2;
    for (const { at, addsUp } of lines)
      verdicts[at] = areTotals ? { ...(addsUp ? TOTAL : STALE), markedIn: column } : kept("reads like a total");
  }
}

/** Whether the row has what identifies a project, besides its word for a total. */
function isWhole({ hasId, hasCode, texts, labelGaps, word }: Shape): boolean {
  return hasId || (texts.length > 1 && labelGaps === 0 && (hasCode || texts[0] !== word?.column));
}

function judgeWorded(shape: Shape, { above, below, isLargest, followsTotal }: Evidence): Verdict {
  const { word, gaps, labelGaps, hasCode, label } = shape;
  const whole = isWhole(shape);
  if (word?.kind === "alone" || (word?.kind === "phrase" && !whole))
    return above.columns > 0 || below().columns > 0 ? TOTAL : STALE;
  if (!whole && gaps > 0 && above.columns > 0 && !hasCode) return TOTAL;
  if (above.isMost && above.rows >= (hasCode ? 3 : gaps > 0 ? 1 : 2)) return hasCode ? UNLABELLED : TOTAL;
  if (!whole && above.isMost && above.columns > 1) return UNLABELLED;
  const isShort = label.length <= 60;
  if (!hasCode && gaps > 0 && isShort && (isLargest || (!whole && (labelGaps > 0 || followsTotal)))) return STALE;
  return !whole || (isLargest && isShort && !hasCode) ? kept("reads like a total") : PROJECT;
}

function judgeNameless({ gaps, labelGaps }: Shape, { above, isLargest, isLast }: Evidence): Verdict {
  if (above.isMost && (above.rows > 1 || above.columns > 1 || gaps > labelGaps)) return UNLABELLED;
  return gaps > labelGaps || (isLast && isLargest) ? STRAY : kept("is in a row with no name");
}

/** In a language that we do not know, a total still adds up. Round amounts also do by chance, so that is not enough. */
function judgeUnworded(
  { gaps, labelGaps, texts }: Shape,
  evidence: Evidence,
  profiles: Profile[],
  hasIds: boolean,
): Verdict {
  const { above, below, isLast } = evidence;
  if (gaps > 0) {
    const sum = [above, below()].find(({ isMost, rows }) => isMost && rows > 1);
    if (sum) return labelGaps > 0 || sum.rows > 2 ? UNLABELLED : kept("equals the sum of two rows beside it");
    if (gaps <= profiles.filter(({ isUsual }) => isUsual).length / 2) return PROJECT;
    // A heading may carry a figure, such as its section's allowance. It stands where no project has its name.
    const isHeading = texts.length === 1 && !hasIds && !profiles[texts[0]]?.isUsual && labelGaps > 1;
    return isHeading ? STRAY : kept("has few of a project's cells");
  }
  if (!above.isMost || above.rows < 3) return PROJECT;
  if (above.columns > 1 && !hasIds) return UNLABELLED;
  return isLast || above.columns > 1 ? kept("equals the sum of the rows above") : PROJECT;
}
