import type { JSX } from "preact";
import { flagOf, FLAGS, type ReadOptions } from "../../../core/setup/options.ts";
import { Remove } from "../controls/Choice.tsx";
import { CONDITIONS } from "./conditions.ts";
import { useEditor } from "./editor.ts";
import { Fold } from "./Fold.tsx";
import { ROLES } from "./roles.ts";

const SHOWN_ELSEWHERE = new Set([
  ...Object.keys({ ...ROLES, ...CONDITIONS }),

  "scale",
  "timesCost",
  "skipIncomplete",
  "skipUnknownLinks",
  "periods",
  "firstPeriod",
  "carryOver",
  "discount",
  "encoding",
  "decimal",
  "sheet",
]);

const WORDS: Record<string, string> = {
  dismiss: "Not to be asked about",
  join: "Adds the columns of the sheet",
  compute: "A column worked out as",
  atLeast: "At least",
  atMost: "At most",
  range: "The range of",
  low: "Low estimates",
  high: "High estimates",
  classes: "Estimate classes",
  classRange: "The range of class",
  confidence: "Confidence",
  outline: "Rows to use of the outline",
};

/** What an answer or a setup has said that no other panel shows, so that all of it can be seen and taken back. */
export function OtherFlags(): JSX.Element | null {
  const { options, edit } = useEditor();
  const keys = (Object.keys(FLAGS) as (keyof ReadOptions)[]).filter((key) => !SHOWN_ELSEWHERE.has(key));
  const entries = keys.flatMap((key) => {
    const given = options[key] as string[] | string | boolean | undefined;
    return [given || []].flat().map((value, at) => ({
      words: (WORDS[key] ?? `--${flagOf(key)}`) + (value === true ? "" : `: ${value}`),
      without: { ...options, [key]: Array.isArray(given) ? given.toSpliced(at, 1) : undefined },
    }));
  });
  if (entries.length === 0) return null;
  return (
    <Fold title="Other answers" count={entries.length}>
      {entries.map(({ words, without }) => (
        <div class="row item">
          <span>{words}</span>
          <Remove what={words} onRemove={() => edit(without)} />
        </div>
      ))}
    </Fold>
  );
}
