import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Instance, labelOf, type Project } from "../../../core/instance/instance.ts";
import { MERGED_KEYS } from "../../../core/setup/apply/patches.ts";
import type { Edit } from "../../../core/setup/parts.ts";
import { blankProject, withoutEdit, withoutProject, withProject } from "../changes/edits.ts";
import type { Action } from "../changes/framing.ts";
import { useSession } from "../context.ts";
import { Remove } from "../controls/Choice.tsx";
import { ProjectPicker } from "../controls/ProjectPicker.tsx";
import { ProjectForm } from "./ProjectForm.tsx";

interface Props {
  instance: Instance;
  /** The id of the project in the form, which may be that of one still to be added. */
  editing: string | undefined;
  setEditing: (id: string | undefined) => void;
  /** Resolves to false if the change was refused, and the form then stays. */
  onChange: (action: Action, title: string) => Promise<boolean>;
}

/** Adds, changes and removes projects, and lists what has been done to them. The user's file is not changed. */
export function ProjectEditor({ instance, editing, setEditing, onChange }: Props): JSX.Element {
  const { edits = [] } = useSession().state.setup;
  const [isWaiting, setWaiting] = useState(false);
  const blank = blankProject(instance, edits);
  const existing = instance.projects.find(({ id }) => id === editing);
  const change = async (action: Action, title: string): Promise<void> => {
    setWaiting(true);
    const isDone = await onChange(action, title);
    setWaiting(false);
    if (isDone) setEditing(undefined);
  };
  const save = (typed: Project): void =>
    void change(({ setup }) => withProject(setup, instance, typed), `${existing ? "Change" : "Add"} ${labelOf(typed)}`);
  if (editing !== undefined) {
    const remove =
      existing &&
      (() => change(({ setup }) => withoutProject(setup, instance, editing), `Remove ${labelOf(existing)}`));
    return (
      <ProjectForm
        key={editing}
        instance={instance}
        project={existing ?? { ...blank, id: editing }}
        isWaiting={isWaiting}
        onSave={save}
        onRemove={remove}
        onClose={() => setEditing(undefined)}
      />
    );
  }
  return (
    <>
      <ProjectPicker
        label="Find a project to edit"
        projects={instance.projects.filter(({ past }) => !past?.isUnlisted)}
      >
        {(project) => (
          <button aria-label={`Change ${labelOf(project)}`} onClick={() => setEditing(project.id)}>
            Change
          </button>
        )}
      </ProjectPicker>
      <div class="controls">
        <button onClick={() => setEditing(blank.id)}>Add a project</button>
      </div>
      {edits.map((edit, at) => {
        const words = inWords(edit, instance);
        const takeBack = (): unknown => onChange(({ setup }) => withoutEdit(setup, at), `Take back “${words}”`);
        // What really happened has a table of its own.
        const isReport = !edit.add && !edit.remove && Object.keys(edit.set ?? {}).join() === "actual";
        return (
          !(edit.add && edit.remove) &&
          !isReport && (
            <div class="row item">
              <span>{words}</span>
              <Remove what={`the edit “${words}”`} onRemove={takeBack} />
            </div>
          )
        );
      })}
    </>
  );
}

function inWords({ id, add, remove, set = {} }: Edit, { projects }: Instance): string {
  const label = labelOf(projects.find((project) => project.id === id) ?? { id, name: set.name as string | undefined });
  if (remove || add) return `${remove ? "Removed" : "Added"} ${label}`;
  const keys = Object.entries(set).flatMap(([key, value]) =>
    MERGED_KEYS.some((each) => each === key) ? Object.keys(value ?? {}) : key === "actual" ? "what happened" : key,
  );
  return `Changed ${label}: ${keys.join(", ")}`;
}
