import type { JSX } from "preact";
import type { Message } from "../../../core/instance/message.ts";

export function Messages({ messages, kind }: { messages: Message[]; kind: "error" | "warning" }): JSX.Element | null {
  if (messages.length === 0) return null;
  return (
    <ul class={`messages ${kind}`}>
      {messages.map(({ message, where }) => (
        <li>
          {message}
          {where && <small>At {where}</small>}
        </li>
      ))}
    </ul>
  );
}
