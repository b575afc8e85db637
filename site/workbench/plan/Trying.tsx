import type { JSX } from "preact";
import { labelOf, type Resource } from "../../../core/instance/instance.ts";
import { heading } from "../../report/format.ts";
import { Link } from "../../report/parts/Link.tsx";
import { Section } from "../../report/parts/Section.tsx";
import { useSession } from "../context.ts";
import { Entry } from "../controls/Entry.tsx";
import { ProjectPicker } from "../controls/ProjectPicker.tsx";
import { amountIn } from "../controls/typed-amount.ts";
import type { Step } from "../state.ts";
import { ProjectActions } from "./ProjectActions.tsx";

export function Trying({ step }: { step: Step }): JSX.Element {
  const session = useSession();
  const { projects, resources, objectives } = step.instance;
  return (
    <Section
      id="trying"
      title="Try changes"
      note="Each change gets a new search, which alters as little else as it can."
    >
      <div class="thirds">
        <div>
          <h3>A project</h3>
          <ProjectPicker label="Find a project" projects={projects}>
            {({ id }) => <ProjectActions id={id} step={step} />}
          </ProjectPicker>
        </div>
        <div>
          <h3>A limit</h3>
          {resources.map((resource) => (
            <Limit resource={resource} periods={step.instance.periods ?? []} />
          ))}
        </div>
        {objectives.length > 1 && (
          <div>
            <h3>What matters</h3>
            {objectives.map((objective) => (
              <Entry
                label={labelOf(objective)}
                fullLabel={`Importance of ${labelOf(objective)}`}
                value={Number(objective.weight.toPrecision(4))}
                parse={amountIn}
                onCommit={(weight) => session.plans.tryChanges({ kind: "weight", id: objective.id, weight })}
              />
            ))}
            {step.data.rankedCount > 1 && (
              <p class="note">
                Not sure? <Link to={{ view: "alternatives", at: "compare" }}>Choose between pairs of plans</Link>, and
                Outrank learns what matters to you.
              </p>
            )}
          </div>
        )}
      </div>
    </Section>
  );
}

function Limit({ resource, periods }: { resource: Resource; periods: string[] }): JSX.Element {
  const session = useSession();
  const { id, max } = resource;
  return (
    <>
      {[max].flat().map((amount, t) => {
        const label = Array.isArray(max) ? `${heading(resource)} in ${periods[t]}` : heading(resource);
        return (
          <Entry
            label={label}
            fullLabel={`Limit on ${label}`}
            value={amount}
            parse={amountIn}
            onCommit={(typed) =>
              session.plans.tryChanges({ kind: "limit", id, max: Array.isArray(max) ? max.with(t, typed) : typed })
            }
          />
        );
      })}
    </>
  );
}
