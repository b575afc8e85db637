import type { JSX } from "preact";
import { ledgersOf, outlayOf } from "../../../core/model/outlays.ts";
import { escalationOf } from "../../../core/model/waiting-costs.ts";
import { usePage } from "../context.ts";
import { OutlayTable } from "../parts/OutlayTable.tsx";
import { Section } from "../parts/Section.tsx";
import { isPaidFor } from "../../../core/view/plan.ts";
import { costBasisInWords, projectRunningInWords, projectWaitInWords } from "../../../core/view/money.ts";

/** How a project's cost comes about, where rising prices or running costs make it differ from the list's figure. */
export function ProjectMoney({ project }: { project: number }): JSX.Element | null {
  const { data, plan } = usePage();
  const { instance } = data;
  const work = plan.work[project];
  const spent = ledgersOf(instance)
    .map((ledger) => ({ resource: ledger.resource, outlay: outlayOf(ledger, work) }))
    .filter(
      ({ resource, outlay: { building, running } }) =>
        running.some(Boolean) || (escalationOf(resource) !== 0 && building.some(Boolean)),
    );
  const sentences = [...projectWaitInWords(instance, work), ...projectRunningInWords(instance, work)];
  if (spent.length + sentences.length === 0) return null;
  return (
    <Section
      id="money"
      title={isPaidFor(plan, project) ? "What it costs over time" : "What it would cost over time"}
      note={costBasisInWords(instance)}
    >
      {sentences.length > 0 && <p>{sentences.join(" ")}</p>}
      <div class="outlays">
        {spent.map(({ resource, outlay }) => (
          <OutlayTable resource={resource} outlays={[outlay]} />
        ))}
      </div>
    </Section>
  );
}
