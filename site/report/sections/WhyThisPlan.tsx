import type { JSX } from "preact";
import { labelOf } from "../../../core/instance/instance.ts";
import { capitalised } from "../../../core/instance/message.ts";
import { choiceRemarksOf, type HighestScoring, highestScoringOf } from "../../../core/view/choice.ts";
import { spoken } from "../../../core/view/format.ts";
import { panelOf } from "../../../core/view/panel.ts";
import type { Outline } from "../../../core/view/plan.ts";
import { type Gap, thresholdInWords } from "../../../core/view/thresholds.ts";
import { usePage } from "../context.ts";
import { Difference } from "../parts/Difference.tsx";
import { Link } from "../parts/Link.tsx";
import { Remarks } from "../parts/Remarks.tsx";
import { Section } from "../parts/Section.tsx";
import { type Column, Table } from "../parts/Table.tsx";

/** On the overview: what chose the recommendation, in a few sentences. */
export function WhyThisPlanBrief(): JSX.Element | null {
  const page = usePage();
  const choice = page.plan.index === 0 ? choiceRemarksOf(page) : [];
  if (choice.length === 0) return null;
  return (
    <Section
      id="why-brief"
      title={panelOf(page)?.headline ?? "Why this plan"}
      more={
        page.data.merit ? (
          <Link to={{ view: "ranking" }}>The ranked list</Link>
        ) : (
          <Link to={{ view: "alternatives", at: "why-this" }}>The plans side by side</Link>
        )
      }
    >
      <Remarks remarks={choice} />
    </Section>
  );
}

/** The same, with the plan of highest score in full. */
export function WhyThisPlan(): JSX.Element | null {
  const page = usePage();
  const [remarks, highest] = [choiceRemarksOf(page), highestScoringOf(page)];
  if (remarks.length === 0) return null;
  return (
    <Section
      id="why-this"
      title={`Why ${page.leader} comes first`}
      note={
        highest &&
        "A score lets a large lead on one objective pay for any shortfall on the others. Your preferences do not: a lead counts no more once it is clear, and a large shortfall is an objection."
      }
    >
      <Remarks remarks={remarks} />
      {highest && <Highest {...highest} />}
    </Section>
  );
}

function Highest({ index, against, gaps }: HighestScoring): JSX.Element {
  const { outlineAt, differenceAt, showPlan, leader, live } = usePage();
  const [first, highest, other] = [0, index, against].map(outlineAt);
  const total = ({ name, values }: Outline): Column<Gap> => ({
    title: name,
    kind: "number",
    cell: ({ objective }) => spoken(values[objective.id], objective.unit),
  });
  const columns: Column<Gap>[] = [
    { title: "Objective", cell: ({ objective }) => labelOf(objective) },
    total(other),
    total(highest),
    {
      title: `For or against ${highest.name}`,
      kind: "prose",
      cell: (gap) =>
        gap.change === 0 ? (
          "The same"
        ) : (
          <>
            <span class={`change ${!gap.counts ? "" : gap.isWorse ? "worse" : "better"}`}>
              {spoken(Math.abs(gap.change), gap.objective.unit)} {gap.isWorse ? "worse" : "better"}
            </span>
            <small>{capitalised(thresholdInWords(gap))}.</small>
          </>
        ),
    },
  ];
  return (
    <>
      <Table label="The plan of highest score" columns={columns} rows={gaps} pageSize={Infinity} stacks />
      <h3>
        From {leader} to {highest.name}
      </h3>
      <Difference {...differenceAt(index)} from={first.values} to={highest.values} />
      {live && (
        <p class="onward">
          <Link to={{ ...showPlan(index), view: "overview" }}>Show {highest.name} in full</Link>
        </p>
      )}
    </>
  );
}
