import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { amountOf, type Instance, type Interaction, labelOf, type Rule } from "../../../core/instance/instance.ts";
import { listOf, plural } from "../../../core/instance/message.ts";
import { describeRule } from "../../../core/model/describe.ts";
import { decodeBits, isFunded } from "../../../core/model/portfolio.ts";
import { usePage } from "../context.ts";
import { percent, signed } from "../format.ts";
import { Section } from "../parts/Section.tsx";
import { type Column, Table } from "../parts/Table.tsx";

export function Interactions(): JSX.Element {
  const { interactions, rules } = usePage().data.instance;
  return (
    <Section id="interactions" title="Synergies, overlaps and conflicts">
      {interactions.length + rules.length === 0 && <p>The file names none: each project stands alone.</p>}
      {interactions.length > 0 && <Activations />}
      {rules.length > 0 && <Rules />}
    </Section>
  );
}

function kindOf({ objectives, resources }: Instance, { values, costs }: Interaction): string {
  const gains = [
    ...objectives.map(({ id, goal }) => (goal === "min" ? -1 : 1) * amountOf(values, id)),
    ...resources.map(({ id }) => -amountOf(costs, id)),
  ];
  const [helps, hurts] = [gains.some((gain) => gain > 0), gains.some((gain) => gain < 0)];
  return helps ? (hurts ? "Trade-off" : "Synergy") : hurts ? "Overlap" : "No effect";
}

function effectOf({ objectives, resources }: Instance, { values, costs }: Interaction): string {
  const effects = [
    ...objectives.map((each) => ({ each, amount: amountOf(values, each.id) })),
    ...resources.map((each) => ({ each, amount: amountOf(costs, each.id) })),
  ];
  return effects
    .filter(({ amount }) => amount !== 0)
    .map(({ each, amount }) => `${labelOf(each)} ${signed(amount, each.unit)}`)
    .join(", ");
}

function Activations(): JSX.Element {
  const { data, plan, nameOf } = usePage();
  const { instance, frequency } = data;
  const { interactions } = instance;
  const active = new Set(plan.interactions);
  const isActive = (i: number): number => Number(active.has(interactions[i].id));
  const rows = [...interactions.keys()].sort((a, b) => isActive(b) - isActive(a) || frequency[b] - frequency[a]);
  const columns: Column<number>[] = [
    {
      title: "Interaction",
      cell: (i) => {
        const { min, max, projects: members } = interactions[i];
        const band = min === members.length ? "" : `${min === max ? min : `${min} to ${max}`} of `;
        return (
          <>
            {labelOf(interactions[i])}
            <small>{band + listOf(members.map(nameOf), 5)}</small>
          </>
        );
      },
    },
    { title: "Kind", cell: (i) => kindOf(instance, interactions[i]) },
    {
      title: "In this plan",
      cell: (i) => (isActive(i) ? <span class="tag yes">Active</span> : <span class="tag">Not active</span>),
    },
    { title: "Effect when active", kind: "wide", cell: (i) => effectOf(instance, interactions[i]) },
    { title: "Active in the best plans", kind: "number", cell: (i) => percent(frequency[i]) },
  ];
  return (
    <>
      <p>
        Some projects are worth more together (a synergy) or less (an overlap). This plan has{" "}
        {active.size.toLocaleString("en-US")} of {plural(interactions.length, "such interaction")} active, and its
        totals include them.
      </p>
      <Table label="Interactions" columns={columns} rows={rows} pageSize={6} stacks />
    </>
  );
}

/** A rule is in play when it leaves no slack: it then keeps some project out, or in. */
function isInPlay(rule: Rule, funds: (id: string) => number): boolean {
  const count = rule.projects.reduce((sum, id) => sum + funds(id), 0);
  if (rule.type === "requires" || rule.type === "after") return funds(rule.project) === 1;
  return rule.type === "together" ? count > 0 : count === rule.count;
}

function Rules(): JSX.Element {
  const { data, plan, indexOf, nameOf } = usePage();
  const { instance, frontCount } = data;
  const plans = useMemo(() => data.plans.slice(0, frontCount).map(({ funded }) => decodeBits(funded)), [data]);
  const funds = (id: string): number => plan.funded[indexOf(id)];
  const columns: Column<Rule>[] = [
    {
      title: "Rule",
      cell: (rule) =>
        describeRule(rule, nameOf).replace(/^(at|exactly) /, (word) => word[0].toUpperCase() + word.slice(1)),
    },
    {
      title: "In this plan",
      cell: (rule) =>
        isInPlay(rule, funds) ? <span class="tag yes">In play</span> : <span class="tag">Not in play</span>,
    },
    { title: "Funded", kind: "wide", cell: (rule) => listOf(rule.projects.filter(funds).map(nameOf), 5) || "None" },
    {
      title: "In play in the best plans",
      kind: "number",
      cell: (rule) =>
        percent(plans.filter((bits) => isInPlay(rule, (id) => isFunded(bits, indexOf(id)))).length / plans.length),
    },
  ];
  const rows = instance.rules.toSorted((a, b) => Number(isInPlay(b, funds)) - Number(isInPlay(a, funds)));
  return (
    <>
      <h3>Conflicts and other rules</h3>
      <p class="muted">Every rule is met. One that is in play has no slack left: it keeps a project out, or in.</p>
      <Table label="Rules" columns={columns} rows={rows} pageSize={6} stacks />
    </>
  );
}
