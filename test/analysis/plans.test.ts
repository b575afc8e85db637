import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { threeYears } from "../support/plans.ts";

const mandatory = (more) => ({ status: "mandatory", ...more });
const sized = (cost, value) =>
  mandatory({
    options: [{ id: "patch" }, { id: "renew", name: "Renew", costs: { capital: cost }, values: { value } }],
  });
const analysed = async (input) =>
  (await solve({ ...input, search: { shards: 1, effort: "quick" } })).analysis.projects[0];

test.each([
  [
    threeYears(
      [5, 5, 5],
      [
        ["a", 4, 1],
        ["b", 4, 9],
      ],
    ),
    "The rest of the plan leaves no room for an earlier start: Capital in 2027 must not exceed 5.",
  ],
  [
    threeYears(
      9,
      [
        ["a", 1, 9],
        ["b", [1, 1], 1],
      ],
      { rules: [{ type: "after", project: "a", projects: ["b"] }] },
    ),
    'With the rest of the plan as it is, an earlier start would break this: "a" comes after "b".',
  ],
  [threeYears(9, [["a", 1, 1, { earliest: "2028" }]]), "Its earliest start is 2028."],
  [
    threeYears(9, [["a", 1, -5, mandatory()]]),
    "There is room for a start in 2028, but it does not make the plan better by your preferences.",
  ],
  [threeYears(9, [["a", 1, 1]]), undefined],
])("a funded project says why it starts no sooner (%#)", async (input, sentence) => {
  expect((await analysed(input)).whyNotSooner).toBe(sentence);
});

test.each([
  [sized(9, 5), "The rest of the plan leaves no room for a larger option: Capital must not exceed 9."],
  [sized(2, -1), 'There is room for "Renew" from 2027, but it does not make the plan better by your preferences.'],
  [sized(2, 5), undefined],
])("a funded project says why it gets no larger option (%#)", async (more, sentence) => {
  expect((await analysed(threeYears(9, [["a", 1, 2, more]]))).whyNotLarger).toBe(sentence);
});
