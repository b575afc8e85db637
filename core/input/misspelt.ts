import type { Note } from "../setup/note.ts";
import { placeOfMisspelt } from "../setup/places.ts";
import { settingOf } from "../setup/settings.ts";
import type { Setup } from "../setup/setup.ts";
import { Refusal } from "./refusal.ts";

/** Refuses a setup in which any flag's value is not in its form. */
export function refuseMisspelt({ misspelt = [] }: Setup): void {
  const notes = misspelt.map((each): Note => {
    const { syntax } = settingOf(each.setting);
    const command = syntax?.fault?.(each.text) ?? `Write this as ${syntax?.form}.`;
    return { message: "This cannot be read.", command, code: "misspelt", where: placeOfMisspelt(each) };
  });
  if (notes.length > 0) throw new Refusal(...notes);
}
