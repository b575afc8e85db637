import type { JSX } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";
import { targetInWords } from "../../../core/view/money-words.ts";
import { assuranceOf } from "../../../core/view/assurance.ts";
import { usePage } from "../context.ts";
import { spoken } from "../../../core/view/format.ts";
import { Change } from "../parts/Change.tsx";
import { CostlyToRun } from "../parts/CostlyToRun.tsx";
import { Link } from "../parts/Link.tsx";
import { Messages } from "../parts/Messages.tsx";
import { riskHeadlineOf } from "../../../core/view/risk.ts";
import {
  caveatsOf,
  doubtsInWords,
  hasDecisions,
  otherWarnings,
  progressInWords,
  verdictInWords,
} from "../../../core/view/caveats.ts";
import { moneyFindings } from "../../../core/view/money.ts";
import { rivalsOf, yardsticksOf } from "../../../core/view/yardsticks.ts";
import { sinceLastRun } from "./Changes.tsx";
import { equalsInWords } from "./Lead.tsx";

export function Summary(): JSX.Element {
  const page = usePage();
  const { data, plan, planAt, leader, isPrinting, host } = page;
  const { instance, checks, run, reading } = data;
  const warnings = otherWarnings(data);
  const doubts = reading?.doubts ?? [];
  const rivals = rivalsOf(data, plan.values);
  const yardstick = plan.index > 0 ? { ...planAt(0), phrase: leader } : rivals.at(0);
  const assurance = assuranceOf(instance, checks, planAt(0).values);
  // An adopted plan is its own "last plan", and to say that it stands would hide that it took another's place.
  const isAdopted = data.log?.at(-1)?.kind === "adoption" && data.steady?.changes.length === 0;
  const [since, progress] = [isAdopted ? undefined : sinceLastRun(data), progressInWords(page, plan)];
  const caveats = plan.index === 0 ? caveatsOf(page) : [];
  const risk = riskHeadlineOf(page, plan);
  const money = moneyFindings(page, plan);
  const isProved = assurance.label.startsWith("Proved") && doubts.length === 0;
  return (
    <section id="summary" aria-labelledby="summary-title">
      <div class="headline">
        <div>
          <p class="eyebrow">{plan.name}</p>
          <h2 id="summary-title" class="verdict">
            {verdictInWords(page, plan)}
          </h2>
        </div>
        {plan.index === 0 && (
          <p class={isProved ? "assurance proved" : "assurance"}>
            <strong>
              {assurance.label}
              {doubts.length > 0 && ", if the list was read rightly"}.
            </strong>{" "}
            {isPrinting ? assurance.detail : [assurance.brief, " ", <Link to={{ view: "method" }}>More</Link>]}
          </p>
        )}
      </div>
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
      {progress && <p class="committed">{progress}</p>}
      <CostlyToRun />
      {(caveats.length > 0 || risk || money.length > 0) && (
        <ul class="caveats">
          {caveats.map(({ label, text }, at) => (
            <li>
              <strong>{label}.</strong> {text}{" "}
              {at === 0 && hasDecisions(data) && !isPrinting && <Link to={{ view: "decisions" }}>Who and why</Link>}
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
              {objective.target !== undefined && (
                <small>Target {targetInWords(instance, objective, plan, spoken)}</small>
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
