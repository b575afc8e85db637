import type { JSX } from "preact";
import { labelOf } from "../../../core/instance/instance.ts";
import { Chart } from "../charts/Chart.tsx";
import { type Mark, scatter } from "../charts/scatter.ts";
import { usePage } from "../context.ts";
import { heading } from "../../../core/view/format.ts";
import { Section } from "../parts/Section.tsx";
import { Select } from "../parts/Select.tsx";
import { indexIn } from "../view.ts";

const MOST_LABELLED = 40;
const WEIGHTED = { id: "Value on your weights", unit: "points" };

export function ValueForCost(): JSX.Element {
  const { data, plan, score, view, change } = usePage();
  const { projects, objectives, resources } = data.instance;
  const measures = objectives.length > 1 ? [WEIGHTED, ...objectives] : objectives;
  const [across, up] = [indexIn(view.cost, resources.length), indexIn(view.value, measures.length)];
  const [resource, measure] = [resources[across], measures[up]];
  const marksOf = (funded: number): Mark[] =>
    projects.flatMap((project, j) => {
      if (plan.funded[j] !== funded || project.status === "done") return [];
      const { costs, values } = plan.amounts[j];
      return {
        x: costs[resource.id],
        y: measure === WEIGHTED ? 100 * score(values) : values[measure.id],
        name: labelOf(project),
        isLabelled: projects.length <= MOST_LABELLED,
        onPick: () => change({ view: "projects", project: project.id }),
      };
    });
  const radius = projects.length > 1000 ? 1.5 : projects.length > 200 ? 3 : 5;
  return (
    <Section
      id="value"
      title="What each project brings for what it costs"
      note="Up and to the left is better value. A good project can still lose to a limit, a rule or an overlap: pick one to see why."
    >
      <div class="controls">
        {measures.length > 1 && (
          <Select
            label="Up"
            options={measures.map(labelOf)}
            index={up}
            onPick={(at) => change({ value: String(at + 1) })}
          />
        )}
        {resources.length > 1 && (
          <Select
            label="Across"
            options={resources.map(labelOf)}
            index={across}
            onPick={(at) => change({ cost: String(at + 1) })}
          />
        )}
      </div>
      <Chart
        label={`Each project's ${heading(measure)} against its ${heading(resource)}`}
        draw={scatter(resource, measure, () => [
          { label: "Funded", marks: marksOf(1), colour: "accent", shape: "circle", radius },
          { label: "Not funded", marks: marksOf(0), colour: "bad", shape: "crossRot", radius: radius + 1 },
        ])}
        on={[plan, across, up]}
      />
    </Section>
  );
}
