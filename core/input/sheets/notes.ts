import type { Message } from "../../instance/message.ts";
import type { Reading } from "../../instance/validate.ts";
import type { Mark } from "../numbers.ts";

/** What reading the sheets has turned up so far. A bad cell is noted and passed over, so that all are reported at once. */
export interface Notes extends Pick<Reading, "columns" | "skipped"> {
  errors: Message[];
  warnings: Message[];
  /** The decimal mark, where the user gave it. */
  mark?: Mark;
  /** The mark that the file suggests, for a column that does not settle its own. */
  likelyMark?: Mark;
  /** No number shows that mark: it is only assumed, because commas separate the cells. */
  isMarkAssumed?: boolean;
}
