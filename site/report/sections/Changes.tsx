import type { JSX } from "preact";
import { usePage } from "../context.ts";
import { dateOf } from "../format.ts";
import { Difference } from "../parts/Difference.tsx";
import { Section } from "../parts/Section.tsx";

export function Changes(): JSX.Element | null {
  const { analysis, plans } = usePage().data;
  if (!analysis.changes) return null;
  const { reason, since, add, drop, values, edits } = analysis.changes;
  const hasMoved = add.length + drop.length > 0;
  const why = {
    unchanged:
      "Nothing changed. The file is the same, and searching again found no reason to change the recommendation.",
    improved:
      "The file is the same, but searching again found a plan that is clearly better than the last recommendation.",
    instanceChanged: hasMoved
      ? "The file changed, and the recommendation with it."
      : "The file changed, but the same projects are recommended.",
  };
  return (
    <Section id="changes" title="Since the last run">
      <p>
        {why[reason]} <span class="muted">The last run was on {dateOf(since)}.</span>
      </p>
      {edits.length > 0 && (
        <ul>
          {edits.map((edit) => (
            <li>{edit}.</li>
          ))}
        </ul>
      )}
      {hasMoved && <Difference add={add} drop={drop} from={values} to={plans[0].values} />}
    </Section>
  );
}
