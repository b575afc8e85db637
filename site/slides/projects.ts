import { labelOf } from "../../core/instance/instance.ts";
import { plural } from "../../core/instance/message.ts";
import { omissionsOf } from "../../core/view/close-calls.ts";
import { spoken } from "../../core/view/format.ts";
import { costBasisInWords } from "../../core/view/money.ts";
import type { PlanView } from "../../core/view/plan.ts";
import { dearestFirst, treatmentOf } from "../../core/view/projects.ts";
import { reasonInFull, reasonOf } from "../../core/view/reasons.ts";
import type { ResultView } from "../../core/view/result-view.ts";
import { costResourceOf } from "../../core/view/totals.ts";
import { passedOverInWords } from "../../core/view/yardsticks.ts";
import { BODY, halves, type NewSlide } from "./deck.ts";

const ROWS_A_TABLE = 16;
const MOST_EXPLAINED = 6;

/** Rows for one table across the slide, or for two side by side. */
export function inTables<Row>(rows: Row[]): [typeof BODY, Row[]][] {
  const shown = rows.slice(0, 2 * ROWS_A_TABLE);
  if (shown.length <= ROWS_A_TABLE / 2) return [[BODY, shown]];
  const [[left, right], half] = [halves(BODY), Math.ceil(shown.length / 2)];
  return [
    [left, shown.slice(0, half)],
    [{ ...right, h: (right.h * (shown.length - half + 1)) / (half + 1) }, shown.slice(half)],
  ];
}

export const MOST_LISTED: number = 2 * ROWS_A_TABLE;

export function funded(view: ResultView, plan: PlanView, newSlide: NewSlide): void {
  const { instance } = plan;
  const resource = costResourceOf(plan.instance);
  const rows = dearestFirst(plan, "funded").map(({ project, cost }) => {
    const { state, label, choice, isOverridden } = treatmentOf(view, plan, project);
    const how = [isOverridden && "Override", state === "underway" ? label : choice];
    return [labelOf(instance.projects[project]), how.filter(Boolean).join(", "), spoken(cost, resource.unit)];
  });
  const slide = newSlide(
    rows.length > 0 ? `The ${plural(rows.length, "project")} to fund, largest first` : "It funds no project",
  );
  const howWidth = Math.min(3.4, 0.6 + Math.max(0, ...rows.slice(0, MOST_LISTED).map(([, how]) => how.length)) / 9);
  const columns = [
    { title: "Project", width: 4 },
    { title: "", width: howWidth },
    { title: labelOf(resource), width: 1.9, align: "right" as const },
  ];
  for (const [box, some] of inTables(rows)) slide.table(box, columns, some, 11);
  const cut = rows.length > MOST_LISTED && `The largest ${MOST_LISTED}. The notes have them all.`;
  slide.footnote([cut, costBasisInWords(instance, [resource])].filter(Boolean).join(" "));
  slide.notes(rows.map((row) => row.filter(Boolean).join(" | ")));
}

/** The top of the list's own order comes first, then the close calls, and then the dearest. */
export function leftOut(view: ResultView, plan: PlanView, newSlide: NewSlide): void {
  const { data } = view;
  const { projects } = data.instance;
  const resource = costResourceOf(plan.instance);
  const all = dearestFirst(plan, "unfunded");
  const { top, nearest } = omissionsOf(view, plan, MOST_EXPLAINED);
  const chosen = new Set([...top, ...nearest, ...all].map(({ project }) => project));
  const nameOf = (j: number): string => {
    const place = top.find(({ project }) => project === j)?.place;
    return labelOf(projects[j]) + (place ? ` (no. ${place})` : "");
  };
  const rows = [...chosen]
    .slice(0, MOST_EXPLAINED)
    .map((j) => [
      nameOf(j),
      spoken(plan.amounts[j].costs[resource.id], resource.unit),
      reasonInFull(reasonOf(view, plan, j)),
    ]);
  const slide = newSlide(
    all.length > 0 ? `${plural(all.length, "project is", "projects are")} left out` : "Nothing is left out",
  );
  if (all.length === 0) return slide.text(BODY, [{ text: "The plan funds every project that is not yet done." }], 17);
  const columns = [
    { title: "Project", width: 3.4 },
    { title: labelOf(resource), width: 1.8 },
    { title: "Why", width: 7.2 },
  ];
  slide.table(BODY, columns, rows);
  const more = all.length > rows.length ? "The notes name the others, and the report has a reason for each." : "";
  slide.footnote(`${top.length > 0 ? `${passedOverInWords(data, top.length)}. ` : ""}${more}`);
  slide.notes([...chosen].map(nameOf));
}
