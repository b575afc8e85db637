// What each output says of a stored result. No search runs, so only a change to an output can change these.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { summariseResult } from "../../cli/summary.ts";
import { viewOf } from "../../core/view/open.ts";
import { planNewsOf } from "../../functions/shared/news.ts";
import { publish } from "../../site/publish.ts";
import { slidesOf } from "../../site/slides/slides.ts";
import { exampleResult } from "../release/fixtures.ts";
import { reportLines, slideLines, workbookLines } from "../support/outputs.ts";
import { EXAMPLES } from "./examples.ts";

/** No release has stored a result of this example yet. */
const ROUND = join(import.meta.dirname, "panel-reviews.result.json");

const textFrom = (lines) => `${lines.join("\n")}\n`;

describe.each([...Object.keys(EXAMPLES), "water-rolled.json"])("%s", async (name) => {
  const result = name === "panel-reviews.csv" ? JSON.parse(readFileSync(ROUND, "utf8")) : exampleResult(name);
  const view = viewOf(result);
  const files = await publish(result);
  const outputs = {
    terminal: () => summariseResult(result),
    email: () => planNewsOf(view, view.planAt(0)),
    workbook: () => workbookLines(files["result.xlsx"]),
    slides: async () => slideLines(await slidesOf(result)),
    report: () => reportLines(files["index.html"]),
  };
  test.each(Object.keys(outputs))("its %s", async (output) => {
    await expect(textFrom(await outputs[output]())).toMatchFileSnapshot(`outputs/${name}/${output}.txt`);
  });
});
