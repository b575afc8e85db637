import type { JSX } from "preact";
import { labelOf } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";
import { spoken } from "../../../core/view/format.ts";
import { costBasisInWords } from "../../../core/view/money.ts";
import { dearestFirst, type Treatment, treatmentOf } from "../../../core/view/projects.ts";
import { costResourceOf } from "../../../core/view/totals.ts";
import { usePage } from "../context.ts";
import { Link, ProjectLink, ProjectLinks } from "../parts/Link.tsx";
import { Section } from "../parts/Section.tsx";

const MOST = 6;

/** The largest funded projects, and what leaves today's plan. */
export function FundedList(): JSX.Element {
  const page = usePage();
  const { data, plan } = page;
  const { projects } = data.instance;
  const resource = costResourceOf(plan.instance);
  const [funded, unfunded] = (["funded", "unfunded"] as const).map((side) =>
    dearestFirst(plan, side).map((each) => ({
      ...each,
      ...treatmentOf(page, plan, each.project),
      id: projects[each.project].id,
    })),
  );
  const dropped = unfunded.filter(({ isChange }) => isChange).map(({ id }) => id);
  const added = funded.filter(({ isChange }) => isChange).length;
  const tagOf = ({ isOverridden, state, label, isChange }: Treatment): string | false =>
    isOverridden ? "Override" : state === "underway" ? label : isChange && "New";
  return (
    <Section
      id="funded"
      title={
        funded.length === 0 ? "It funds no project" : `What to fund${funded.length > MOST ? `, largest first` : ""}`
      }
      note={funded.length > 0 && costBasisInWords(data.instance, [resource])}
    >
      <ul class="ledger" aria-label={`Funded projects, with their ${labelOf(resource)}`}>
        {funded.slice(0, MOST).map((each) => (
          <li>
            <ProjectLink id={each.id} />
            <small>{each.choice}</small>
            {tagOf(each) && <span class="tag new">{tagOf(each)}</span>}
            <span class="amount">{spoken(each.cost, resource.unit)}</span>
          </li>
        ))}
      </ul>
      {funded.length > MOST && (
        <p class="onward">
          <Link to={{ view: "projects", only: "funded", q: "", at: "table" }}>
            All {plural(funded.length, "funded project")}
            {added > 0 && `, ${added.toLocaleString("en-US")} of them new`}
          </Link>
        </p>
      )}
      {dropped.length > 0 && (
        <p class="note dropped">
          <strong>Dropped from today's plan:</strong> <ProjectLinks ids={dropped} most={3} />.
        </p>
      )}
    </Section>
  );
}
