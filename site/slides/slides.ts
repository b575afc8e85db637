import type { Result } from "../../core/run/result/result.ts";
import { dateOf } from "../../core/view/format.ts";
import { viewOf } from "../../core/view/open.ts";
import type { PlanView } from "../../core/view/plan.ts";
import type { ResultView } from "../../core/view/result-view.ts";
import { alternatives, gains } from "./comparisons.ts";
import { decision, overrides } from "./decisions.ts";
import { newDeck, Slide } from "./deck.ts";
import { mended } from "./mend.ts";
import { money, schedule } from "./money.ts";
import { funded, leftOut } from "./projects.ts";
import { reserveAndPrice, theLine } from "./ranking.ts";
import { runningAndWaiting } from "./running.ts";

/** A board's slides as a PowerPoint file, in the report's own words. Undefined where the result has no plan. */
export async function slidesOf(
  result: Result,
  view: ResultView | undefined = viewOf(result),
): Promise<Uint8Array | undefined> {
  return view && slidesOfPlan(view, view.planAt(0));
}

export async function slidesOfPlan(view: ResultView, plan: PlanView): Promise<Uint8Array> {
  const { data } = view;
  const name = data.instance.name?.trim() || "Funding plan";
  const deck = newDeck(name, `${dateOf(data.run.startedAt)} · ${name}`);
  for (const write of [
    decision,
    theLine,
    reserveAndPrice,
    gains,
    money,
    funded,
    schedule,
    runningAndWaiting,
    leftOut,
    alternatives,
    overrides,
  ])
    write(view, plan, (title) => new Slide(deck, title));
  return mended((await deck.write({ outputType: "uint8array" })) as Uint8Array);
}
