import type { JSX, TargetedSubmitEvent } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { describeScenario } from "../../../core/model/scenario.ts";
import { Link } from "../../report/parts/Link.tsx";
import { Section } from "../../report/parts/Section.tsx";
import { scenarioBetween } from "../changes/scenarios.ts";
import { useSession } from "../context.ts";
import { BudgetGrid } from "../controls/BudgetGrid.tsx";
import { Entry } from "../controls/Entry.tsx";
import { ProjectPicker } from "../controls/ProjectPicker.tsx";
import { amountIn } from "../controls/typed-amount.ts";
import type { Step } from "../state.ts";
import { ProjectActions } from "./ProjectActions.tsx";

export function Trying({ step }: { step: Step }): JSX.Element {
  const { plans, decisions } = useSession();
  const { instance, data, base } = step;
  const { projects, objectives, periods } = instance;
  return (
    <Section
      id="trying"
      title="Try changes"
      note={
        data.merit
          ? "After each change, Outrank goes down the ranked list again."
          : "Each change gets a short search, which alters as little else as it can."
      }
    >
      <div class="thirds">
        <div>
          <h3>A project</h3>
          <ProjectPicker
            label="Find a project"
            projects={projects.filter(({ status, past }) => status !== "done" && !past?.isUnlisted)}
          >
            {({ id }) => <ProjectActions id={id} />}
          </ProjectPicker>
        </div>
        <div class={periods ? "broad" : undefined}>
          <h3>A limit</h3>
          <BudgetGrid
            framing={plans.latest}
            instance={instance}
            onChange={(action, title, { resource }) => plans.change(action, { title, isTrial: resource !== undefined })}
          />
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
                onCommit={(weight) =>
                  decisions.weigh(
                    { [objective.id]: weight },
                    `Give ${labelOf(objective)} weight ${formatAmount(weight)}`,
                  )
                }
              />
            ))}
            {data.merit && (
              <p class="note">
                These are the weights of your published scheme, so change them only to see what would follow.
              </p>
            )}
            {data.rankedCount > 1 && !data.merit && (
              <p class="note">
                Not sure? <Link to={{ view: "priorities", at: "swing" }}>Set them in five minutes</Link>, from each
                objective's range. Or{" "}
                <Link to={{ view: "alternatives", at: "compare" }}>choose between pairs of plans</Link>, and Outrank
                learns what matters to you.
              </p>
            )}
          </div>
        )}
      </div>
      {base?.question && <Tried text={describeScenario(base.instance, scenarioBetween(base.instance, instance, ""))} />}
      <p class="note">
        <button onClick={() => plans.searchInFull()}>Search in full</button> starts from nothing, and shows what it
        would gain and change before you take it.
      </p>
    </Section>
  );
}

/** The changes since the plan was last solved or edited, which can be set beside it instead. */
function Tried({ text }: { text: string }): JSX.Element {
  const { decisions } = useSession();
  const keep = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    decisions.keepAsScenario(new FormData(event.currentTarget).get("name") as string);
  };
  return (
    <form class="tried" onSubmit={keep}>
      <span>
        <strong>Tried so far:</strong> {text}.
      </span>
      <input name="name" aria-label="Name of the scenario" placeholder="A name for this" required />
      <button>Keep as a scenario</button>
      <small>The plan then goes back to what it was, with this beside it.</small>
    </form>
  );
}
