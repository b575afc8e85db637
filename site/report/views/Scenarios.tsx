import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Agreement, agreementAmong } from "../../../core/analysis/plans/agreement.ts";
import { plural } from "../../../core/instance/message.ts";
import { differenceInWords } from "../../../core/view/differences.ts";
import { type Compared, scenariosOf, type ScenarioView } from "../../../core/view/scenarios.ts";
import { type Page, usePage } from "../context.ts";
import { Link, ProjectLinks } from "../parts/Link.tsx";
import { Messages } from "../parts/Messages.tsx";
import { Section } from "../parts/Section.tsx";
import { SideBySide } from "../parts/SideBySide.tsx";
import { AgreementGrid } from "../sections/AgreementGrid.tsx";

/** The recommendation, and the plan of each scenario that has one, under the scenario's name. */
function comparedPlans(page: Page): (Compared & { name: string })[] {
  const plans = scenariosOf(page).flatMap(({ name, plan }) => (plan ? { ...plan, name } : []));
  return [{ ...page.outlineAt(0), name: "As planned" }, ...plans];
}

function headline(agreements: Agreement[], { data }: Page): string {
  const count = (verdict: Agreement["verdict"]): number => agreements.filter((each) => each.verdict === verdict).length;
  const scope = data.scenarios?.every(({ plan }) => plan !== undefined)
    ? "every scenario"
    : "every scenario that has a plan";
  return `${plural(count("always"), "project is", "projects are")} funded in ${scope}, and ${plural(count("depends"), "depends", "depend")} on which comes about`;
}

function useComparison(): { plans: (Compared & { name: string })[]; agreements: Agreement[]; title: string } {
  const page = usePage();
  return useMemo(() => {
    const plans = comparedPlans(page);
    const agreements = agreementAmong(page.data.instance, plans);
    return { plans, agreements, title: plans.length > 1 ? headline(agreements, page) : "No scenario has a plan" };
  }, [page.data]);
}

export function Scenarios(): JSX.Element {
  const page = usePage();
  const { plans, agreements, title } = useComparison();
  return (
    <>
      <Section id="scenarios" title="What if…" note={`Each scenario changes ${page.leader} as little as it must.`}>
        <ul class="options">
          {scenariosOf(page).map((scenario) => (
            <Scenario {...scenario} />
          ))}
        </ul>
      </Section>
      {plans.length > 1 && (
        <>
          <Section id="totals" title="Totals side by side" note={`Better and worse are against ${page.leader}.`}>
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

function Scenario({ name, change, outcome, errors, plan, index = 0, difference }: ScenarioView): JSX.Element {
  const { showPlan, live } = usePage();
  return (
    <li>
      <h3>{name}</h3>
      <p class="note">{change}.</p>
      {!plan || !difference ? (
        <div>
          <span class="change worse">{outcome}</span>
          <Messages messages={errors} kind="error" />
        </div>
      ) : (
        <>
          <p>
            <strong>Fund {plural(plan.projects.length, "project")}:</strong> {differenceInWords(difference)}.
            <small>{outcome}.</small>
          </p>
          {difference.add.length + difference.drop.length > 0 && (
            <dl class="pairs">
              <dt>In</dt>
              <dd>
                <ProjectLinks ids={difference.add} most={4} />
              </dd>
              <dt>Out</dt>
              <dd>
                <ProjectLinks ids={difference.drop} most={4} />
              </dd>
            </dl>
          )}
          {live && (
            <p class="onward">
              <Link to={{ ...showPlan(index), view: "overview" }}>Show this plan</Link>
            </p>
          )}
        </>
      )}
    </li>
  );
}

const MOST_BRIEFED = 5;

export function ScenariosBrief(): JSX.Element {
  const scenarios = scenariosOf(usePage());
  const { title } = useComparison();
  return (
    <Section
      id="what-if"
      title={title}
      note={scenarios.length > MOST_BRIEFED && `The first ${MOST_BRIEFED} of ${scenarios.length} scenarios.`}
      more={<Link to={{ view: "scenarios" }}>Compare the scenarios</Link>}
    >
      <ul class="ledger">
        {scenarios.slice(0, MOST_BRIEFED).map(({ name, outcome, difference }) => (
          <li>
            <span class="project">{name}</span>
            <span>{difference ? differenceInWords(difference) : outcome}</span>
          </li>
        ))}
      </ul>
    </Section>
  );
}
