import { strFromU8, unzipSync } from "fflate";

export const AUTHOR = "Outrank";
const PROPERTIES = "docProps/core.xml";

/** Whether a file is slides that Outrank wrote, in any release. */
export function isOurDeck(bytes: Uint8Array): boolean {
  try {
    const parts = unzipSync(bytes, { filter: ({ name }) => name === PROPERTIES });
    return strFromU8(parts[PROPERTIES]).includes(`<dc:creator>${AUTHOR}</dc:creator>`);
  } catch {
    return false;
  }
}
