import type { Message } from "../instance/message.ts";

/** Thrown by a reader that cannot go on. `read` turns it into errors, so it never reaches a caller. */
export class Refusal extends Error {
  readonly messages: Message[];

  constructor(...messages: Message[]) {
    super(messages[0].message);
    this.messages = messages;
  }
}
