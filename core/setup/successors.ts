import type { Previous } from "../instance/previous.ts";
import type { Successors } from "./parts.ts";
import type { Setup } from "./setup.ts";

/** Records in a setup which of its file's projects each of the previous plan's is. */
export function withSuccessors(
  setup: Setup,
  { startedAt }: Pick<Previous, "startedAt">,
  ids: Successors["ids"],
): Setup {
  return { ...setup, successors: { since: startedAt, numbering: numberingOf(setup), ids } };
}

/** The previous plan, with what the setup has settled of its projects. What was settled of any other plan has lapsed. */
export function settledBy(setup: Setup, previous: Previous): Previous {
  const { since, numbering, ids = [] } = setup.successors ?? {};
  if (since !== previous.startedAt || numbering !== numberingOf(setup)) return previous;
  return { ...previous, instance: { ...previous.instance, successors: Object.fromEntries(ids) } };
}

/** The settings that give a file's projects other ids. */
export function numberingOf({ sheet, id }: Setup): string {
  return JSON.stringify({ sheet, id });
}
