import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { agreementAmong } from "../../../core/analysis/plans/agreement.ts";
import { plural } from "../../../core/instance/message.ts";
import { differenceInWords } from "../../../core/view/differences.ts";
import { firstOf, spoken } from "../../../core/view/format.ts";
import { type Motion, motionInWords, points, type Stake } from "../../../core/view/motion.ts";
import { usePage } from "../context.ts";
import { Difference } from "../parts/Difference.tsx";
import { Link } from "../parts/Link.tsx";
import { along } from "../parts/Meter.tsx";
import { Section } from "../parts/Section.tsx";
import { SideBySide } from "../parts/SideBySide.tsx";
import { type Column, Table } from "../parts/Table.tsx";
import { AgreementGrid } from "./AgreementGrid.tsx";

const POINTS =
  "Each stakeholder scores a plan on their own weights, and gives up the points by which it falls short of their best.";

function namesOf(stakes: Stake[]): string {
  return (
    firstOf(
      stakes.map(({ name }) => name),
      6,
    ) || "Nobody"
  );
}

export function Stakeholders({ motion }: { motion: Motion }): JSX.Element {
  const { data, outlineAt, leader } = usePage();
  const { instance } = data;
  const plans = motion.stakes.map(({ plan, name }) => ({ ...outlineAt(plan), name }));
  const agreements = useMemo(() => agreementAmong(instance, plans), [data]);
  const disputed = agreements.filter(({ verdict, varies }) => verdict === "depends" || varies);
  const agreed = agreements.filter(({ verdict }) => verdict === "always").length;
  return (
    <>
      <Vote motion={motion} />
      <Section id="own-plans" title="Each one's best plan" note={`Better and worse are against ${leader}.`}>
        <SideBySide label="Totals by stakeholder" sides={[outlineAt(0), ...plans]} />
      </Section>
      <Section
        id="disputes"
        title={`They all fund ${plural(agreed, "project")}, and disagree on ${disputed.length.toLocaleString("en-US")}`}
      >
        {disputed.length > 0 && (
          <AgreementGrid
            label="Projects by stakeholder"
            names={plans.map(({ name }) => name)}
            agreements={disputed}
            headings={{ depends: "Whether to fund", always: "When, or with which option" }}
            onlyIn="Only for:"
            allBut="For all but:"
          />
        )}
      </Section>
    </>
  );
}

/** The recommendation and the compromise as two motions, with who gains by each. */
function Vote({ motion }: { motion: Motion }): JSX.Element {
  const { data, outlineAt, differenceAt, showPlan, leader, live } = usePage();
  const { compromise } = data;
  const [recommended, other] = [outlineAt(0), outlineAt(compromise?.plan ?? 0)];
  const { gainers, losers, worstOff, isMoot } = motion;
  const step = differenceAt(other.index);
  return (
    <Section id="vote" title={motionInWords(motion, leader)} note={POINTS}>
      {!isMoot && (
        <ul class="options motions">
          <li>
            <h3>Motion A: adopt {leader}</h3>
            <p>Fund its {plural(recommended.projects.length, "project")}. It follows the plan's own weights.</p>
            <dl class="pairs">
              <dt>Better for</dt>
              <dd>{namesOf(losers)}</dd>
              <dt>Gives up most</dt>
              <dd>
                {worstOff.recommended.name}, {points(worstOff.recommended.recommended)}
              </dd>
            </dl>
          </li>
          <li>
            <h3>Motion B: adopt the compromise</h3>
            <p>
              Fund {plural(other.projects.length, "project")}: {differenceInWords(step)}. No plan{" "}
              {compromise?.proved ? "" : "found "}is kinder to whoever gives up most.
            </p>
            <dl class="pairs">
              <dt>Better for</dt>
              <dd>{namesOf(gainers)}</dd>
              <dt>Gives up most</dt>
              <dd>
                {worstOff.compromise.name}, {points(worstOff.compromise.compromise)}
              </dd>
            </dl>
          </li>
        </ul>
      )}
      <Stakes motion={motion} />
      {!isMoot && (
        <>
          <h3>What motion B changes</h3>
          <Difference {...step} from={recommended.values} to={other.values} />
          {live && (
            <p class="onward">
              <Link to={{ ...showPlan(other.index), view: "overview" }}>Show the compromise in full</Link>
            </p>
          )}
        </>
      )}
    </Section>
  );
}

function Stakes({ motion: { stakes, worstOff, isMoot } }: { motion: Motion }): JSX.Element {
  const { data, showPlan, leader, live } = usePage();
  const { compromise } = data;
  const loss = (side: keyof Motion["worstOff"], title: string): Column<number> => ({
    title,
    kind: "span",
    cell: (at) => (
      <span class={`track loss ${side}`}>
        <span style={{ width: along(stakes[at][side], worstOff.recommended.recommended) }} />
        <b>{points(stakes[at][side])}</b>
      </span>
    ),
  });
  const columns: Column<number>[] = [
    { title: "Stakeholder", cell: (at) => [stakes[at].name, <small>{stakes[at].priority}</small>] },
    {
      title: "Their best plan",
      kind: "number",
      cell: (at) => {
        const best = spoken(Number(stakes[at].best.toPrecision(3)), "points");
        return live ? <Link to={{ ...showPlan(stakes[at].plan), view: "overview" }}>{best}</Link> : best;
      },
    },
    loss("recommended", isMoot ? `They give up, under ${leader}` : "They give up, under A"),
    ...(isMoot ? [] : [loss("compromise", "They give up, under B")]),
  ];
  return (
    <>
      <Table label="What each stakeholder gives up" columns={columns} rows={[...stakes.keys()]} stacks />
      <p class="note footnote">
        100 points is about the most that the limits could buy of what someone wants.{" "}
        {compromise?.proved ? "These plans are proved best." : "These are the best plans found, which is not a proof."}
      </p>
    </>
  );
}

export function StakeholdersBrief({ motion }: { motion: Motion }): JSX.Element {
  const {
    gainers,
    losers,
    worstOff: { recommended },
    isMoot,
  } = motion;
  return (
    <Section
      id="committee"
      title={motionInWords(motion, usePage().leader)}
      more={<Link to={{ view: "priorities" }}>{isMoot ? "Each stakeholder's best plan" : "The two motions"}</Link>}
    >
      <p class="note">{POINTS}</p>
      <dl class="pairs">
        <dt>Gives up most now</dt>
        <dd>{recommended.recommended > 0 ? `${recommended.name}, ${points(recommended.recommended)}` : "Nobody"}</dd>
        {!isMoot && (
          <>
            <dt>Would gain</dt>
            <dd>{namesOf(gainers)}</dd>
            <dt>Would lose</dt>
            <dd>{namesOf(losers)}</dd>
          </>
        )}
      </dl>
    </Section>
  );
}
