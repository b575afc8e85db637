import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";
import { costBasisInWords } from "../../../core/view/money.ts";
import { usePage } from "../context.ts";
import { Section } from "../parts/Section.tsx";
import { Select } from "../parts/Select.tsx";
import { MOST_WRITTEN, Table } from "../parts/Table.tsx";
import { projectColumns, projectFooters } from "../project-columns.tsx";
import { filtersOf, groupingsOf, matching, plainOrder } from "../project-rows.ts";

export function ProjectTable(): JSX.Element {
  const page = usePage();
  const { data, plan, live, view, change } = page;
  const { instance } = data;
  const all = useMemo(() => plainOrder(page), [plan]);
  const groupings = useMemo(() => groupingsOf(page), [plan]);
  const filters = filtersOf(page);
  const filter = filters.find(({ id }) => id === view.only) ?? filters[0];
  const grouping = groupings.findIndex(({ id }) => id === view.group);
  const kind = view.columns === "amounts" ? "amounts" : "reasons";
  const found = matching(instance, all, view.q);
  const filtered = found.filter(filter.holds);
  // A sponsor who looks among the rejected for a project that is funded should learn that, and not that nothing matches.
  const rows = filtered.length === 0 && view.q ? found : filtered;
  const basis = costBasisInWords(instance);
  const unwritten = live ? [] : all.slice(MOST_WRITTEN).filter((j) => plan.funded[j]);
  return (
    <Section id="table" title="Every project, and why">
      {/* Links to the single-page report's sections, for a browser without JavaScript. */}
      {!live && ["projects", "why", "safe"].map((id) => <span id={id} />)}
      {live && (
        <>
          <div class="controls">
            <label class="field grows">
              <span>Find a project</span>
              <input
                type="search"
                placeholder="Name, id or group"
                value={view.q ?? ""}
                onInput={(event) => change({ q: event.currentTarget.value })}
              />
            </label>
            <Select
              label="Group by"
              options={["Nothing", ...groupings.map(({ title }) => title)]}
              index={grouping + 1}
              onPick={(at) => change({ group: groupings[at - 1]?.id })}
            />
            <Select
              label="Columns"
              options={["Reasons", "Every cost and value"]}
              index={Number(kind === "amounts")}
              onPick={(at) => change({ columns: at ? "amounts" : "" })}
            />
          </div>
          <div class="chips" role="group" aria-label="Filter">
            {filters.map(({ id, title, holds }) => (
              <button aria-pressed={id === filter.id} onClick={() => change({ only: id })}>
                {title} <span>{formatAmount(found.filter(holds).length)}</span>
              </button>
            ))}
          </div>
        </>
      )}
      <p class="note" role="status">
        {rows.length === 0
          ? "No project matches."
          : rows !== filtered && "None matches under this filter, so every match is listed."}
      </p>
      {rows.length > 0 && (
        <Table
          key={[filter.id, view.q, view.group].join()}
          label="Projects"
          columns={projectColumns(page, kind)}
          rows={rows}
          sortKey="order"
          groupOf={groupings[grouping]?.groupOf}
          footers={grouping >= 0 && rows.length === all.length ? projectFooters(plan) : undefined}
          stacks={kind === "reasons"}
        />
      )}
      {unwritten.length > 0 && <p>Also funded: {unwritten.map((j) => labelOf(instance.projects[j])).join("; ")}.</p>}
      {basis && <p class="note">{basis}</p>}
      <ReasonNotes />
      {grouping >= 0 && (
        <p class="note">A subtotal adds the funded projects' own amounts, without their interactions.</p>
      )}
    </Section>
  );
}

/** What the reasons rest on, and how far they can be trusted. */
export function ReasonNotes(): JSX.Element {
  const { data, plan, leader } = usePage();
  const { analysis, frontCount, run } = data;
  if (data.merit)
    return <p class="note footnote">Each reason is what happened when the ranked list came to that project.</p>;
  const leftOut = analysis.projects.filter((project) => project.leftOut).length;
  return (
    <p class="note footnote">
      {plan.index > 0 &&
        `Only the decisions of ${leader} were tried the other way. A project's own page has its reason there. `}
      Each reason goes by the closest plan found that decides otherwise, so a longer search could make a call closer.
      More value means that all of a project's benefits rise together.{" "}
      {frontCount > 1 &&
        data.checks.unbeaten !== "beaten" &&
        `The best plans are the ${formatAmount(run.frontSize)} that this run found and could not clearly beat. `}
      {leftOut > 0 &&
        `To bound the time, no such plan was sought for ${plural(leftOut, "project")}. Override the decision on one, and plan again to see it.`}
    </p>
  );
}
