import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** A part of the set-up that most plans do without. It opens by itself once it has `count` things in it. */
export function Fold(props: { id: string; title: string; count?: number; children: ComponentChildren }): JSX.Element {
  const element = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (props.count && element.current) element.current.open = true;
  }, [props.count]);
  return (
    <details id={props.id} class="card fold" ref={element}>
      <summary>{props.title}</summary>
      {props.children}
    </details>
  );
}
