import type { JSX } from "preact";
import { Section } from "../../report/parts/Section.tsx";
import { useSession } from "../context.ts";
import { Entry } from "../controls/Entry.tsx";
import { FilePicker } from "../controls/FilePicker.tsx";
import { ProjectEditor } from "../projects/ProjectEditor.tsx";
import { RollForm } from "../projects/RollForm.tsx";
import type { Step } from "../state.ts";

interface Props {
  step: Step;
  editing: string | undefined;
  setEditing: (id: string | undefined) => void;
}

/** Keeps the plan's facts up to date: its projects, its export and its periods. */
export function Editing({ step: { instance, result }, editing, setEditing }: Props): JSX.Element {
  const { plans, decisions, keeper, previous } = useSession();
  return (
    <Section
      id="editing"
      title="Edit"
      note="Your file is not changed. After each edit the plan changes as little as it can."
    >
      <div class="thirds">
        <div>
          <h3>The projects</h3>
          <ProjectEditor
            instance={instance}
            editing={editing}
            setEditing={setEditing}
            onChange={(action, title) => plans.change(action, { title })}
          />
        </div>
        {editing === undefined && (
          <div class="long">
            <h3>The plan</h3>
            <Entry
              label="Name"
              fullLabel="Name of the plan"
              value={keeper.name}
              isProse
              parse={(text) => text.trim() || undefined}
              advice="Write a name."
              onCommit={(title) => decisions.rename(title)}
            />
            <h3>The next export</h3>
            <label class="upload">
              <span class="note">
                Drop it anywhere on this page, or choose it. You see what differs before it is taken.
              </span>
              <FilePicker />
            </label>
          </div>
        )}
      </div>
      {editing === undefined && instance.periods && previous && (
        <div id="rolling">
          <h3>Time has passed</h3>
          <RollForm
            key={instance.periods.join()}
            standing={previous}
            onRoll={(action, title, isSame) =>
              plans.change(action, { title, settled: isSame ? result.front[0] : undefined })
            }
          />
        </div>
      )}
    </Section>
  );
}
