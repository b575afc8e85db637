import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Answer } from "../../../core/instance/message.ts";
import { type Host, usePage } from "../../report/context.ts";
import { Report } from "../../report/Report.tsx";
import { answering } from "../changes/remedies.ts";
import { USUAL_RANGE, withUsualRanges } from "../changes/risk.ts";
import { useSession } from "../context.ts";
import { Answers } from "../controls/Answers.tsx";
import { Dock } from "../controls/Dock.tsx";
import { SetAside } from "../controls/ExportWays.tsx";
import { Mends } from "../controls/Mends.tsx";
import { Stages } from "../controls/Stages.tsx";
import { UnappliedReports } from "../projects/UnappliedReports.tsx";
import type { Step } from "../state.ts";
import { Editing } from "./Editing.tsx";
import { Offer, Outcome } from "./Outcome.tsx";
import { LaneActions, ProjectActions } from "./ProjectActions.tsx";
import { LogActions } from "./Reason.tsx";
import { Publish, Saving } from "./Saving.tsx";
import { Trying } from "./Trying.tsx";

const PANELS = { editing: "Edit", trying: "Try changes", saving: "Save" } as const;
type Panel = keyof typeof PANELS;

/** The report, with the means to change the plan and to save it. */
export function PlanScreen({ step }: { step: Step }): JSX.Element {
  const session = useSession();
  const { decisions, plans, state } = session;
  const [panel, setPanel] = useState<Panel>();
  const [editing, setEditing] = useState<string>();
  const [closed, setClosed] = useState<Step["since"]>();
  const open = (id: Panel | undefined): void => {
    setPanel(id);
    scrollTo(0, 0);
  };
  const edit = (id: string): void => {
    setEditing(id);
    open("editing");
  };
  const showRolling = (): void => {
    setEditing(undefined);
    open("editing");
    requestAnimationFrame(() => document.getElementById("rolling")?.scrollIntoView());
  };
  const answer = (given: Answer): void => {
    if (!given.hasGuessedLimits) return void plans.change(answering(given), { title: given.label });
    session.files.act(answering(given));
    session.go("setup");
  };
  const addRanges = (): unknown =>
    plans.change(({ setup }) => withUsualRanges(setup, step.instance), {
      title: `Costs may range from ${USUAL_RANGE.join(" to ")}`,
      note: "Put in your own ranges under Set up, Uncertain costs. There you can also ask for a plan that stays within budget 80% of the time.",
      settled: step.result.front[0],
      view: "risk",
    });
  const toolbar = (
    <div class="bar tools">
      <Stages />
      <button disabled={!state.steps.at(-2)?.question} onClick={() => plans.undo()}>
        Undo
      </button>
      {(Object.entries(PANELS) as [Panel, string][]).map(([id, title]) => (
        <button
          class={id === "trying" ? "primary" : undefined}
          aria-expanded={panel === id}
          onClick={() => open(panel === id ? undefined : id)}
        >
          {title}
        </button>
      ))}
      <Publish />
    </div>
  );
  const host: Host = {
    toolbar,
    above: (
      <>
        <SetAside />
        {panel !== "editing" && <UnappliedReports onShow={showRolling} />}
        {panel && (
          <OnTheStandingPlan>
            {panel === "editing" && <Editing step={step} editing={editing} setEditing={setEditing} />}
            {panel === "trying" && <Trying step={step} />}
            {panel === "saving" && <Saving step={step} />}
          </OnTheStandingPlan>
        )}
      </>
    ),
    below: (
      <Dock>
        {state.offer ? (
          <Offer offer={state.offer} />
        ) : (
          closed !== step.since && <Outcome step={step} onClose={() => setClosed(step.since)} />
        )}
      </Dock>
    ),
    projectActions: (id) => <ProjectActions id={id} onEdit={() => edit(id)} />,
    laneActions: (id) => <LaneActions id={id} />,
    logActions: (at) => <LogActions at={at} />,
    // An earlier release wrote its answers to be read with the table, so they are taken from today's reading.
    doubtActions: (doubt) => (
      <Answers
        doubt={state.source?.viewed.checked.reading?.doubts?.find(({ id }) => id === doubt.id) ?? doubt}
        onAnswer={answer}
      />
    ),
    messageActions: (message) => <Mends message={message} />,
    rangeActions: (
      <button class="link screen" onClick={addRanges}>
        What if costs range from {USUAL_RANGE.join(" to ")}?
      </button>
    ),
    adopt: (index) => decisions.adopt(index),
    move: (project, start) => decisions.override({ project, fund: true, start }),
    learn: (choices) => void decisions.learn(choices),
    takeSwings: (weighting, stakeholder) => decisions.takeSwings(weighting, stakeholder),
    searchWith: (weights) => decisions.weigh(weights, "New weights"),
  };
  return <Report data={step.data} live host={host} />;
}

/** What is on the screen is what is changed and saved, so the panels wait while that is another plan. */
function OnTheStandingPlan({ children }: { children: ComponentChildren }): JSX.Element {
  const { plan, leader } = usePage();
  return (
    <div class="screen">
      {plan.index === 0 ? (
        children
      ) : (
        <p class="finding">
          To change or save {plan.name}, adopt it first. Or go back to {leader}.
        </p>
      )}
    </div>
  );
}
