import type { JSX } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { capitalised, plural } from "../../../core/instance/message.ts";
import { doubtsInWords, hasDecisions, otherWarnings } from "../../../core/view/caveats.ts";
import { spoken } from "../../../core/view/format.ts";
import { meanInWords } from "../../../core/view/panel.ts";
import { dearestFirst } from "../../../core/view/projects.ts";
import { describeRows } from "../../../core/view/reading.ts";
import { summaryOf } from "../../../core/view/summary.ts";
import { costAgainstBudget, costResourceOf, targetMetInWords, useInWords } from "../../../core/view/totals.ts";
import { equalsInWords, rivalsOf, yardsticksOf } from "../../../core/view/yardsticks.ts";
import { usePage } from "../context.ts";
import { Change } from "../parts/Change.tsx";
import { Link, ProjectLink } from "../parts/Link.tsx";
import { Messages } from "../parts/Messages.tsx";
import { Remarks } from "../parts/Remarks.tsx";

export function Summary(): JSX.Element {
  const page = usePage();
  const { data, plan, planAt, leader, isPrinting, host } = page;
  const { instance, run } = data;
  const { verdict, rule, assurance, doubts, progress, alerts, caveats, risk, money, since } = summaryOf(page, plan);
  const warnings = otherWarnings(data);
  const rivals = rivalsOf(data, plan.values);
  const yardstick = plan.index > 0 ? { ...planAt(0), phrase: leader } : rivals.at(0);
  return (
    <section id="summary" aria-labelledby="summary-title">
      <div class="headline">
        <div>
          <p class="eyebrow">{plan.name}</p>
          <h2 id="summary-title" class="verdict">
            {verdict}
          </h2>
          <Cost />
        </div>
        {assurance && (
          <p class={assurance.isProved ? "assurance proved" : "assurance"}>
            <strong>{assurance.label}.</strong> {isPrinting ? assurance.detail : assurance.brief}{" "}
            {!isPrinting && plan.index === 0 && <Link to={{ view: "method" }}>More</Link>}
          </p>
        )}
      </div>
      <Remarks remarks={alerts} kind="alert" />
      {doubts.length > 0 && (
        <div class="doubts">
          <strong>{doubtsInWords(doubts)}.</strong>
          <ul>
            {doubts.map((doubt) => (
              <li>
                {doubt.question} {host.doubtActions?.(doubt)}
              </li>
            ))}
          </ul>
        </div>
      )}
      {rule && (
        <p class="rule">
          {rule} {data.merit && !isPrinting && <Link to={{ view: "ranking" }}>The ranked list</Link>}
        </p>
      )}
      {progress && <p class="committed">{progress}</p>}
      {(caveats.length > 0 || risk || money.length > 0) && (
        <ul class="caveats">
          {caveats.map(({ label, text }, at) => (
            <li>
              <strong>{label}.</strong> {text}{" "}
              {at === 0 && plan.index === 0 && hasDecisions(data) && !isPrinting && (
                <Link to={{ view: "decisions" }}>Who and why</Link>
              )}
            </li>
          ))}
          {risk && (
            <li>
              <strong>{risk.label}.</strong> {risk.text} {!isPrinting && <Link to={{ view: "risk" }}>The risks</Link>}
            </li>
          )}
          {money.length > 0 && (
            <li>
              {money.map(({ label }) => `${label}. `)}
              {!isPrinting && <Link to={{ view: "schedule", at: money[0].id }}>Project by project</Link>}
            </li>
          )}
        </ul>
      )}
      <dl class={instance.objectives.length > 6 ? "figures many" : "figures"}>
        {instance.objectives.map((objective) => (
          <div>
            <dt>{labelOf(objective)}</dt>
            <dd>
              <strong title={formatAmount(plan.values[objective.id], objective.unit)}>
                {spoken(plan.values[objective.id], objective.unit)}
              </strong>
              {meanInWords(page, plan, objective) && <small>{meanInWords(page, plan, objective)}</small>}
              {objective.target !== undefined && (
                <small class="met">{capitalised(targetMetInWords(plan, objective) ?? "")}</small>
              )}
              {yardstick && (
                <Change objective={objective} from={yardstick.values[objective.id]} to={plan.values[objective.id]} />
              )}
            </dd>
          </div>
        ))}
      </dl>
      <p class="note">
        {yardstick && `Better and worse are against ${yardstick.phrase}. `}
        {rivals.length === 0 && `${equalsInWords(yardsticksOf(data))} `}
        {(data.reading?.reconciliation?.others.length ?? 0) > 0 && `${describeRows(instance, data.reading)} `}
        {since && [`Since the last run: ${since} `, <Link to={{ view: "history" }}>History</Link>]}
      </p>
      {warnings.length > 0 && (
        <details class="warnings" open={isPrinting || run.missingShards.length > 0 || run.hitTimeLimit}>
          <summary>{plural(warnings.length, "warning")} to read before you rely on this</summary>
          <Messages messages={warnings} kind="warning" actions={host.messageActions} />
        </details>
      )}
    </section>
  );
}

const MOST_NAMED = 3;

/** What the plan costs. A phone has the list of funded projects only further down, so there the largest are named here. */
function Cost(): JSX.Element {
  const { plan } = usePage();
  const cost = costAgainstBudget(plan);
  const largest = dearestFirst(plan, "funded").slice(0, MOST_NAMED);
  return (
    <>
      <p class="cost">
        {labelOf(costResourceOf(plan.instance))} used: <strong>{useInWords(plan, cost)}</strong>
      </p>
      {largest.length > 0 && (
        <ul class="ledger largest" aria-label="The largest funded projects">
          {largest.map((each) => (
            <li>
              <ProjectLink id={plan.instance.projects[each.project].id} />
              <span class="amount">{spoken(each.cost, cost.resource.unit)}</span>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
