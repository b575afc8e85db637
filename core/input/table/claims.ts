import { listOf, type NamedPlace, textOfPlace } from "../../instance/message.ts";
import { withoutPlace } from "../../setup/places.ts";
import { NO_TABLE } from "../../setup/vocabulary.ts";
import type { Notes } from "../notes.ts";

/** Keeps what each entry of the setup has settled, so that none undoes another unseen. */
export class Claims {
  private readonly notes: Notes;
  private readonly made = new Map<string, { value: unknown; where: NamedPlace }>();

  constructor(notes: Notes) {
    this.notes = notes;
  }

  /**
   * Notes that the entry at `where` gives `subject` this value. Two flags of one command that disagree are refused together. A
   * setup's entries have an order and come before the flags, so there the later one counts, and that is said.
   */
  make(subject: string, value: unknown, where: NamedPlace): void {
    const earlier = this.made.get(subject);
    this.made.set(subject, { value, where });
    if (!earlier || earlier.value === value) return;
    const { typed, vocabulary = NO_TABLE, errors, warnings } = this.notes;
    const both = [earlier.where, where];
    if (typed && both.every((place) => withoutPlace(typed(vocabulary), place))) {
      const flags = listOf(both.map(textOfPlace).sort());
      errors.push({ message: `These disagree on ${subject}. Keep one.`, code: "disagreement", where: flags });
    } else {
      const message = `This replaces an earlier entry for ${subject}.`;
      warnings.push({ message, command: `That was ${earlier.where.words}`, code: "replaced", where });
    }
  }
}
