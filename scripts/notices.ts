import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

interface Manifest {
  name: string;
  version: string;
  license?: string;
  dependencies?: Record<string, string>;
}

/** Vite starts the name of a module that it has made up with a zero. */
const PACKAGE_FOLDER = /^[^\0]*node_modules\/(@[^/]+\/)?[^/.@][^/]*(?=\/)/;
const NOTICE_FILE = /^(licen[cs]e|notice|copying)/i;
const LICENCE_SECTION = /^#+ licen[cs]e\s*$(.*)/ims;
const RULE = `\n\n${"=".repeat(72)}\n`;

const manifestOf = (folder: string): Manifest =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;

/** The licences of the packages that these files belong to. `inputs` are what a bundler took in. */
export function noticesFor(inputs: string[]): string {
  const notices = new Set([...new Set(inputs.flatMap(packagesIn))].map(noticeOf));
  return ["Outrank carries code from these packages, under their own licences.", ...[...notices].sort()].join(RULE);
}

/** The same, for the end of a page. */
export function noticesInHtml(inputs: string[]): string {
  return `<!--\n${noticesFor(inputs).replace(/--!?>/g, "->")}\n-->`;
}

/** The same, for the end of a script that stands in a page. */
export function noticesInScript(inputs: string[]): string {
  return `/*\n${noticesFor(inputs).replace(/\*\/|<\/|<!/g, " ")}\n*/`;
}

/** A file that a package ships minified has that package's dependencies bundled into it already. */
function packagesIn(input: string): string[] {
  const [folder] = PACKAGE_FOLDER.exec(input.replaceAll("\\", "/")) ?? [];
  if (!folder) return [];
  return input.endsWith(".min.js") ? withDependencies(folder) : [folder];
}

function withDependencies(folder: string): string[] {
  const dependencies = Object.keys(manifestOf(folder).dependencies ?? {}).map((name) => {
    const nested = join(folder, "node_modules", name);
    return existsSync(nested) ? nested : join("node_modules", name);
  });
  return [folder, ...dependencies.flatMap(withDependencies)];
}

function noticeOf(folder: string): string {
  const { name, version, license } = manifestOf(folder);
  if (!license) throw new Error(`${name} is bundled, but names no licence.`);
  const files = readdirSync(folder);
  const textsOf = (pattern: RegExp): string[] =>
    files.filter((file) => pattern.test(file)).map((file) => readFileSync(join(folder, file), "utf8"));
  const own = textsOf(NOTICE_FILE);
  // A few packages have their licence at the end of their README, or only name it.
  const texts = own.length > 0 ? own : textsOf(/^readme/i).flatMap((text) => LICENCE_SECTION.exec(text)?.[1] ?? []);
  return [`${name} ${version} (${license})`, ...texts.map((text) => text.replaceAll("\r", "").trim())].join("\n\n");
}
