import * as v from "valibot";
import { type Finding, type Path, quote, suggest } from "./message.ts";
import { type InstanceInput, instanceSchema, KNOWN_KEYS, LONGEST_LISTS } from "./schema.ts";

type Loose<Shape> = Shape extends (infer Item)[]
  ? (Loose<Item> | undefined)[]
  : Shape extends object
    ? { [Key in keyof Shape]?: Loose<Shape[Key]> }
    : Shape;

/** What is left of an instance when its malformed parts are taken out. Cross-checks run on this. */
export type Draft = Loose<InstanceInput>;

const MOST_SUGGESTIONS = 200;

/** Checks keys, types and ranges. With no findings, the draft is a whole `InstanceInput`. */
export function checkShape(data: unknown): { draft: Draft; findings: Finding[] } {
  if (typeof data !== "object" || data === null || Array.isArray(data)) {
    const message = 'An instance is one object, in braces, with "version", "objectives", "resources" and "projects".';
    return { draft: {}, findings: [{ path: [], message }] };
  }
  const tooLong = Object.entries(LONGEST_LISTS).flatMap(([key, most]) => {
    const list = (data as Record<string, unknown>)[key];
    if (!Array.isArray(list) || list.length <= most) return [];
    const counts = `There are ${list.length.toLocaleString("en-US")} ${key}, and the limit is ${most.toLocaleString("en-US")}.`;
    return { path: [key, most], message: `${counts} Leave out those that matter least.` };
  });
  if (tooLong.length > 0) return { draft: {}, findings: tooLong };
  const { output, issues = [] } = v.safeParse(instanceSchema, data);
  const findings = new Map<string, Finding>();
  for (const { issue, path } of issues.flatMap((each) => innermost(each, []))) {
    const message = findings.size < MOST_SUGGESTIONS ? explain(issue, path) : issue.message;
    // No part of a damaged record can be relied on.
    const place = path[2] === "past" ? path.slice(0, 3) : path;
    findings.set(JSON.stringify(place), { path: place, message });
  }
  for (const { path } of findings.values()) blank(output, path);
  return { draft: output as Draft, findings: [...findings.values()] };
}

/** Where a list or an object is one of several allowed forms, the fault lies with its entry and not with the form. */
function innermost(issue: v.BaseIssue<unknown>, outer: Path): { issue: v.BaseIssue<unknown>; path: Path }[] {
  const path = [...outer, ...(issue.path ?? []).map(({ key }) => key as string | number)];
  const inner = issue.type === "union" ? (issue.issues ?? []).filter((each) => each.path) : [];
  return inner.length > 0 ? inner.flatMap((each) => innermost(each, path)) : [{ issue, path }];
}

function explain(issue: v.BaseIssue<unknown>, path: Path): string {
  const key = String(path.at(-1));
  if (path[2] === "past")
    return "This record of the past is damaged. Outrank writes it when it rolls a plan forward: take it from that result again.";
  if (issue.type === "never") {
    const known = KNOWN_KEYS[path.slice(0, -1).findLast((step) => typeof step === "string") ?? ""];
    if (known.includes(key)) return `${quote(key)} does not belong in this type of rule. Remove it or change the type.`;
    return `Unknown key ${quote(key)}. ${suggest(key, known)}`;
  }
  if (issue.input === undefined) {
    return key === "version" ? 'The key "version" is missing. Add "version": 1.' : `${quote(key)} is missing. Add it.`;
  }
  const found = show(issue.input);
  if (issue.type === "picklist" || issue.type === "variant") {
    const choices = [...(issue.expected ?? "").matchAll(/"(\w+)"/g)].map((match) => match[1]);
    if (choices.length > 0) return `${found} is not allowed here. ${suggest(found.replaceAll('"', ""), choices)}`;
  }
  if (issue.type === "array") return `Found ${found}. Use a list in square brackets.`;
  if (issue.expected === "Object") return `Found ${found}. Use an object in braces.`;
  return `Found ${found}. ${issue.message}.`;
}

function show(input: unknown): string {
  if (typeof input === "string") return quote(input);
  if (Array.isArray(input)) return input.length > 0 ? "a list" : "an empty list";
  return typeof input === "number" || typeof input === "boolean" || input === null ? String(input) : "an object";
}

function blank(root: unknown, path: Path): void {
  let parent = root as Record<string | number, unknown> | undefined;
  for (const key of path.slice(0, -1)) parent = parent?.[key] as typeof parent;
  if (parent && Object.hasOwn(parent, path[path.length - 1])) parent[path[path.length - 1]] = undefined;
}
