import type { Message } from "../instance/message.ts";
import { messageOf, type Note } from "../setup/note.ts";

/** Thrown by a reader that cannot go on. `read` turns it into errors, so it never reaches a caller. */
export class Refusal extends Error {
  readonly notes: Note[];

  constructor(...notes: Note[]) {
    super(notes[0].message);
    this.notes = notes;
  }

  get messages(): Message[] {
    return this.notes.map((note) => messageOf(note));
  }
}
