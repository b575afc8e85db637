// What each example and test sheet reads as. After a change that is meant, `npx vitest run test/golden -u` shows it in git.
import { globSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check } from "../../core/index.ts";
import { STARTER_FORMATS, starterFile } from "../../core/output/starter.ts";
import { inWords } from "../support/reading.ts";
import { EXAMPLES } from "./examples.ts";

const LISTS = { limit: ["loan=5000"], maximize: ["score"] };
const filesIn = (cwd) =>
  globSync("**/*.*", { cwd })
    .map((name) => name.replaceAll("\\", "/"))
    .sort();

/** A line for each key, and for each entry of a list, so that a difference shows where it is. */
function linesOf(object) {
  return Object.entries(object).flatMap(([key, value]) =>
    Array.isArray(value) && typeof value[0] === "object"
      ? value.map((entry) => `${key}[]: ${JSON.stringify(entry)}`)
      : `${key}: ${JSON.stringify(value)}`,
  );
}

async function readingOf(bytes, options) {
  const { instance = {}, errors, warnings } = inWords(await check(bytes, options));
  return `${[...linesOf(instance), ...linesOf({ errors, warnings })].join("\n")}\n`;
}

test.each(filesIn("examples").filter((name) => !/\.ts$|choices/.test(name)))("the example %s", async (name) => {
  const reading = await readingOf(readFileSync(`examples/${name}`), EXAMPLES[name]);
  await expect(reading).toMatchFileSnapshot(`readings/examples/${name}.txt`);
});

test.each(filesIn("test/files"))("the test sheet %s", async (name) => {
  const reading = await readingOf(readFileSync(`test/files/${name}`), name.startsWith("lists/") ? LISTS : {});
  await expect(reading).toMatchFileSnapshot(`readings/files/${name}.txt`);
});

test.each(STARTER_FORMATS.flatMap((format) => ["plain", "years"].map((kind) => [kind, format])))(
  "the starter %s.%s",
  async (kind, format) => {
    const reading = await readingOf(Buffer.from(await starterFile(format, kind === "years")));
    await expect(reading).toMatchFileSnapshot(`readings/starters/${kind}.${format}.txt`);
  },
);
