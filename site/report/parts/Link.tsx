import type { ComponentChildren, JSX } from "preact";
import { type Choices, own } from "../../../core/instance/instance.ts";
import { usePage } from "../context.ts";
import { hashOf, type View } from "../view.ts";

interface Props {
  to: View;
  isCurrent?: boolean;
  children: ComponentChildren;
}

/** A link within the report. It keeps the reader's other choices. Without JavaScript it leads to the top of the view. */
export function Link({ to, isCurrent, children }: Props): JSX.Element {
  const { live, view, change } = usePage();
  const changes = { project: "", ...to };
  const follow = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    change(changes);
  };
  return (
    <a
      href={live ? hashOf(view, changes) : `#view=${to.view}`}
      aria-current={isCurrent ? "page" : undefined}
      onClick={follow}
    >
      {children}
    </a>
  );
}

export function ProjectLink({ id }: { id: string }): JSX.Element {
  const { live, nameOf, indexOf } = usePage();
  if (!live || indexOf(id) < 0) return <span class="project">{nameOf(id)}</span>;
  return (
    <span class="project">
      <Link to={{ view: "projects", project: id }}>{nameOf(id)}</Link>
    </span>
  );
}

/** The first few of some projects, each a link. Semicolons part them, since names often hold commas. */
export function ProjectLinks({
  ids,
  choices,
  most = 12,
}: {
  ids: string[];
  choices?: Choices;
  most?: number;
}): JSX.Element {
  const { choiceInWords } = usePage();
  const choiceOf = (id: string): string => choiceInWords(id, own(choices, id));
  const shown = ids.length > most + 1 ? ids.slice(0, most) : ids;
  return (
    <>
      {shown.map((id, at) => [at > 0 && "; ", <ProjectLink id={id} />, choiceOf(id) && ` (${choiceOf(id)})`])}
      {shown.length < ids.length && `; and ${(ids.length - shown.length).toLocaleString("en-US")} more`}
      {ids.length === 0 && "Nothing"}
    </>
  );
}
