import type { JSX } from "preact";
import { labelOf, own, progressOf } from "../../../core/instance/instance.ts";
import { standingsOf } from "../../../core/instance/standing.ts";
import { orderWaits, type Wait } from "../../../core/instance/timing.ts";
import { clipped, firstOf, spoken } from "../../../core/view/format.ts";
import { startsOpenTo } from "../../../core/view/plan.ts";
import { grouped } from "../../../core/view/result-view.ts";
import { projectSpendingOf } from "../../../core/view/schedule.ts";
import { type Page, usePage } from "../context.ts";
import { ProjectLink } from "../parts/Link.tsx";
import { along } from "../parts/Meter.tsx";
import { usePaging } from "../parts/Table.tsx";
import { drag } from "./dragging.ts";
import { isLabelled } from "./PeriodBars.tsx";

/** In pixels. The arrows are drawn over the rows, so the rows cannot grow. */
const ROW = 30;
const PRINTED_ROW = 21;
const BAR_MARGIN = 4;
const PAGE = 60;

export function PeriodHeads(): JSX.Element {
  const { periods = [] } = usePage().data.instance;
  return (
    <div class="lane heads">
      <span />
      <span class="periods">
        {periods.map((period, t) => (
          <span title={period}>{isLabelled(t, periods.length) && clipped(period, 12)}</span>
        ))}
      </span>
    </div>
  );
}

/** The funded projects by start, each followed by those that wait for it, so that arrows stay short. */
function timelineOrder({ plan, decisions: { startOf, endOf }, indexOf }: Page, waits: Wait[]): number[] {
  const byTime = (a: number, b: number): number =>
    startOf[plan.decisionOf[a]] - startOf[plan.decisionOf[b]] || endOf[plan.decisionOf[a]] - endOf[plan.decisionOf[b]];
  const waitsOf = new Map(grouped(waits, ({ project }) => project));
  const followers = new Map(grouped(waits, (wait) => wait.for));
  const placed = new Set<string>();
  const pending = plan.projects.toSorted((a, b) => byTime(indexOf(b), indexOf(a)));
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (placed.has(id) || waitsOf.get(id)?.some((wait) => !placed.has(wait.for))) continue;
    placed.add(id);
    pending.push(
      ...(followers.get(id) ?? []).map(({ project }) => project).sort((a, b) => byTime(indexOf(b), indexOf(a))),
    );
  }
  return [...placed].map(indexOf);
}

/** A bar for each funded project, a paler one while it costs something to run, and an arrow for each wait. */
export function Timeline(): JSX.Element {
  const page = usePage();
  const { data, plan, decisions, indexOf, nameOf, host } = page;
  const { periods = [], projects, rules } = data.instance;
  // Nothing waits for what is done, and what has begun waits no longer.
  const waits = orderWaits(rules).ordered.filter(
    (wait) =>
      plan.funded[indexOf(wait.project)] &&
      plan.funded[indexOf(wait.for)] &&
      !progressOf(projects[indexOf(wait.project)]),
  );
  const standings = standingsOf(plan.instance);
  const move = plan.index === 0 ? host.move : undefined;
  const usesOf = (j: number, purpose: "building" | "running"): string[] =>
    projectSpendingOf(plan, j).flatMap(({ resource, [purpose]: { total } }, _, { length }) => {
      if (total === 0 && (length > 1 || purpose === "running")) return [];
      const amount = spoken(total, resource.unit);
      return length === 1 ? amount : `${labelOf(resource).replace(/\s*\(.*\)$/, "")} ${amount}`;
    });
  const waitsOf = new Map(grouped(waits, ({ project }) => project));
  const order = timelineOrder(page, waits);
  const { shown, more } = usePaging(order.length, page.isPrinting ? Infinity : PAGE);
  const rows = order.slice(0, shown);
  const rowOf = new Map(rows.map((j, row) => [j, row]));
  const [startOf, endOf] = [decisions.startOf, decisions.endOf].map(
    (times) => (j: number) => times[plan.decisionOf[j]],
  );
  const at = (period: number): string => along(period, periods.length);
  const height = page.isPrinting ? PRINTED_ROW : ROW;
  // Each arrow belongs to the row that it leads to, so that it stays with that row on paper.
  const arrow = (before: number, after: number): JSX.Element[] => {
    const x = at(Math.min(endOf(before), startOf(after)) - 0.15);
    const [top, middle] = [height * ((rowOf.get(before) ?? 0) + 1 - (rowOf.get(after) ?? 0)) - BAR_MARGIN, height / 2];
    return [
      <line x1={x} x2={x} y1={top} y2={middle} />,
      <line x1={x} x2={at(startOf(after))} y1={middle} y2={middle} marker-end="url(#arrow)" />,
    ];
  };
  return (
    <>
      <div class="timeline" style={{ "--periods": periods.length, "--row": `${height}px` }}>
        <PeriodHeads />
        <ol>
          {rows.map((j) => {
            const { id, options } = projects[j];
            const option = options?.find((each) => each.id === own(plan.choices, id)?.option);
            const [isUnderway, isOverridden] = [progressOf(projects[j]), standings[j]?.override];
            const starts = move ? startsOpenTo(decisions, plan.decisionOf[j]) : [];
            const text = [
              isUnderway && "Under way",
              isOverridden && "Override",
              option && labelOf(option),
              ...usesOf(j, "building"),
            ]
              .filter(Boolean)
              .join(" · ");
            const running = usesOf(j, "running").join(" · ");
            const before = firstOf(waitsOf.get(id)?.map((wait) => nameOf(wait.for)) ?? [], 4);
            const when = `From ${periods[startOf(j)]} to ${periods[endOf(j) - 1] ?? "after the plan's end"}${before && `, after ${before}`}`;
            return (
              <li class="lane" key={id}>
                <span class="name">
                  <ProjectLink id={id} />
                  {move && host.laneActions?.(id)}
                </span>
                <span class="rail">
                  <span
                    class={[
                      endOf(j) > periods.length && "overruns",
                      isUnderway && "underway",
                      isOverridden && "overridden",
                      starts.length > 1 && "movable",
                    ]
                      .filter(Boolean)
                      .join(" ")}
                    onPointerDown={(event) =>
                      starts.length > 1 &&
                      drag(event, { start: startOf(j), starts, periods: periods.length }, (start) =>
                        move?.(id, periods[start]),
                      )
                    }
                    title={`${nameOf(id)}: ${text}. ${when}.`}
                    style={{ left: at(startOf(j)), right: at(periods.length - endOf(j)) }}
                  >
                    {text}
                    <span class="unseen">. {when}.</span>
                  </span>
                  {running && (
                    <small
                      class="running"
                      title={`Running ${nameOf(id)} until the plan ends: ${running}.`}
                      style={{ left: at(endOf(j)) }}
                    >
                      Running, in all · {running}
                    </small>
                  )}
                  {before && (
                    <svg aria-hidden="true">{waitsOf.get(id)?.map((wait) => arrow(indexOf(wait.for), j))}</svg>
                  )}
                </span>
              </li>
            );
          })}
        </ol>
        <svg aria-hidden="true" height={0}>
          <marker id="arrow" viewBox="0 0 6 6" refX={5} refY={3} markerWidth={5} markerHeight={5} orient="auto">
            <path d="M0 0L6 3L0 6z" />
          </marker>
        </svg>
      </div>
      {more}
    </>
  );
}
