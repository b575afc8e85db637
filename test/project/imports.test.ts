import { globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { expect, test } from "vitest";

const table = readFileSync("docs/architecture.md", "utf8").split("## Folders")[1].split("\n## ")[0];
const FOLDERS = [...table.matchAll(/^\| `([\w/]+)` \|/gm)].map(([, folder]) => folder);
const placeOf = (path) => FOLDERS.findIndex((folder) => path.startsWith(`${folder}/`));

test("a folder imports only from those above it in the architecture's table", () => {
  const files = FOLDERS.flatMap((folder) => globSync(`${folder}/**/*.{ts,tsx,astro}`)).map((file) =>
    file.replaceAll("\\", "/"),
  );
  const upward = files.flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/(?:from |import\(?) ?"(\.[^"]+)"/g)]
      .map(([, target]) => join(dirname(file), target))
      .filter((target) => placeOf(target) > placeOf(file))
      .map((target) => `${file} → ${target}`),
  );
  expect(files.length).toBeGreaterThan(100);
  expect(upward).toEqual([]);
});

test("an output takes its figures from the view, and cannot add up costs or values itself", () => {
  const outputs = [
    ...globSync("site/{report,slides}/**/*.{ts,tsx}"),
    ...globSync("core/output/result/*.ts"),
    "cli/summary.ts",
    "functions/shared/news.ts",
  ].map((file) => file.replaceAll("\\", "/"));
  // These hold no amount: how plans differ by id, and bits as text.
  const isModel = (path) => /^core\/model\/(?!difference|portfolio)/.test(path);
  const faults = outputs.flatMap((file) => {
    const text = readFileSync(file, "utf8");
    const models = [...text.matchAll(/^import (?!type )[^;]*from "(\.[^"]+)"/gm)]
      .map(([, target]) => join(dirname(file), target))
      .filter(isModel);
    const isDrawing = /(network-layout|dragging|deck|mend)\.ts$/.test(file);
    const sums = isDrawing ? [] : (text.match(/\bsumOf\(|\baddedUp\(|\.reduce\(/g) ?? []);
    return [...models, ...sums].map((fault) => `${file}: ${fault}`);
  });
  expect(outputs.length).toBeGreaterThan(80);
  expect(faults).toEqual([]);
});

test("the table has every folder of core", () => {
  const folders = globSync("core/*/").map((folder) => folder.replaceAll("\\", "/"));
  expect(FOLDERS).toEqual(expect.arrayContaining(folders));
});
