import { expect, test } from "vitest";
import { read } from "../support/reading.ts";

const errorsOf = async (text) => (await read(Buffer.from(text))).errors;

test.each([
  ['{\n "version": 1\n "name": "x" }', "line 3, column 2", "comma is missing"],
  ['```json\n{ "version": 1 "name": "x" }\n```\n', "line 2, column 16", "comma is missing"],
  ['{ "version": 1, "version": 1 }', "line 1, column 17", "given twice"],
  ['{ "projects": [{ "id": "a" }', "line 1, column 29", "cut short"],
  ['{ "__proto__": {} }', "line 1, column 3", "reserved word"],
  ["[".repeat(100_000), "line 1, column 32", "nest more than"],
  [`[${`[${"{},".repeat(99_999)}],\n`.repeat(16)}]`, "line 15, column 299996", "1,500,000 objects and lists"],
])("broken JSON %# is refused with its line", async (text, where, words) => {
  expect(await errorsOf(text)).toEqual([{ where, message: expect.stringContaining(words) }]);
});

test("a fault in valid JSON names its path and its line", async () => {
  const text =
    '{ "version": 1,\n"objectives": [{ "id": "v" }],\n"resources": [{ "id": "r" }],\n"projects": [{ "id": "a" }] }';
  expect(await errorsOf(text)).toEqual([
    {
      where: "resources[0].max, line 3",
      message: '"max" is missing. Add it, or give this resource a min or a share, or an objective a target.',
    },
  ]);
});
