import type { JSX } from "preact";
import { type Instance, labelOf, own } from "../../core/instance/instance.ts";
import { plural } from "../../core/instance/message.ts";
import { describeChoice } from "../../core/model/describe.ts";
import { availableOf } from "../../core/model/limits.ts";
import { limitLeftInWords } from "../../core/view/money-words.ts";
import type { Nearest } from "../../core/run/result/result.ts";
import { shortfallsInWords } from "../../core/view/risk-words.ts";
import { spoken, spokenPart } from "../../core/view/format.ts";

export interface NearestProps {
  instance: Instance;
  nearest: Nearest;
}

/** Where the targets cannot all be met: the plan that meets everything else, and misses them least. */
export function NearestPlan({ instance, nearest }: NearestProps): JSX.Element {
  const { projects, objectives, resources } = instance;
  const funded = new Set(nearest.projects);
  const figures = [
    ...objectives.map((each) => [labelOf(each), spoken(nearest.values[each.id], each.unit)]),
    ...resources.map((resource) => {
      const [used, available] = [nearest.usage[resource.id], availableOf(instance, resource)];
      const use = available === undefined ? spoken(used, resource.unit) : spokenPart(used, available, resource.unit);
      const left = limitLeftInWords(instance, resource, spoken);
      return [`${labelOf(resource)} used`, left ? `${use} (${left})` : use];
    }),
  ];
  return (
    <div id="nearest">
      <h3>The nearest plan funds {plural(funded.size, "project")}</h3>
      <p>{shortfallsInWords(instance, nearest).join(" ")}</p>
      <dl class="figures plain">
        {figures.map(([term, figure]) => (
          <div>
            <dt>{term}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      <ul class="ledger named" aria-label="Its projects">
        {projects
          .filter(({ id }) => funded.has(id))
          .map((project) => (
            <li>
              <span class="project">{labelOf(project)}</span>
              <small>{describeChoice(project, own(nearest.choices, project.id))}</small>
            </li>
          ))}
      </ul>
    </div>
  );
}
