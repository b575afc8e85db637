import type { JSX } from "preact";
import { usePage } from "../context.ts";
import { reasonOf } from "../../../core/view/reasons.ts";

/** The one reason for the decision on a project. Its own page has the detail. */
export function Why({ project }: { project: number }): JSX.Element {
  const page = usePage();
  const { claim, fact } = reasonOf(page, page.plan, project);
  return (
    <>
      {page.plan.funded[project] ? claim : <strong>{claim}</strong>} {fact && <small>{fact}</small>}
    </>
  );
}
