import type { JSX } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { labelOf, own } from "../../../core/instance/instance.ts";
import { listOf } from "../../../core/instance/message.ts";
import { standingsOf } from "../../../core/instance/standing.ts";
import { choiceOf } from "../../../core/model/decisions.ts";
import { spentResources } from "../../../core/model/outlays.ts";
import { isGain } from "../../../core/view/effects.ts";
import { percent, spoken } from "../../../core/view/format.ts";
import { stepBetween } from "../../../core/view/plan.ts";
import { dissentOf, isArbitrary, reasonInWords, reasonOf, supportOf } from "../../../core/view/reasons.ts";
import type { Reversal, Reversals } from "../../../core/view/reversal.ts";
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
  const { data, plan, decisions, choiceInWords, host } = page;
  const { instance } = data;
  const { id, description, groups } = instance.projects[project];
  const { costs, values } = plan.amounts[project];
  const choice = choiceInWords(id, choiceOf(instance, decisions, plan.decisionOf[project]));
  const ties = tiesOf(page, plan).filter(({ members }) => members.includes(id));
  const figures = [
    ...(choice ? [[plan.funded[project] ? "Carried out as" : "Figures are for", choice]] : []),
    ...spentResources(instance).map((each) => [labelOf(each), formatAmount(costs[each.id], each.unit)]),
    ...instance.objectives.map((each) => [labelOf(each), formatAmount(values[each.id], each.unit)]),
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
  const { data, planAt, leader } = page;
  const analysis = data.analysis.projects[project];
  const { whyNotSooner, whyNotLarger } = analysis;
  const isFunded = planAt(0).funded[project] === 1;
  const isSettled = standingsOf(data.instance)[project] !== undefined;
  const reversals = isSettled || isArbitrary(analysis) ? undefined : page.reversalOf(project);
  const { claim, fact } = reasonOf(page, project);
  const title = isSettled ? "This was settled beforehand" : `Why ${leader} ${isFunded ? "funds it" : "leaves it out"}`;
  return (
    <Section id="case" title={title}>
      <p class="lead">
        <strong>{claim}</strong> {fact}
      </p>
      <p>
        {reversals && !isFunded && analysis.because && reasonInWords(analysis)} {whyNotSooner} {whyNotLarger}
      </p>
      {reversals && <Ways project={project} {...reversals} />}
    </Section>
  );
}

/** The known plans that decide otherwise on a project: the one of fewest changes, and the one that comes closest. */
function Ways({ project, simplest, closest }: Reversals & { project: number }): JSX.Element {
  const { data, planAt } = usePage();
  const first = planAt(0);
  const isFunded = first.funded[project] === 1;
  const dissent = dissentOf(isFunded, supportOf(data, project));
  const levelOf = ({ margin, brings }: Reversal): string => {
    if (margin === 0) return "This plan does at least as well already.";
    if (margin === Infinity)
      return `No ${isFunded ? "fall" : "rise"} in the project's value would make this plan as good.`;
    const targets = data.instance.objectives.flatMap((objective) => {
      const value = brings[objective.id];
      const target = Number((value * (isFunded ? 1 - margin : 1 + margin)).toPrecision(3));
      return value !== 0 && isGain(objective, value) ? `${labelOf(objective)} ${spoken(target, objective.unit)}` : [];
    });
    return `This plan would be as good if the project brought ${isFunded ? "only " : ""}${listOf(targets)}.`;
  };
  return (
    <>
      <h3>The simplest way found to {isFunded ? "do without" : "fund"} it</h3>
      <Difference {...simplest} from={first.values} to={simplest.values} />
      <p class="note">{levelOf(simplest)}</p>
      {closest !== simplest && (
        <>
          <h3>A way that changes more, and gives up less</h3>
          <Difference
            {...(closest.index ? stepBetween(first, planAt(closest.index), data.instance) : closest)}
            from={first.values}
            to={closest.values}
          />
          <p class="note">{levelOf(closest)}</p>
        </>
      )}
      {dissent > 0 && (
        <p>
          {percent(dissent)} of the best plans found {isFunded ? "do without" : "fund"} it. They strike another balance
          between the objectives, and none of them is clearly better or worse.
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
