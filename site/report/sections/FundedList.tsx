import type { JSX } from "preact";
import { labelOf, own, progressOf } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";
import { standingsOf } from "../../../core/instance/standing.ts";
import { usePage } from "../context.ts";
import { spoken } from "../../../core/view/format.ts";
import { Link, ProjectLink, ProjectLinks } from "../parts/Link.tsx";
import { Section } from "../parts/Section.tsx";
import { costBasisInWords } from "../../../core/view/money.ts";

const MOST = 6;

/** The largest funded projects, and what leaves today's plan. */
export function FundedList(): JSX.Element {
  const { data, plan, choiceInWords } = usePage();
  const {
    projects,
    resources: [resource],
  } = data.instance;
  const cost = (j: number): number => plan.amounts[j].costs[resource.id];
  const largestFirst = [...projects.keys()].sort((a, b) => cost(b) - cost(a));
  const funded = largestFirst.filter((j) => plan.funded[j]);
  const isNew = (j: number): boolean => Boolean(data.analysis.baseline) && !projects[j].baseline;
  const dropped = largestFirst
    .filter((j) => projects[j].baseline && !plan.funded[j] && projects[j].status !== "done")
    .map((j) => projects[j].id);
  const tagOf = (j: number): string | false =>
    standingsOf(data.instance)[j]?.override ? "Override" : progressOf(projects[j]) ? "Under way" : isNew(j) && "New";
  const added = funded.filter(isNew).length;
  return (
    <Section
      id="funded"
      title={
        funded.length === 0 ? "It funds no project" : `What to fund${funded.length > MOST ? `, largest first` : ""}`
      }
      note={funded.length > 0 && costBasisInWords(data.instance, [resource])}
    >
      <ul class="ledger" aria-label={`Funded projects, with their ${labelOf(resource)}`}>
        {funded.slice(0, MOST).map((j) => (
          <li>
            <ProjectLink id={projects[j].id} />
            <small>{choiceInWords(projects[j].id, own(plan.choices, projects[j].id))}</small>
            {tagOf(j) && <span class="tag new">{tagOf(j)}</span>}
            <span class="amount">{spoken(cost(j), resource.unit)}</span>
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
