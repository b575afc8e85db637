import { type Option, own, profileOf, progressOf, type Project } from "../instance/instance.ts";
import { lifeOf } from "../instance/timing.ts";
import { estimateOf } from "../model/ledger.ts";
import type { History } from "./past.ts";

/** What to lay over a project that has begun, and how its costs in today's file were taken. */
export interface Marks {
  marks: Partial<Pick<Project, "status" | "underway">>;
  /** They match neither the whole cost as it was nor what was left of that, and were taken for the nearer. */
  guess?: "whole" | "left";
}

/**
 * A project is marked as its history says, unless the file says something new about it. The file may give its whole cost
 * still, or only what is left, and spending is taken off only the first.
 */
export function marksOf(today: Project, { was, option: begunWith, elapsed, isFinished }: History): Marks {
  const stated = progressOf(today);
  const lastStated = typeof was.underway === "object" ? was.underway.stated : undefined;
  const isStale = stated && was.underway && stated.elapsed === (lastStated ?? progressOf(was)?.elapsed);
  if (was.status === "done" && today.underway !== false && today.status !== "excluded")
    return { marks: { status: "done" } };
  const hasNews = stated ? !isStale || stated.option !== begunWith?.id : today.underway === false;
  if (hasNews || today.status === "done" || was.status === "done") return { marks: {} };

  const option = today.options?.find(({ id }) => id === begunWith?.id);
  const [before, now] = [spendingOf(was, begunWith, was), spendingOf(today, option, was)];
  const [fromWhole, fromLeft] = [0, elapsed].map((skipped) => distance(before, now, skipped));
  const isWhole = fromWhole <= fromLeft;
  const spent = isWhole ? elapsed : 0;
  const guess =
    Math.min(fromWhole, fromLeft) > 1e-9 && fromWhole !== fromLeft ? (isWhole ? "whole" : "left") : undefined;
  const isOver = isWhole ? elapsed >= lifeOf(today, option) : isFinished && fromLeft === 0;
  if (isOver) return today.status === "excluded" ? { marks: {} } : { marks: { status: "done" } };
  const underway = {
    elapsed: spent,
    ...(begunWith && today.options && { option: begunWith.id }),
    ...(stated && stated.elapsed !== spent && { stated: stated.elapsed }),
  };
  return { marks: { underway }, guess };
}

/** By period from the start, for each resource that `like` has. */
function spendingOf(project: Project, option: Option | undefined, like: Project): number[][] {
  return Object.keys(like.costs).map((id) => {
    const [base, more] = [project, option].map((item) => profileOf(own(item?.costs, id)));
    return Array.from({ length: Math.max(base.length, more.length) }, (_, t) => (base[t] ?? 0) + (more[t] ?? 0));
  });
}

/** How far today's spending is from the former without its first periods, in parts of the former's whole. */
function distance(before: number[][], now: number[][], skipped: number): number {
  return before.reduce((sum, former, r) => {
    const size = former.reduce((total, cost) => total + Math.abs(cost), 0) || Infinity;
    let apart = 0;
    for (let t = 0; t < Math.max(former.length, now[r].length); t++)
      apart += Math.abs((former[t + skipped] ?? 0) - (now[r][t] ?? 0));
    return sum + apart / size;
  }, 0);
}

/** A range in amounts is about the cost that the file gives, so once more is taken off that, it must become percentages. */
export function inPercentages<Given extends Partial<Project>>(given: Given, underway: Project["underway"]): Given {
  const option = given.options?.find(({ id }) => id === progressOf({ underway })?.option);
  const converted = <Ranged extends Pick<Project, "costRanges">>(item: Ranged): Ranged => {
    if (!item.costRanges) return item;
    const ranges = Object.entries(item.costRanges).map(([id, range]) => {
      const estimate = estimateOf(given, option, "costs", id);
      const asChange = (point: number): string => `${(100 * (point / estimate - 1)).toFixed(8).replace(/\.?0+$/, "")}%`;
      return [id, range.map((point) => (typeof point === "string" || estimate <= 0 ? point : asChange(point)))];
    });
    return { ...item, costRanges: Object.fromEntries(ranges) as Project["costRanges"] };
  };
  return {
    ...converted(given),
    ...(option && { options: given.options?.map((each) => (each === option ? converted(each) : each)) }),
  };
}
