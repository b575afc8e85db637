import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { PLAN_FILE_ENDING } from "../../../core/input/plan-file.ts";
import { type Message, plural } from "../../../core/instance/message.ts";
import { otherWarnings } from "../../../core/view/caveats.ts";
import { download } from "../../report/download.ts";
import { TopBar } from "../../report/parts/Masthead.tsx";
import { Messages } from "../../report/parts/Messages.tsx";
import { periodsOf } from "../changes/calendar.ts";
import type { Action } from "../changes/framing.ts";
import { useSession } from "../context.ts";
import { Dock } from "../controls/Dock.tsx";
import { areEntriesTaken } from "../controls/Entry.tsx";
import { BackToStanding } from "../controls/ExportWays.tsx";
import { Mends } from "../controls/Mends.tsx";
import { Stages } from "../controls/Stages.tsx";
import { ProjectEditor } from "../projects/ProjectEditor.tsx";
import type { OpenFile } from "../state.ts";
import { Brief } from "./Brief.tsx";
import { Budgets } from "./Budgets.tsx";
import { FinePoints } from "./FinePoints.tsx";
import { Fold } from "./Fold.tsx";
import { Objectives } from "./Objectives.tsx";
import { OtherSettings } from "./OtherSettings.tsx";
import { Periods } from "./Periods.tsx";
import { Preview } from "./Preview.tsx";
import { ProjectList } from "./ProjectList.tsx";
import { RuleOfChoice } from "./RuleOfChoice.tsx";
import { Rules } from "./Rules.tsx";
import { Scoring } from "./Scoring.tsx";
import { Selection } from "./Selection.tsx";
import { Shares } from "./Shares.tsx";
import { Stakeholders } from "./Stakeholders.tsx";
import { Targets } from "./Targets.tsx";
import { Uncertainty } from "./Uncertainty.tsx";

export function SetupScreen({ source }: { source: OpenFile }): JSX.Element {
  const session = useSession();
  const { setup, earlier, understood: instance } = session.state;
  const { step } = session;
  const { table, checked } = source.viewed;

  const [editing, setEditing] = useState<string>();

  const warnings = otherWarnings(checked);
  const editProjects = (action: Action): Promise<boolean> => {
    session.files.act(action);
    return Promise.resolve(true);
  };
  const mends = (message: Message): JSX.Element => (
    <Mends message={message} isError={checked.errors.includes(message)} />
  );
  const savePlanFile = async (): Promise<void> => {
    const file = await session.attempt("Saving the plan file", () => session.keeper.fileToDownload());
    if (file) download(session.keeper.stem + PLAN_FILE_ENDING, file);
  };
  return (
    <>
      <TopBar>
        <Stages />
        <button disabled={earlier.length === 0} onClick={() => session.files.undo()}>
          Undo
        </button>
        <button disabled={Boolean(session.state.busy)} onClick={savePlanFile}>
          Plan file
        </button>
        <button class="primary" onClick={() => areEntriesTaken() && session.plans.solve()}>
          Solve
        </button>
      </TopBar>
      <main>
        <div class="masthead">
          <h1>{source.name}</h1>
          <p class="muted">
            {source.evidence &&
              !step &&
              "Outrank has guessed what the columns mean. Check what it will do, put in your budget, and press Solve."}
            {step && "Solve changes the plan as little as it can, and says what moved."}
            {step?.question && !session.isSolved && !session.formerQuestion && (
              <button class="link" onClick={() => session.plans.discard()}>
                Discard these changes
              </button>
            )}
            <BackToStanding isLink />
          </p>
        </div>
        <div class={periodsOf(session.framing).length > 0 ? "ask broad" : "ask"}>
          <Brief checked={checked} evidence={step ? undefined : source.evidence} />
          <Budgets />
        </div>
        <div class="bench">
          <div>
            <Objectives />
            <Scoring />
            <RuleOfChoice />
            <Targets />
            {table && <Selection table={table} />}
            {table && <Shares />}
            {(table ?? setup.periods ?? session.framing.own.periods) && <Periods />}
            {instance && (
              <Fold id="projects" title="Add or change projects" count={setup.edits?.length}>
                <ProjectEditor instance={instance} editing={editing} setEditing={setEditing} onChange={editProjects} />
              </Fold>
            )}
            <Uncertainty />
            <Rules />
            <Stakeholders />
            <OtherSettings />
            <FinePoints source={source} />
          </div>
          <section class="card sheet" aria-labelledby="read-title">
            <h2 id="read-title" aria-live="polite">
              {checked.instance
                ? `Ready to choose among ${plural(checked.instance.projects.length, "project")}`
                : "Mend this first"}
            </h2>
            <Messages messages={checked.errors} kind="error" actions={mends} />
            {warnings.length > 0 && (
              <details class="warnings" open={warnings.length < 3}>
                <summary>{plural(warnings.length, "thing")} to check</summary>
                <Messages messages={warnings} kind="warning" actions={mends} />
              </details>
            )}
            {table ? <Preview table={table} /> : <ProjectList />}
          </section>
        </div>
        <Dock />
      </main>
    </>
  );
}
