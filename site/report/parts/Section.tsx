import type { ComponentChildren, JSX } from "preact";

interface Props {
  id: string;
  /** Where it can, the title states the finding. */
  title: string;
  /** How to read what follows. */
  note?: ComponentChildren;
  /** A link to the view that says more. */
  more?: ComponentChildren;
  children?: ComponentChildren;
}

export function Section({ id, title, note, more, children }: Props): JSX.Element {
  return (
    <section id={id} class="card" aria-labelledby={`${id}-title`}>
      <h2 id={`${id}-title`}>{title}</h2>
      {note && <p class="note">{note}</p>}
      {children}
      {more && <p class="onward">{more}</p>}
    </section>
  );
}
