import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { labelOf, type Project } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";

const MOST_SHOWN = 5;

interface Props {
  label: string;
  projects: Project[];
  /** The controls beside a project that was found. */
  children: (project: Project) => ComponentChildren;
}

/** Finds projects by a part of their name or id. */
export function ProjectPicker({ label, projects, children }: Props): JSX.Element {
  const [typed, setTyped] = useState("");
  const wanted = typed.trim().toLowerCase();
  const found = projects.filter(({ id, name = "" }) => `${id} ${name}`.toLowerCase().includes(wanted));
  return (
    <div class="picker">
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
      <ul>
        {found.slice(0, MOST_SHOWN).map((project) => (
          <li key={project.id}>
            <span>{labelOf(project)}</span>
            {children(project)}
          </li>
        ))}
      </ul>
      <small role="status">
        {found.length === 0 && "No project has that in its name."}
        {found.length > MOST_SHOWN && `Type to find among ${plural(found.length - MOST_SHOWN, "other")}.`}
      </small>
    </div>
  );
}
