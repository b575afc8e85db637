import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Host } from "../../report/context.ts";
import { Report } from "../../report/Report.tsx";
import { useSession } from "../context.ts";
import { Dock } from "../controls/Dock.tsx";
import { Stages } from "../controls/Stages.tsx";
import type { Step } from "../state.ts";
import { Outcome } from "./Outcome.tsx";
import { ProjectActions } from "./ProjectActions.tsx";
import { Saving } from "./Saving.tsx";
import { Tried } from "./Tried.tsx";
import { Trying } from "./Trying.tsx";

const PANELS = { trying: "Try changes", saving: "Save" } as const;
type Panel = keyof typeof PANELS;

/** The report, with the means to change the plan and to save it. */
export function PlanScreen({ step }: { step: Step }): JSX.Element {
  const session = useSession();
  const [panel, setPanel] = useState<Panel>();
  const toggle = (id: Panel): void => {
    setPanel(panel === id ? undefined : id);
    scrollTo(0, 0);
  };
  const toolbar = (
    <div class="bar tools">
      <Stages />
      <button disabled={session.state.steps.length < 2} onClick={() => session.plans.undo()}>
        Undo
      </button>
      {(Object.entries(PANELS) as [Panel, string][]).map(([id, title]) => (
        <button class={id === "trying" ? "primary" : undefined} aria-expanded={panel === id} onClick={() => toggle(id)}>
          {title}
        </button>
      ))}
    </div>
  );
  const host: Host = {
    toolbar,
    above: (
      <div class="screen">
        {session.state.options !== step.options && (
          <p class="banner">
            The set-up has changed since this plan was made.{" "}
            <button onClick={() => session.plans.solve()}>Solve again</button>
          </p>
        )}
        {panel === "trying" && <Trying step={step} />}
        {panel === "saving" && <Saving step={step} />}
        <Tried step={step} />
      </div>
    ),
    below: <Dock>{step.since && <Outcome step={step} since={step.since} />}</Dock>,
    projectActions: (id) => <ProjectActions id={id} step={step} />,
    learn: (choices) => void session.plans.learn(choices),
    searchWith: (weights) =>
      session.plans.tryChanges(
        ...Object.entries(weights).map(([id, weight]) => ({ kind: "weight" as const, id, weight })),
      ),
  };
  return <Report data={step.data} live host={host} />;
}
