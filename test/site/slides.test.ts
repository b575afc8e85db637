import { strFromU8, unzipSync } from "fflate";
import { Parser } from "saxen";
import { describe, expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { slidesOf } from "../../site/slides/slides.ts";
import { exampleResult } from "../release/fixtures.ts";
import { knapsack } from "../support/instances.ts";
import { threeYears } from "../support/plans.ts";
import { slideTexts } from "./support.ts";

const search = { shards: 1, effort: "quick" };
const HOSTILE = `</a:t><x y="1">&=1+1\u0007\ud800`;

/** Every XML part, those of the charts' workbooks too. */
function partsOf(bytes) {
  return Object.entries(unzipSync(bytes)).flatMap(([name, part]) =>
    name.endsWith(".xlsx") ? partsOf(part) : /\.(xml|rels)$/.test(name) ? [[name, strFromU8(part)]] : [],
  );
}

/** Every element of a part, each with its children. */
function elementsOf(xml) {
  const [elements, open] = [[], []];
  const parser = new Parser();
  parser.on("openTag", (name, attributes) => {
    const element = { name, attributes: attributes(), children: [] };
    open.at(-1)?.children.push(element);
    open.push(element);
    elements.push(element);
  });
  parser.on("closeTag", () => open.pop());
  parser.parse(xml);
  return elements;
}

test("a plan over years gets eight slides with charts that can be edited, and its user's text stays text", async () => {
  const groups = (name) => ({ groups: { [HOSTILE]: name + HOSTILE } });
  const input = threeYears(
    [5, 5, 5],
    [
      ["a", 5, 9, { name: HOSTILE, baseline: true, ...groups("North") }],
      ["b", 5, 8, groups("South")],
      ["c", 5, 7, { name: `Left ${HOSTILE}`, ...groups("South") }],
      ["d", 5, 1, groups("North")],
    ],
    { name: HOSTILE, overrides: [{ project: "d", fund: true, why: HOSTILE, by: HOSTILE }], search },
  );
  Object.assign(input.resources[0], { name: HOSTILE, unit: "<t>" });
  input.objectives[0].name = HOSTILE;
  input.periods[2] = "<29>";
  const bytes = await slidesOf(await solve(input));
  const slides = slideTexts(bytes);
  expect(slides).toHaveLength(8);
  expect(slides[0]).toMatch(/^<\/a:t><x y="1">&=1\+1 : Fund 3 of 4 projects.*It has 1 override/);
  expect(slides[5]).toContain('Left </a:t><x y="1">&=1+1');
  const parts = partsOf(bytes);
  expect(parts.filter(([name]) => name === "xl/worksheets/sheet1.xml").length).toBeGreaterThan(2);
  for (const [name, xml] of parts) {
    const faults = [];
    new Parser().on("error", (error) => faults.push(error)).parse(xml);
    // oxlint-disable-next-line no-control-regex -- XML cannot hold it.
    expect([name, faults, /<x |<t>[^<]*<t>|<29>|&=|<f>|\u0007|\uFFFD/.exec(xml)?.[0]]).toEqual([name, [], undefined]);
  }
});

test("the barest plan still gets six slides, and a run with no plan none", async () => {
  const slides = slideTexts(await slidesOf(await solve(knapsack(1, [["a", 2, 1]], { search }))));
  expect([slides.length, slides.join()]).toEqual([6, expect.not.stringMatching(/undefined|NaN/)]);
  expect(await slidesOf(await solve(knapsack(1, [["a", 2, 1, { status: "mandatory" }]])))).toBeUndefined();
});

describe("the slides keep to their schemas", async () => {
  const bytes = await slidesOf(exampleResult("water-programme.json"));
  const files = unzipSync(bytes);
  const elements = partsOf(bytes).flatMap(([part, xml]) => elementsOf(xml).map((element) => ({ part, ...element })));
  const all = (name, part) => elements.filter((each) => each.name === name && (!part || each.part === part));
  const idsIn = (list) =>
    list.map(({ children }) =>
      children.filter(({ name }) => name === "c:axId").map(({ attributes }) => attributes.val),
    );

  test("a chart names only axes that it has", () => {
    expect(all("c:barChart").length).toBeGreaterThan(2);
    for (const chart of all("c:barChart"))
      expect(idsIn([chart]).flat()).toEqual(
        idsIn([...all("c:catAx", chart.part), ...all("c:valAx", chart.part)]).flat(),
      );
  });

  test("the list of parts names only parts that exist", () => {
    const named = elementsOf(strFromU8(files["[Content_Types].xml"])).flatMap(
      ({ attributes }) => attributes.PartName?.slice(1) ?? [],
    );
    expect(named).toContain("ppt/slideMasters/slideMaster1.xml");
    expect(named.filter((name) => !files[name])).toEqual([]);
  });

  test("a series has its points before its labels", () => {
    const orders = all("c:ser").map(({ children }) => children.map(({ name }) => name).join(" "));
    expect(orders.filter((order) => order.includes("c:dPt")).length).toBeGreaterThan(0);
    expect(orders.filter((order) => /c:dLbls.*c:dPt/.test(order))).toEqual([]);
  });

  test("a paragraph has its properties once, at its start", () => {
    const orders = all("a:p").map(({ children }) => children.map(({ name }) => name).join(" "));
    expect(orders).toContainEqual(expect.stringMatching(/^a:pPr a:r a:r/));
    expect(orders.filter((order) => order.includes(" a:pPr"))).toEqual([]);
  });

  test("no two shapes of a slide have one id, as a long list and its footnote would", async () => {
    const long = await slidesOf(await solve({ ...paperExperiment(1, 200, 2), search }));
    const ids = partsOf(long).flatMap(([part, xml]) =>
      elementsOf(xml).flatMap(({ name, attributes }) => (name === "p:cNvPr" ? `${part} ${attributes.id}` : [])),
    );
    expect(slideTexts(long).join()).toContain("The notes have them all.");
    expect(ids.filter((id, at) => ids.indexOf(id) < at)).toEqual([]);
  });
});
