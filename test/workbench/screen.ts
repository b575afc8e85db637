import { preview } from "../../core/input/preview.ts";
import { statementOf } from "../../core/setup/flags/options.ts";
import { NO_OWN_SETUP } from "../../core/setup/own.ts";
import { tidied } from "../../core/setup/setup.ts";

/** What the set-up screen has for a file and a setup, without a session. `act` gives the screen after some actions. */
export async function screenOf(bytes, statement, { previous, before } = {}) {
  const { setup, table, own, checked } = await preview(bytes, statement, previous);
  const screen = {
    setup,
    // As on the page, a reading that is refused early leaves the last table on show.
    columns: table?.columns ?? before?.columns ?? [],
    own: own ?? before?.own ?? NO_OWN_SETUP,
    ...checked,
    column: (title) => screen.columns.find((column) => column.title === title),
    async act(...actions) {
      let now = screen;
      for (const action of actions) {
        const changed = tidied(action(now));
        now = await screenOf(bytes, () => changed, { previous, before: now });
      }
      return now;
    },
  };
  return screen;
}

export const screenWith = (text, options = {}) => screenOf(Buffer.from(text), statementOf(options));
