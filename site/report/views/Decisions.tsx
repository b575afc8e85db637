import type { JSX } from "preact";
import type { Override } from "../../../core/instance/instance.ts";
import { type LogEntry, priceInWords } from "../../../core/instance/log.ts";
import { plural } from "../../../core/instance/message.ts";
import { overridesInForce } from "../../../core/instance/standing.ts";
import { differenceBetween } from "../../../core/model/difference.ts";
import { priceOfOverrides, rulingInWords } from "../../../core/view/caveats.ts";
import { dayOf, spoken } from "../../../core/view/format.ts";
import { usePage } from "../context.ts";
import { Difference } from "../parts/Difference.tsx";
import { ProjectLink } from "../parts/Link.tsx";
import { Section } from "../parts/Section.tsx";
import { type Column, Table } from "../parts/Table.tsx";

const UNSAID = <span class="muted">Not given</span>;

/** What people decided, as against what Outrank advised. */
export function Decisions(): JSX.Element {
  return (
    <>
      <Overrides />
      <Log />
    </>
  );
}

function Overrides(): JSX.Element | null {
  const page = usePage();
  const { data, outlineAt } = page;
  const { instance, withoutOverrides } = data;
  const overrides = overridesInForce(instance);
  if (overrides.length === 0) return null;
  const columns: Column<Override>[] = [
    { title: "Project", cell: ({ project }) => <ProjectLink id={project} /> },
    { title: "Decision", cell: (override) => rulingInWords(page, override) },
    { title: "Who", cell: ({ by }) => by || UNSAID },
    { title: "When", cell: ({ on }) => (on ? dayOf(on) : UNSAID) },
    { title: "Why", kind: "wide", cell: ({ why }) => why || UNSAID },
  ];
  return (
    <Section
      id="overrides"
      title={`${plural(overrides.length, "override")} in force`}
      note="An override is a decision that people took. Outrank plans the rest around it, and any proof holds given it."
    >
      <Table label="Overrides" columns={columns} rows={overrides} pageSize={page.isPrinting ? Infinity : 25} stacks />
      <h3>
        What {overrides.length === 1 ? "it costs" : "they cost together"}
        {page.plan.index > 0 && `, in ${page.leader}`}
      </h3>
      <p>{priceOfOverrides(page)}</p>
      {withoutOverrides && (
        <Difference
          {...differenceBetween(withoutOverrides, outlineAt(0))}
          from={withoutOverrides.values}
          to={outlineAt(0).values}
        />
      )}
    </Section>
  );
}

function Log(): JSX.Element | null {
  const { data, host, isPrinting } = usePage();
  const { log = [] } = data;
  if (log.length === 0) return null;
  const columns: Column<LogEntry>[] = [
    { title: "Decision", cell: (entry) => [entry.what, host.logActions?.(log.indexOf(entry))] },
    { title: "When", cell: ({ on }) => <span class="unbroken">{dayOf(on)}</span> },
    { title: "Who", cell: ({ by }) => by || UNSAID },
    { title: "Why", kind: "wide", cell: ({ why }) => why || UNSAID },
    { title: "Price", kind: "wide", cell: (entry) => priceInWords(entry, spoken) },
  ];
  return (
    <Section
      id="log"
      title="Log of decisions"
      note="Newest first. Each price is against the plan as it stood just before. Decisions that were planned together share one."
    >
      <Table
        label="Log of decisions"
        columns={columns}
        rows={log.toReversed()}
        pageSize={isPrinting ? Infinity : 25}
        stacks
      />
    </Section>
  );
}
