import type { JSX } from "preact";
import { labelOf, own } from "../../../core/instance/instance.ts";
import { standingsOf } from "../../../core/instance/standing.ts";
import { sizeOf } from "../../../core/model/difference.ts";
import { levelInWords } from "../../../core/view/advice.ts";
import { percent } from "../../../core/view/format.ts";
import { figuresChoiceOf, projectFiguresOf } from "../../../core/view/projects.ts";
import { dissentOf, obstaclesOf, reasonInFull, reasonOf } from "../../../core/view/reasons.ts";
import type { Reversal } from "../../../core/view/reversal.ts";
import { tiesOf } from "../../../core/view/ties.ts";
import { Network } from "../charts/Network.tsx";
import { usePage } from "../context.ts";
import { Decision } from "../parts/Decision.tsx";
import { Difference } from "../parts/Difference.tsx";
import { Link } from "../parts/Link.tsx";
import { Section } from "../parts/Section.tsx";
import { ProjectMoney } from "./ProjectMoney.tsx";
import { ReasonNotes } from "./ProjectTable.tsx";

/** One project, at a link of its own. */
export function ProjectPage({ project }: { project: number }): JSX.Element {
  const page = usePage();
  const { data, plan, host } = page;
  const { instance } = data;
  const { id, description, groups } = instance.projects[project];
  const choice = figuresChoiceOf(page, plan, project);
  const ties = tiesOf(page, plan).filter(({ members }) => members.includes(id));
  const figures = [
    ...(choice ? [[plan.funded[project] ? "Carried out as" : "Figures are for", choice]] : []),
    ...projectFiguresOf(plan, project),
  ];
  return (
    <>
      <p>
        <Link to={{ view: "projects" }}>← All projects</Link>
      </p>
      <section id="project" class="card" aria-labelledby="project-title">
        <h2 id="project-title" class="verdict">
          {labelOf(instance.projects[project])}
        </h2>
        <p class="facts">
          <Decision project={project} />
          <small>{Object.values(groups ?? {}).join(" · ")}</small>
          {host.projectActions?.(id)}
        </p>
        {plan.index > 0 && <p>{reasonInFull(reasonOf(page, plan, project))}</p>}
        {description && <p>{description}</p>}
        <dl class="figures plain">
          {figures.map(([term, figure]) => (
            <div>
              <dt>{term}</dt>
              <dd>{figure}</dd>
            </div>
          ))}
        </dl>
      </section>
      <Case project={project} />
      <ProjectMoney project={project} />
      <Elsewhere project={project} />
      {ties.length > 0 && (
        <Section id="neighbours" title="What it is tied to">
          <Network ties={ties} centre={id} />
        </Section>
      )}
    </>
  );
}

function Case({ project }: { project: number }): JSX.Element {
  const page = usePage();
  const { data, plan, planAt, leader } = page;
  const { whyNotAdded, whyNotSooner, whyNotLarger } = obstaclesOf(page, planAt(0), project);
  const isFunded = planAt(0).funded[project] === 1;
  const isSettled = standingsOf(data.instance)[project] !== undefined;
  const { claim, fact, reversal } = reasonOf(page, planAt(0), project);
  const title =
    isSettled && plan.index === 0
      ? "This was settled beforehand"
      : `Why ${leader} ${isFunded ? "funds it" : "leaves it out"}`;
  return (
    <Section id="case" title={title}>
      <p class="lead">
        <strong>{claim}</strong> {fact}
      </p>
      <p>
        {whyNotAdded} {whyNotSooner} {whyNotLarger}
      </p>
      {reversal && <Ways project={project} reversal={reversal} />}
    </Section>
  );
}

/** The plan that a project's reason speaks of, and any other that decides otherwise with fewer changes. */
function Ways({ project, reversal }: { project: number; reversal: Reversal }): JSX.Element {
  const page = usePage();
  const first = page.planAt(0);
  const isFunded = first.funded[project] === 1;
  const dissent = dissentOf(page, project);
  const { simplest = reversal } = page.reversalOf(project) ?? {};
  const way = (title: string, shown: Reversal): JSX.Element => (
    <>
      <h3>{title}</h3>
      <Difference {...shown} from={first.values} to={shown.values} />
      <p class="note">{levelInWords(first.instance, shown, isFunded)}</p>
    </>
  );
  return (
    <>
      {way(`That plan, which ${isFunded ? "does without" : "funds"} it`, reversal)}
      {sizeOf(simplest) < sizeOf(reversal) && way("Another plan, which changes less", simplest)}
      {dissent > 0 && (
        <p>
          {percent(dissent)} of the best plans found {isFunded ? "do without" : "fund"} it.
          {page.data.checks.unbeaten !== "beaten" &&
            " They strike another balance between the objectives, and none of them is clearly better or worse."}
        </p>
      )}
      <ReasonNotes />
    </>
  );
}

/** How the scenarios and the stakeholders treat it. */
function Elsewhere({ project }: { project: number }): JSX.Element | null {
  const { data, outlineAt, choiceInWords } = usePage();
  const { id } = data.instance.projects[project];
  const plans = [...(data.scenarios ?? []), ...(data.stakeholders ?? []), data.compromise].flatMap((owner) =>
    owner?.plan ? outlineAt(owner.plan) : [],
  );
  if (plans.length === 0) return null;
  return (
    <Section id="elsewhere" title="In the other plans before the meeting">
      <ul class="ledger">
        {plans.map(({ name, funded, choices }) => (
          <li>
            <span class="project">{name}</span>
            <small>{choiceInWords(id, own(choices, id))}</small>
            <span class={funded[project] ? "tag yes" : "tag"}>{funded[project] ? "Funded" : "Not funded"}</span>
          </li>
        ))}
      </ul>
    </Section>
  );
}
