import type { JSX } from "preact";
import {
  costBasisInWords,
  projectRunningInWords,
  projectWaitInWords,
  spendingOverTimeOf,
} from "../../../core/view/money.ts";
import { isPaidFor } from "../../../core/view/plan.ts";
import { usePage } from "../context.ts";
import { OutlayTable } from "../parts/OutlayTable.tsx";
import { Section } from "../parts/Section.tsx";

/** How a project's cost comes about, where rising prices or running costs make it differ from the list's figure. */
export function ProjectMoney({ project }: { project: number }): JSX.Element | null {
  const { plan } = usePage();
  const { instance } = plan;
  const work = plan.work[project];
  const spent = spendingOverTimeOf(plan, project);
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
        {spent.map((spending) => (
          <OutlayTable spending={spending} />
        ))}
      </div>
    </Section>
  );
}
