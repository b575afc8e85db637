import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { labelOf, type Rule } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";
import { percent } from "../../../core/view/format.ts";
import { effectOf, isInPlay, playOf, ruleInWords, type Tie, tiesOf } from "../../../core/view/ties.ts";
import { Network } from "../charts/Network.tsx";
import { usePage } from "../context.ts";
import { ProjectLinks } from "../parts/Link.tsx";
import { Section } from "../parts/Section.tsx";
import { type Column, Table } from "../parts/Table.tsx";

export function Interactions(): JSX.Element {
  const page = usePage();
  const { interactions, rules } = page.data.instance;
  const ties = useMemo(() => tiesOf(page, page.plan), [page.plan]);
  const title =
    interactions.length > 0
      ? `${formatAmount(page.plan.interactions.length)} of ${plural(interactions.length, "interaction")} ${page.plan.interactions.length === 1 ? "is" : "are"} active in this plan`
      : "How the rules tie projects together";
  return (
    <>
      <Section
        id="interactions"
        title={title}
        note={
          interactions.length > 0 && "Some projects are worth more together, or less. The plan's totals include that."
        }
      >
        <Network ties={ties} />
      </Section>
      {interactions.length > 0 && <Activations ties={ties} />}
      {rules.length > 0 && <Rules />}
    </>
  );
}

function Activations({ ties }: { ties: Tie[] }): JSX.Element {
  const { data } = usePage();
  const { instance, frequency } = data;
  const { interactions } = instance;
  const isActive = (i: number): number => Number(ties[i].isLit);
  const rows = [...interactions.keys()].sort((a, b) => isActive(b) - isActive(a) || ties[b].size - ties[a].size);
  const columns: Column<number>[] = [
    {
      title: "Interaction",
      cell: (i) => {
        const { min, max, projects: members } = interactions[i];
        const band = min === members.length ? "" : `${min === max ? min : `${min} to ${max}`} of `;
        return (
          <>
            {labelOf(interactions[i])}
            <small>
              {band}
              <ProjectLinks ids={members} most={4} />
            </small>
          </>
        );
      },
    },
    { title: "Kind", cell: (i) => ties[i].kind },
    {
      title: "In this plan",
      cell: (i) => (isActive(i) ? <span class="tag yes">Active</span> : <span class="tag">Not active</span>),
    },
    { title: "Effect when active", kind: "wide", cell: (i) => effectOf(instance, interactions[i]) },
    { title: "Active in the best plans", kind: "number", cell: (i) => percent(frequency[i]) },
  ];
  return (
    <Section id="synergies" title="Synergies and overlaps">
      <Table label="Interactions" columns={columns} rows={rows} pageSize={8} stacks />
    </Section>
  );
}

function Rules(): JSX.Element {
  const page = usePage();
  const { data, plan, indexOf, nameOf } = page;
  const { instance } = data;
  const partInPlay = useMemo(() => playOf(page), [data]);
  const funds = (id: string): number => plan.funded[indexOf(id)];
  const columns: Column<Rule>[] = [
    {
      title: "Rule",
      cell: (rule) => ruleInWords(rule, nameOf),
    },
    {
      title: "In this plan",
      cell: (rule) =>
        isInPlay(rule, funds) ? <span class="tag yes">In play</span> : <span class="tag">Not in play</span>,
    },
    { title: "Funded", kind: "wide", cell: (rule) => <ProjectLinks ids={rule.projects.filter(funds)} most={4} /> },
    {
      title: "In play in the best plans",
      kind: "number",
      cell: (rule) => percent(partInPlay(rule)),
    },
  ];
  const rows = instance.rules.toSorted((a, b) => Number(isInPlay(b, funds)) - Number(isInPlay(a, funds)));
  return (
    <Section
      id="rules"
      title="Every rule is met"
      note="One that is in play has no slack left: it keeps a project out, or in."
    >
      <Table label="Rules" columns={columns} rows={rows} pageSize={8} stacks />
    </Section>
  );
}
