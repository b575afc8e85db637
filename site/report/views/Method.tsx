import type { JSX } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { ruleInWords } from "../../../core/instance/choice-rule.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";
import type { ShardSummary } from "../../../core/run/result/result.ts";
import { assuranceOf } from "../../../core/view/assurance.ts";
import { dateOf, percent, spoken } from "../../../core/view/format.ts";
import { panelOf } from "../../../core/view/panel.ts";
import { sourceInWords, thresholdsOf } from "../../../core/view/thresholds.ts";
import { Chart } from "../charts/Chart.tsx";
import { convergence } from "../charts/convergence.ts";
import { usePage } from "../context.ts";
import { Section } from "../parts/Section.tsx";
import { type Column, Table } from "../parts/Table.tsx";
import { Understood } from "../sections/Understood.tsx";

const STOPS: Record<ShardSummary["stop"], string> = {
  converged: "had stopped improving",
  generations: "reached the limit on generations",
  work: "used up the effort allowed",
  time: "ran out of time",
};

export function Method(): JSX.Element {
  return (
    <>
      <Sureness />
      <Workings />
      <Understood />
    </>
  );
}

function Sureness(): JSX.Element {
  const { data, plan, leader } = usePage();
  const { instance, checks, plans } = data;
  const { label, detail } = assuranceOf(instance, checks, plans[0].values);
  return (
    <Section id="sureness" title={`How sure we are${plan.index > 0 ? ` of ${leader}` : ""}: ${label.toLowerCase()}`}>
      <p>{detail}</p>
      <p class="note">
        A plan's score adds its totals by your weights, each as a part of the most that the limits could buy. Every
        figure rests on the estimates in the file.
      </p>
    </Section>
  );
}

function Workings(): JSX.Element {
  const page = usePage();
  const { data, criteria, live } = page;
  const { run } = data;
  const { objectives, preferences, search } = data.instance;
  const threshold = (title: string, at: number): Column<number> => ({
    title,
    kind: "number",
    cell: (k) => {
      const { amount, isDefault } = thresholdsOf(page, k)[at];
      return [
        amount === null ? "never" : spoken(amount, objectives[k].unit),
        <small>{sourceInWords(isDefault)}</small>,
      ];
    },
  });
  const columns: Column<number>[] = [
    { title: "Objective", cell: (k) => labelOf(objectives[k]) },
    { title: "Goal", cell: (k) => (objectives[k].goal === "min" ? "Less" : "More") },
    { title: "Weight", kind: "number", cell: (k) => percent(criteria.weight[k]) },
    ...[
      "A gap does not matter up to",
      "It clearly matters from",
      "It raises an objection from",
      "Nothing makes up for",
    ].map(threshold),
  ];
  const reaches = objectives.map((each, k) => `${labelOf(each)} ${formatAmount(criteria.reach[k], each.unit)}`);
  const endings = Object.entries(STOPS).flatMap(([stop, words]) => {
    const count = run.searches.filter((summary) => summary.stop === stop).length;
    return count > 0 ? `${count > 1 && count === run.searches.length ? "all" : count} ${words}` : [];
  });
  return (
    <Section id="method" title="How this was worked out">
      {criteria.rule !== "outranking" && (
        <p>
          {ruleInWords(data.instance)} {panelOf(page)?.method} The optimised plan is shown beside it, and comes of the
          search that follows.
        </p>
      )}
      {objectives.length > 1 && (
        <>
          <p>
            Plans are compared two at a time, and each objective votes with its weight. One plan is{" "}
            <em>clearly better</em> than another when it is at least as good on about {percent(preferences.lambda)} of
            the vote, is not far behind on anything, and the other plan cannot say the same.
          </p>
          <Table label="Preferences" columns={columns} rows={[...objectives.keys()]} pageSize={40} stacks />
        </>
      )}
      {run.provedAt ? (
        <p>This was proved on {dateOf(run.provedAt)}, so no search was needed this time.</p>
      ) : run.searchedAt ? (
        <p>
          This was last searched on {dateOf(run.searchedAt)}. Several nights in a row had found nothing better, so the
          search now runs once a week.
        </p>
      ) : (
        <p>
          {plural(run.searches.length, "search", "searches")} ran
          {endings.length > 0 && `, and ${endings.join(", while ")}`}.{" "}
          {objectives.length > 1 &&
            `The ${plural(run.ranked, "good plan")} that they found were then ranked together. `}
          The run took {plural(Number(run.seconds.toFixed(1)), "second")}.
        </p>
      )}
      <details>
        <summary>For specialists</summary>
        {live && run.searches.some(({ convergence: steps }) => steps.length > 1) && (
          <Chart
            label="How each search approached the best weighted score"
            draw={convergence(run.searches)}
            on={[run]}
          />
        )}
        <p class="note">
          {run.continued ? "It carried on from the last run's plans, with" : "To repeat it:"} seed {run.seed},{" "}
          {plural(run.shards, "shard")}, effort {run.effort}, {search.algorithm} NO-PSO. Preference model{" "}
          {preferences.model}, λ {preferences.lambda}, β {preferences.beta}, ε {preferences.epsilon}. The reach of each
          objective, by which a score divides its total: {reaches.join("; ")}.
          {run.estimatedCost !== undefined &&
            ` Estimated cost on AWS: ${formatAmount(Number(run.estimatedCost.toPrecision(2)), "$")}.`}
        </p>
      </details>
    </Section>
  );
}
