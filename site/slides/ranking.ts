// The slides of a plan that was funded down a ranked list.
import { formatAmount } from "../../core/instance/amounts.ts";
import { labelOf } from "../../core/instance/instance.ts";
import { inFull, type Remark } from "../../core/instance/message.ts";
import { firstOf, spoken } from "../../core/view/format.ts";
import { panelOf, priceOfRuleOf } from "../../core/view/panel.ts";
import type { PlanView } from "../../core/view/plan.ts";
import { treatmentOf } from "../../core/view/projects.ts";
import { type Placing, rankingOf, scoreInWords } from "../../core/view/ranking.ts";
import { reasonInFull, reasonOf } from "../../core/view/reasons.ts";
import type { ResultView } from "../../core/view/result-view.ts";
import { BODY, type Cell, halves, INK, type NewSlide, said } from "./deck.ts";

/** So many projects are shown on each side of the line. */
const EACH_SIDE = 6;
const MOST_NAMED = 6;
const MOST_EXPLAINED = 3;

export function theLine(view: ResultView, plan: PlanView, newSlide: NewSlide): void {
  const panel = plan.index === 0 && panelOf(view);
  if (!panel) return;
  const { projects, resources } = plan.instance;
  const { placings, line, markTitle, markInWords } = rankingOf(view);
  const isReviewed = placings.some(({ spread }) => spread);
  const decisionOf = (project: number): string => {
    const { label, choice } = treatmentOf(view, plan, project);
    return plan.funded[project] && choice ? `${label}: ${choice}` : label;
  };
  const rowOf = ({ place, project, rankedAs, mark, spread, cost }: Placing): string[] => [
    formatAmount(place),
    labelOf(projects[project]) + (rankedAs === undefined ? "" : `, as ${rankedAs}`),
    markInWords(mark),
    ...(isReviewed ? [spread?.map((merit) => scoreInWords(merit)).join(" to ") ?? ""] : []),
    spoken(cost, resources[0].unit),
    decisionOf(project),
  ];
  const from = Math.max(0, (line?.place ?? 0) - 1 - EACH_SIDE);
  const rows = placings
    .slice(from, from + 2 * EACH_SIDE)
    .map((placing) =>
      rowOf(placing).map((text): string | Cell => (placing === line ? { text, isBold: true, colour: INK.bad } : text)),
    );
  const columns = [
    { title: "No.", width: 0.7 },
    { title: "Project", width: 3.6 },
    { title: markTitle, width: 1.2, align: "right" as const },
    ...(isReviewed ? [{ title: "Reviews", width: 1.5, align: "right" as const }] : []),
    { title: labelOf(resources[0]), width: 1.4, align: "right" as const },
    { title: "Decision", width: 1.4 },
  ];
  const slide = newSlide(panel.headline);
  const table = { ...BODY, w: 0.66 * BODY.w };
  slide.table(table, columns, rows, 11);
  slide.text({ ...BODY, x: BODY.x + 0.68 * BODY.w, w: 0.32 * BODY.w }, panel.remarks.map(said), 12);
  slide.footnote(placings.length > rows.length ? "The notes have the whole list." : "");
  slide.notes([panel.method, ...panel.remarks.map(inFull), ...placings.map((placing) => rowOf(placing).join(" | "))]);
}

export function reserveAndPrice(view: ResultView, plan: PlanView, newSlide: NewSlide): void {
  const [panel, price] = [panelOf(view), priceOfRuleOf(view)];
  if (!panel || !price || plan.index > 0) return;
  const { projects } = plan.instance;
  const { add, drop } = view.differenceAt(view.data.analysis.optimised ?? 0);
  const nameOf = ({ project, place }: Placing): string => `${labelOf(projects[project])} (no. ${place})`;
  const passedOver = panel.passedOver.map(({ project }): Remark => ({
    label: labelOf(projects[project]),
    text: reasonInFull(reasonOf(view, plan, project)),
  }));
  const listed = (label: string, names: string[]): Remark[] =>
    names.length > 0 ? [{ label, text: firstOf(names, MOST_NAMED) }] : [];
  const slide = newSlide("The reserve list, and the price of the rule");
  const [left, right] = halves(BODY);
  const reserve = listed("In reserve", panel.reserve.map(nameOf));
  slide.text(left, [...reserve, ...passedOver.slice(0, MOST_EXPLAINED)].map(said), 14);
  slide.text(
    right,
    [price, ...listed("Would gain", add.map(view.nameOf)), ...listed("Would lose", drop.map(view.nameOf))].map(said),
    14,
  );
  slide.footnote(passedOver.length > MOST_EXPLAINED ? "The notes say why each of the others was passed over." : "");
  slide.notes([...passedOver.map(inFull), ...panel.reserve.map(nameOf)]);
}
