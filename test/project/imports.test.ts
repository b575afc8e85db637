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

test("the table has every folder of core", () => {
  const folders = globSync("core/*/").map((folder) => folder.replaceAll("\\", "/"));
  expect(FOLDERS).toEqual(expect.arrayContaining(folders));
});
