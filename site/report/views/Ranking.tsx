import type { JSX } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { ruleInWords } from "../../../core/instance/choice-rule.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";
import { percent, spoken } from "../../../core/view/format.ts";
import { panelOf, priceOfRuleOf } from "../../../core/view/panel.ts";
import { treatmentOf } from "../../../core/view/projects.ts";
import { type Placing, rankingOf, scoreInWords, scoresIn } from "../../../core/view/ranking.ts";
import { reasonOf } from "../../../core/view/reasons.ts";
import { type Page, PageContext, usePage } from "../context.ts";
import { Decision } from "../parts/Decision.tsx";
import { Difference } from "../parts/Difference.tsx";
import { Link, ProjectLink } from "../parts/Link.tsx";
import { Remarks } from "../parts/Remarks.tsx";
import { Section } from "../parts/Section.tsx";
import { type Column, Table } from "../parts/Table.tsx";
import { Why } from "../parts/Why.tsx";

const SHORT_LIST = 5;
const WHOLE_LIST = 200;

/** The panel's page. Only the first plan comes of the list, so it shows that whichever plan the reader has picked. */
export function Ranking(): JSX.Element | null {
  const page = usePage();
  const panel = panelOf(page);
  if (!panel) return null;
  const { headline, method, remarks, passedOver, reserve } = panel;
  const above = rankingOf(page).line ? " above the line" : "";
  return (
    <PageContext.Provider value={{ ...page, plan: page.planAt(0) }}>
      <div class="halves">
        <Section id="line" title={headline}>
          <Remarks remarks={remarks} />
          <p class="note">
            {ruleInWords(page.data.instance)} {method}
          </p>
        </Section>
        <Price />
      </div>
      <div class="halves">
        <ShortList
          id="passed-over"
          title={`${plural(passedOver.length, "project")}${above} ${passedOver.length > 1 ? "are" : "is"} not funded`}
          placings={passedOver}
        />
        <ShortList
          id="reserve"
          title="The reserve list"
          note="If an award is given up, leave that project out and plan again: the limits decide which of these then fits."
          placings={reserve}
        />
      </div>
      <WholeList />
    </PageContext.Provider>
  );
}

function Price(): JSX.Element | null {
  const page = usePage();
  const { data, outlineAt, differenceAt, showPlan, live, isPrinting } = page;
  const [price, index = 0] = [priceOfRuleOf(page), data.analysis.optimised];
  if (!price) return null;
  const onward = <Link to={{ ...showPlan(index), view: "overview" }}>Show the optimised plan in full</Link>;
  return (
    <Section id="price" title={price.label} note={price.text} more={index > 0 && live && !isPrinting && onward}>
      {index > 0 && <Difference {...differenceAt(index)} from={outlineAt(0).values} to={outlineAt(index).values} />}
    </Section>
  );
}

function nameColumn({ data }: Page): Column<Placing> {
  const { projects } = data.instance;
  return {
    title: "Project",
    cell: ({ project, place, rankedAs }) => [
      <span class="place">{formatAmount(place)}</span>,
      <ProjectLink id={projects[project].id} />,
      <small>
        {[...Object.values(projects[project].groups ?? {}), rankedAs && `Ranked as ${rankedAs}`]
          .filter(Boolean)
          .join(" · ")}
      </small>,
    ],
  };
}

function costColumn({ data }: Page): Column<Placing> {
  const [resource] = data.instance.resources;
  return { title: labelOf(resource), kind: "number", cell: ({ cost }) => spoken(cost, resource.unit) };
}

function ShortList(props: { id: string; title: string; note?: string; placings: Placing[] }): JSX.Element | null {
  const page = usePage();
  const { placings, ...section } = props;
  if (placings.length === 0) return null;
  const why = ({ project }: Placing): string => {
    const { claim, fact } = reasonOf(page, page.plan, project);
    return page.data.analysis.projects[project].reason === "passedOver" ? (fact ?? claim) : claim;
  };
  const columns = [nameColumn(page), costColumn(page), { title: "Why not", kind: "prose" as const, cell: why }];
  return (
    <Section {...section}>
      <Table label={section.title} columns={columns} rows={placings} pageSize={SHORT_LIST} stacks />
    </Section>
  );
}

function WholeList(): JSX.Element {
  const page = usePage();
  const { data, plan, host, isPrinting } = page;
  const { objectives, projects } = data.instance;
  const { placings, line, markTitle, markInWords } = rankingOf(page);
  const isReviewed = placings.some(({ reviews }) => reviews.length > 0);
  const isAbove = ({ place }: Placing): boolean => place < (line?.place ?? Infinity);
  // The rest are funded above the line and left out below it, which needs no words.
  const isRemarkable = (placing: Placing): boolean => {
    const { reason } = data.analysis.projects[placing.project];
    return (
      placing === line ||
      isAbove(placing) !== (plan.funded[placing.project] === 1) ||
      !["inTurn", "passedOver", "pastLine"].includes(reason)
    );
  };
  const reviews: Column<Placing> = {
    title: "Reviews",
    kind: "number",
    cell: (placing) => [
      formatAmount(placing.reviews.length),
      placing.spread && (
        <small class="unbroken">{placing.spread.map((merit) => scoreInWords(merit)).join(" to ")}</small>
      ),
    ],
  };
  const columns: Column<Placing>[] = [
    nameColumn(page),
    {
      title: markTitle,
      kind: "number",
      cell: ({ mark, chance, tieBreak }) => [
        <strong>{markInWords(mark)}</strong>,
        chance !== undefined && <small>at a chance of {percent(chance)}</small>,
        tieBreak && <small>tied with next</small>,
      ],
    },
    ...objectives.map((objective): Column<Placing> => ({
      title: labelOf(objective),
      kind: "number",
      cell: (placing) => [
        scoreInWords(placing.values[objective.id], objective.unit),
        <small>
          {scoresIn(placing, objective.id)
            .map((score) => scoreInWords(score))
            .join(", ")}
        </small>,
      ],
    })),
    ...(isReviewed ? [reviews] : []),
    costColumn(page),
    {
      title: "Decision",
      cell: ({ project }) => [
        <Decision project={project} />,
        plan.funded[project] === 1 && <small>{treatmentOf(page, plan, project).choice}</small>,
        host.projectActions?.(projects[project].id),
      ],
    },
    { title: "Remarks", kind: "wide", cell: (placing) => isRemarkable(placing) && <Why project={placing.project} /> },
  ];
  return (
    <Section
      id="ranked"
      title="The ranked list"
      note={
        isReviewed &&
        "Under each mean are its reviews' scores, lowest first. Under the number of reviews is the range of the merit that each of them gives."
      }
    >
      <Table
        label="The ranked list"
        columns={columns}
        rows={placings}
        groupOf={line && ((placing: Placing) => (isAbove(placing) ? "Above the line" : "Below the line"))}
        pageSize={isPrinting ? Infinity : WHOLE_LIST}
        stacks
      />
    </Section>
  );
}
