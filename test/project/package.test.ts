import { globSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { expect, test } from "vitest";
import { renderReport } from "../../site/publish.ts";
import { fileIn } from "../../site/report/embedded.ts";

const textOf = (file) => readFileSync(file, "utf8");
const workbench = textOf("dist/workbench.html");

const IN_REPORT = ["chart.js", "@kurkle/color", "d3-force", "d3-quadtree", "fflate", "preact"];
const IN_WORKBENCH = [...IN_REPORT, "highs", "@e965/xlsx", "idb-keyval", "pptxgenjs", "jszip", "pako", "saxen", "jsep"];

test.each([
  ["a report", await renderReport({}), IN_REPORT],
  ["the workbench", workbench, IN_WORKBENCH],
  [
    "the report that the workbench saves",
    Buffer.from(fileIn(/id="asset-report"[^>]*>([^<]*)/.exec(workbench)[1])).toString(),
    IN_REPORT,
  ],
  ["dist", textOf("dist/NOTICES.txt"), [...IN_WORKBENCH, "astro", "valibot", "fastest-levenshtein"]],
])("%s has the whole licence of each package whose code it carries", (_name, text, packages) => {
  const lacking = packages.filter((name) => {
    const [licence] = globSync(`node_modules/${name}/LICEN[CS]E*`);
    return !text.includes(textOf(licence).replaceAll("\r", "").trim());
  });
  expect(lacking).toEqual([]);
});

test("users install only the packages that dist's code or types import", () => {
  const imported = globSync("dist/**/*.{js,d.ts}").flatMap((file) =>
    [...textOf(file).matchAll(/^(?:import|export|}) .*from "([@\w][^":]*)";$|\bimport\("([@\w][^":]*)"\)/gm)].map(
      ([, named, late]) => named ?? late,
    ),
  );
  expect(new Set(imported.filter((name) => !isBuiltin(name)))).toEqual(
    new Set(Object.keys(JSON.parse(textOf("package.json")).dependencies)),
  );
});
