import type { ComponentChildren, JSX } from "preact";
import { listOf, type Message, plainOf } from "../../../core/instance/message.ts";

interface Props {
  messages: Message[];
  kind: "error" | "warning";
  /** The buttons that mend a message, on a page that can. */
  actions?: (message: Message) => ComponentChildren;
}

export function Messages({ messages, kind, actions }: Props): JSX.Element | null {
  if (messages.length === 0) return null;
  return (
    <ul class={`messages ${kind}`}>
      {messages.map((given) => {
        const { message, where } = plainOf(given);
        const labels = (given.fixes ?? []).map(({ label }) => `“${label}”`);
        return (
          <li>
            {message}
            {where && <small>At {where}</small>}
            {actions?.(given)}
            {!actions && kind === "error" && labels.length > 0 && (
              <small>The workbench offers: {listOf(labels, 4, "or")}.</small>
            )}
          </li>
        );
      })}
    </ul>
  );
}
