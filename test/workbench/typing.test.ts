import { expect, test } from "vitest";
import { NO_OWN_SETUP } from "../../core/setup/own.ts";
import { toggled } from "../../site/workbench/changes/conditions.ts";
import { withCorrection } from "../../site/workbench/changes/corrections.ts";
import { periodAfter } from "../../site/workbench/changes/rolling.ts";
import { amountIn } from "../../site/workbench/controls/typed-amount.ts";
import { periodsTyped } from "../../site/workbench/controls/typed-periods.ts";

test.each([
  ["1,500,000", 1_500_000],
  ["$ 2 500.50", 2500.5],
  ["−3", -3],
  ["0,500", undefined],
  ["1,5", undefined],
  ["1.1m", 1_100_000],
  ["£250 K", 250_000],
  ["2bn", 2e9],
  ["5 days", undefined],
  ["m", undefined],
  ["", undefined],
])("typed into the page, %j is %s", (text, amount) => expect(amountIn(text)).toBe(amount));

test.each([
  ["50m", "$m", 50],
  ["1.2bn", "Cost (£m)", 1200],
  ["2m", "Cost (£000s)", 2000],
  ["50", "$m", 50],
  ["$50", "$m", 50],
  ["£250,000", "Cost (£k)", 250],
  ["2k", "Length (m)", 2000],
])("%s under the heading %s is %d", (text, unit, amount) => expect(amountIn(text, unit)).toBe(amount));

test.each([
  ["Q4 2027", "Q1 2028"],
  ["2027 Q2", "2027 Q3"],
  ["FY27", "FY28"],
  ["2027-28", "2028-29"],
  ["2027-12", "2028-01"],
  ["Dec 2027", "Jan 2028"],
  ["Later", undefined],
])("after %s comes %s", (period, next) => expect(periodAfter(period)).toBe(next));

test.each([
  ["2027-2029", "2027 | 2028 | 2029"],
  ["2027–29", "2027 | 2028 | 2029"],
  ["FY27..FY29", "FY27 | FY28 | FY29"],
  ["FY27-29", "FY27 | FY28 | FY29"],
  ["Q1 to Q3", "Q1 | Q2 | Q3"],
  ["2027-2028", "2027 | 2028"],
  ["2027-28", "2027-28"],
  ["2027-2028, 2028-2029", "2027-2028 | 2028-2029"],
  ["2027-01, 2027-02", "2027-01 | 2027-02"],
  ["2028; 2029, 2030-2034", "2028 | 2029 | 2030-2034"],
  ["2027/28-2029/30", "2027/28 | 2028/29 | 2029/30"],
  ["Nov 2027 to Jan 2028", "Nov 2027 | Dec 2027 | Jan 2028"],
  ["Phase-1, Phase-2", "Phase-1 | Phase-2"],
  ["Q1, Q1", undefined],
  ["2029-2027", undefined],
  ["Jan-Mar", undefined],
])("the periods %j are %s", (text, periods) => {
  const framing = { setup: {}, columns: [{ title: "Cost 2030-2034" }], own: NO_OWN_SETUP };
  expect(periodsTyped(text, framing)?.join(" | ")).toBe(periods);
});

test("a new filter lists what was unticked, and a saved one keeps its sense", () => {
  const texts = ["Roads, bridges", "Roads", "Parks", ""];
  const after = (key, sign, values, text) => {
    const condition = toggled(key, { column: "Area", sign, values }, texts, text);
    return [condition.sign, ...condition.values];
  };
  expect(after("where", "!=", [], "")).toEqual(["!=", ""]);
  expect(after("where", "!=", ["Parks"], "Parks")).toEqual(["!="]);
  expect(after("where", "=", ["parks"], "")).toEqual(["=", "parks", ""]);
  expect(after("where", "=", [], "Parks")).toEqual(["!=", "Parks"]);
  expect(after("mandatory", "=", [], "Parks")).toEqual(["=", "Parks"]);
  expect(after("where", "!=", ["Roads, bridges"], "Parks")).toEqual(["!=", "Roads, bridges", "Parks"]);
});

test("a second correction still says what the file holds, and typing that back removes it", () => {
  const place = { cell: "B2", project: "Weir", column: "cost" };
  const twice = withCorrection(withCorrection({}, place, "TBD", "5"), place, "5", "6");
  expect(twice.corrections).toEqual([{ project: "Weir", column: "cost", was: "TBD", is: "6" }]);
  expect(withCorrection(twice, place, "6", "TBD").corrections).toEqual([]);
});
