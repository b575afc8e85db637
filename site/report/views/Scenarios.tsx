import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Agreement, agreementAmong } from "../../../core/analysis/plans/agreement.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";
import { describeScenario, underScenario } from "../../../core/model/scenario.ts";
import { assuranceOf } from "../../../core/view/assurance.ts";
import { type Page, usePage } from "../context.ts";
import { Link, ProjectLinks } from "../parts/Link.tsx";
import { Messages } from "../parts/Messages.tsx";
import { Section } from "../parts/Section.tsx";
import { SideBySide } from "../parts/SideBySide.tsx";
import { type Outline, stepBetween, stepInWords } from "../../../core/view/plan.ts";
import { AgreementGrid } from "../sections/AgreementGrid.tsx";
import { showPlan } from "../view.ts";

const NO_PLAN = { infeasible: "Impossible", noneFound: "No plan found", solved: "" };

/** The recommendation, and the plan of each scenario that has one, under the scenario's name. */
function comparedPlans({ data, outlineAt }: Page): Outline[] {
  const plans = (data.instance.scenarios ?? []).flatMap((scenario, at) => {
    const index = data.scenarios?.[at].plan;
    return index === undefined ? [] : { ...outlineAt(index), name: labelOf(scenario) };
  });
  return [{ ...outlineAt(0), name: "As planned" }, ...plans];
}

function headline(agreements: Agreement[], { data }: Page): string {
  const count = (verdict: Agreement["verdict"]): number => agreements.filter((each) => each.verdict === verdict).length;
  const scope = data.scenarios?.every(({ plan }) => plan !== undefined)
    ? "every scenario"
    : "every scenario that has a plan";
  return `${plural(count("always"), "project is", "projects are")} funded in ${scope}, and ${plural(count("depends"), "depends", "depend")} on which comes about`;
}

function useComparison(): { plans: Outline[]; agreements: Agreement[]; title: string } {
  const page = usePage();
  return useMemo(() => {
    const plans = comparedPlans(page);
    const agreements = agreementAmong(page.data.instance, plans);
    return { plans, agreements, title: plans.length > 1 ? headline(agreements, page) : "No scenario has a plan" };
  }, [page.data]);
}

export function Scenarios(): JSX.Element {
  const { data, outlineAt, leader, live } = usePage();
  const { instance, scenarios: outcomes = [] } = data;
  const { plans, agreements, title } = useComparison();
  return (
    <>
      <Section id="scenarios" title="What if…" note={`Each scenario changes ${leader} as little as it must.`}>
        <ul class="options">
          {instance.scenarios?.map((scenario, at) => {
            const { plan, status, checks, errors } = outcomes[at];
            const step = stepBetween(outlineAt(0), outlineAt(plan ?? 0), instance);
            return (
              <li>
                <h3>{labelOf(scenario)}</h3>
                <p class="note">{describeScenario(instance, scenario)}.</p>
                {plan === undefined ? (
                  <div>
                    <span class="change worse">{NO_PLAN[status]}</span>
                    <Messages messages={errors} kind="error" />
                  </div>
                ) : (
                  <>
                    <p>
                      <strong>Fund {plural(data.plans[plan].size, "project")}:</strong> {stepInWords(step)}.
                      <small>
                        {assuranceOf(underScenario(instance, scenario), checks, data.plans[plan].values).label}.
                      </small>
                    </p>
                    {step.add.length + step.drop.length > 0 && (
                      <dl class="pairs">
                        <dt>In</dt>
                        <dd>
                          <ProjectLinks ids={step.add} most={4} />
                        </dd>
                        <dt>Out</dt>
                        <dd>
                          <ProjectLinks ids={step.drop} most={4} />
                        </dd>
                      </dl>
                    )}
                    {live && (
                      <p class="onward">
                        <Link to={{ ...showPlan(plan), view: "overview" }}>Show this plan</Link>
                      </p>
                    )}
                  </>
                )}
              </li>
            );
          })}
        </ul>
      </Section>
      {plans.length > 1 && (
        <>
          <Section id="totals" title="Totals side by side" note={`Better and worse are against ${leader}.`}>
            <SideBySide label="Totals by scenario" sides={plans} />
          </Section>
          <Section
            id="grid"
            title={title}
            note="This compares one plan for each scenario. Another plan that is as good may differ."
          >
            <AgreementGrid
              label="Projects by scenario"
              names={plans.map(({ name }) => name)}
              agreements={agreements}
              headings={{ depends: "Depends", always: "Fund whatever happens", never: "In none" }}
              onlyIn="Only under:"
              allBut="Except under:"
            />
          </Section>
        </>
      )}
    </>
  );
}

const MOST_BRIEFED = 5;

export function ScenariosBrief(): JSX.Element {
  const { data, outlineAt } = usePage();
  const { instance, scenarios: outcomes = [] } = data;
  const { title } = useComparison();
  return (
    <Section
      id="what-if"
      title={title}
      note={outcomes.length > MOST_BRIEFED && `The first ${MOST_BRIEFED} of ${outcomes.length} scenarios.`}
      more={<Link to={{ view: "scenarios" }}>Compare the scenarios</Link>}
    >
      <ul class="ledger">
        {instance.scenarios?.slice(0, MOST_BRIEFED).map((scenario, at) => {
          const { plan, status } = outcomes[at];
          return (
            <li>
              <span class="project">{labelOf(scenario)}</span>
              <span>
                {plan === undefined
                  ? NO_PLAN[status]
                  : stepInWords(stepBetween(outlineAt(0), outlineAt(plan), instance))}
              </span>
            </li>
          );
        })}
      </ul>
    </Section>
  );
}
