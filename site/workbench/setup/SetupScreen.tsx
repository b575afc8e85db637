import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { plural } from "../../../core/instance/message.ts";
import { TopBar } from "../../report/parts/Masthead.tsx";
import { Messages } from "../../report/parts/Messages.tsx";
import { useSession } from "../context.ts";
import { Dock } from "../controls/Dock.tsx";
import { areEntriesTaken } from "../controls/Entry.tsx";
import { Stages } from "../controls/Stages.tsx";
import type { OpenFile } from "../state.ts";
import { inPageWords } from "../wording.ts";
import { Budgets } from "./Budgets.tsx";
import { type Draft, type Editor, EditorContext } from "./editor.ts";
import { FinePoints } from "./FinePoints.tsx";
import { Objectives } from "./Objectives.tsx";
import { Preview } from "./Preview.tsx";
import { ProjectList } from "./ProjectList.tsx";
import { Rules } from "./Rules.tsx";
import { Selection } from "./Selection.tsx";
import { Shares } from "./Shares.tsx";
import { Stakeholders } from "./Stakeholders.tsx";
import { Years } from "./Years.tsx";

export function SetupScreen({ source }: { source: OpenFile }): JSX.Element {
  const session = useSession();
  const { options, understood } = session.state;
  const { table, checked } = source.viewed;
  const [drafts, setDrafts] = useState<Draft[]>([]);
  const editor: Editor = {
    options,
    understood,
    instance: understood?.instance,
    columns: table?.columns ?? [],
    edit: (edited) => session.files.edit(edited),
    drafts,
    setDrafts,
  };
  const isGuessed = Object.values(source.proposed).some(Boolean);
  return (
    <EditorContext.Provider value={editor}>
      <TopBar>
        <Stages />
        <button class="primary" onClick={() => areEntriesTaken() && session.plans.solve()}>
          Solve
        </button>
      </TopBar>
      <main>
        <div class="masthead">
          <h1>{source.name}</h1>
          <p class="muted">
            {isGuessed
              ? "Outrank has guessed what the columns mean. Put in your budget, check the rest, and press Solve."
              : "The columns are set up. Press Solve, or change something first."}
            {Boolean(session.step?.changes.length) &&
              " The projects that you forced in or out stay so. Limits and importance will be as they are set here."}
          </p>
        </div>
        <div class="bench">
          <div>
            <Budgets proposed={source.proposed} />
            <Objectives />
            {table && <Selection table={table} />}
            {table && <Shares />}
            {table && <Years proposal={table.proposal} />}
            <Rules />
            <Stakeholders />
            <FinePoints source={source} />
          </div>
          <section class="card sheet" aria-labelledby="read-title">
            <h2 id="read-title" aria-live="polite">
              {checked.instance
                ? `Ready to choose among ${plural(checked.instance.projects.length, "project")}`
                : "Mend this first"}
            </h2>
            <Messages messages={checked.errors.map(inPageWords)} kind="error" />
            {checked.warnings.length > 0 && (
              <details class="warnings" open={checked.warnings.length < 3}>
                <summary>{plural(checked.warnings.length, "thing")} to check</summary>
                <Messages messages={checked.warnings.map(inPageWords)} kind="warning" />
              </details>
            )}
            {table ? <Preview table={table} /> : <ProjectList />}
          </section>
        </div>
        <Dock />
      </main>
    </EditorContext.Provider>
  );
}
