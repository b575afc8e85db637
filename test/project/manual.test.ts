import { execFileSync } from "node:child_process";
import { cpSync, existsSync, globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { outrank, runFile, saved, scratch } from "../support/cli.ts";

const PAGES = ["README.md", ...globSync("docs/*.md")];
const textOf = (page) => readFileSync(page, "utf8");
const blocks = (language) =>
  PAGES.flatMap((page) =>
    [...textOf(page).matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, "g"))].map(([, block]) => [page, block]),
  );

test.each(blocks("sh").filter(([, block]) => block.includes("npx outrank")))(
  "the commands in %s work",
  async (_page, block) => {
    const cwd = scratch();
    cpSync("examples", join(cwd, "examples"), { recursive: true });
    for (const [, command] of block.matchAll(/^npx outrank ([^#\n]+)/gm))
      expect(await outrank(command.trim().split(" "), { cwd })).toMatchObject({ code: 0 });
  },
);

test.each([...blocks("json"), ...blocks("csv")])(
  "the sample in %s is solved without a warning",
  async (_page, block) => {
    expect((await runFile(saved(block))).result).toMatchObject({ status: "solved", warnings: [] });
  },
);

test.each(blocks("js"))("the program in %s runs", (_page, block) => {
  expect(execFileSync(process.execPath, ["--input-type=module"], { input: block, encoding: "utf8" })).toMatch(
    /^solved/,
  );
});

test("every link leads to a file, and to a heading in it", () => {
  const anchorsOf = (page) =>
    [...textOf(page).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("the README gives the largest shortfall that the benchmarks have", () => {
  const quality = textOf("docs/benchmarks.md").split("## Quality")[1].split("\n## ")[0];
  const shortfalls = quality
    .split("\n")
    .filter((row) => /% short/.test(row))
    .flatMap((row) => row.match(/[\d.]+(?=%)/g).map(Number));
  expect(textOf("README.md")).toContain(`${Math.max(...shortfalls)}% short`);
});
