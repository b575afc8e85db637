import { expect, test } from "vitest";
import { plot } from "../../bench/peers/plot.ts";
import { launch } from "../support/browser.ts";

test("a browser reads the peers' plot as SVG, with a case's name as text", async () => {
  const curve = [[{ seconds: 0.1, precision: 0.5, coverage: 1 }]];
  const svg = plot([{ name: "R&D <1>", curves: [curve, curve, curve] }], ["a", "b", "c"], 20);
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(`data:image/svg+xml,${encodeURIComponent(svg)}`);
    expect(await page.locator("parsererror").count()).toBe(0);
    expect(await page.locator("text").allTextContents()).toContain("R&D <1>: coverage");
  } finally {
    await browser.close();
  }
});
