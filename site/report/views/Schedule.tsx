import type { JSX } from "preact";
import { labelOf } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";
import { spokenPart } from "../../../core/view/format.ts";
import { runningTableOf } from "../../../core/view/money.ts";
import { capacitiesOf } from "../../../core/view/periods.ts";
import { startsInWords } from "../../../core/view/progress.ts";
import { PeriodBars } from "../charts/PeriodBars.tsx";
import { PeriodHeads, Timeline } from "../charts/Timeline.tsx";
import { usePage } from "../context.ts";
import { ProjectLinks } from "../parts/Link.tsx";
import { Section } from "../parts/Section.tsx";
import { type Column, Table } from "../parts/Table.tsx";
import { RunningCosts } from "../sections/RunningCosts.tsx";
import { WaitingCosts } from "../sections/WaitingCosts.tsx";

export function Schedule(): JSX.Element {
  const page = usePage();
  const { instance } = page.data;
  const { rules, projects } = instance;
  const resources = instance.resources.filter(({ totalOf }) => totalOf === undefined);
  const done = projects.flatMap(({ id, status }) => (status === "done" ? id : []));
  const notes = [
    `Each bar is a project's span, with ${resources.length > 1 ? "what it uses" : `its ${labelOf(resources[0])}`}.`,
    runningTableOf(page.plan).totals.length > 0 && "A pale bar after it is what running it takes until the plan ends.",
    rules.some(({ type }) => type === "after") && "An arrow leads to a project that must wait for the one above.",
    page.host.move && page.plan.index === 0 && "Drag a bar to move its start, or lock it where it is.",
  ];
  return (
    <>
      <PeriodLimits />
      <Section id="timeline" title={startsInWords(page.plan)} note={notes.filter(Boolean).join(" ")}>
        <Timeline />
      </Section>
      <RunningCosts />
      <WaitingCosts />
      {done.length > 0 && (
        <Section id="done" title={`${plural(done.length, "project is", "projects are")} done`}>
          <p>
            <ProjectLinks ids={done} most={60} />.
          </p>
        </Section>
      )}
    </>
  );
}

function PeriodLimits(): JSX.Element | null {
  const page = usePage();
  const { periods = [], resources } = page.plan.instance;
  const capacities = capacitiesOf(page.plan);
  if (capacities.length === 0) return null;
  const columns = capacities.map(({ name, uses }): Column<number> => ({
    title: name,
    kind: "number",
    cell: (t) => spokenPart(uses[t].used, uses[t].available),
  }));
  const carried = resources.some(({ carryOver }) => carryOver)
    ? " Above a dashed line, that is what earlier periods left unspent."
    : "";
  const running = capacities.some(({ uses }) => uses.some((use) => use.running > 0))
    ? " The striped part is running costs."
    : "";
  return (
    <Section
      id="periods"
      title="Every period stays within what it has"
      note={`The column is what a period uses, and the solid line is what it has.${carried}${running}`}
    >
      <PeriodHeads />
      {capacities.map((capacity) => (
        <div class="lane use">
          <span>{capacity.name}</span>
          <PeriodBars {...capacity} />
        </div>
      ))}
      <details class="screen">
        <summary>As a table</summary>
        <Table
          label="Use by period"
          columns={[{ title: "Period", cell: (t) => periods[t] }, ...columns]}
          rows={[...periods.keys()]}
          pageSize={Infinity}
        />
      </details>
    </Section>
  );
}
