import type { Result } from "../../core/run/result/result.ts";
import { packResult } from "../../core/view/packed.ts";
import { dateOf } from "../../core/view/format.ts";
import { resultViewOf } from "../../core/view/result-view.ts";
import { reversalsOf } from "../../core/view/reversal.ts";
import { alternatives, gains } from "./comparisons.ts";
import { decision, overrides } from "./decisions.ts";
import { newDeck, Slide } from "./deck.ts";
import { mended } from "./mend.ts";
import { money, schedule } from "./money.ts";
import { funded, leftOut } from "./projects.ts";
import { runningAndWaiting } from "./running.ts";

/** A board's slides as a PowerPoint file, in the report's own words. Undefined where the result has no plan. */
export async function slidesOf(result: Result): Promise<Uint8Array | undefined> {
  const data = packResult(result);
  if (!data) return undefined;
  const lookups = resultViewOf(data);
  const page = { ...lookups, reversalOf: reversalsOf(lookups) };
  const name = data.instance.name?.trim() || "Funding plan";
  const deck = newDeck(name, `${dateOf(data.run.startedAt)} · ${name}`);
  for (const write of [decision, gains, money, funded, schedule, runningAndWaiting, leftOut, alternatives, overrides])
    write(page, (title) => new Slide(deck, title));
  return mended((await deck.write({ outputType: "uint8array" })) as Uint8Array);
}
