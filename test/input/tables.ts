import { read } from "../support/reading.ts";

/** Reads rows that are written one to a line, indented as the code around them is. */
export function readRows(text, options = {}) {
  const margin = /^\n( *)/.exec(text)?.[1] ?? "";
  return read(Buffer.from(text.replaceAll(`\n${margin}`, "\n").trimStart()), options, "list.csv");
}

export const said = ({ errors, warnings }) => [...errors, ...warnings].map(({ message }) => message).join("\n");

/** Each rule in a few words, with the projects' names. */
export function rulesOf({ instance, errors }) {
  if (!instance) return errors;
  const nameOf = (id) => instance.projects.find((project) => project.id === id).name;
  return instance.rules.map(({ type, project, projects, count, lag }) =>
    [project && nameOf(project), type, count, projects.map(nameOf).join("+"), lag].filter(Boolean).join(" "),
  );
}

/** Each project's costs of the first resource, by name. */
export function costsOf({ instance, errors }) {
  if (!instance) return errors;
  return Object.fromEntries(instance.projects.map(({ name, costs }) => [name, costs[instance.resources[0].id]]));
}

/** The command that the refusal of a table without flags ends in. */
export async function proposed(text, options) {
  return (await readRows(text, options)).errors[0].message.split("outrank run list.csv ")[1];
}
