import type { JSX } from "preact";
import { type Instance, labelOf, own } from "../../core/instance/instance.ts";
import { plural } from "../../core/instance/message.ts";
import type { Nearest } from "../../core/run/result/result.ts";
import { choiceInWordsOf } from "../../core/view/format.ts";
import { shortfallsInWords } from "../../core/view/risk-words.ts";
import { figuresOf } from "../../core/view/totals.ts";

export interface NearestProps {
  instance: Instance;
  nearest: Nearest;
}

/** Where the targets cannot all be met: the plan that meets everything else, and misses them least. */
export function NearestPlan({ instance, nearest }: NearestProps): JSX.Element {
  const { projects } = instance;
  const funded = new Set(nearest.projects);
  const figures = figuresOf({ ...nearest, instance });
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
              <small>{choiceInWordsOf(project, own(nearest.choices, project.id))}</small>
            </li>
          ))}
      </ul>
    </div>
  );
}
