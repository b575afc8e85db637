import type { JSX } from "preact";
import { plural } from "../../../core/instance/message.ts";
import { useSession } from "../context.ts";
import type { Unclear } from "../engine/next-export/comparison.ts";

const MOST_ASKED = 50;
const ANSWERS = [
  [true, "The same project"],
  [false, "Another project"],
] as const;

/** Asks of each pair of rows whether it is one project or two. */
export function UnclearPairs({ pairs }: { pairs: Unclear[] }): JSX.Element | null {
  const { exports } = useSession();
  if (pairs.length === 0) return null;
  const open = pairs.filter(({ isSame }) => isSame === undefined);
  const waiting = new Set(open.slice(MOST_ASKED));
  const answerAll = (isSame: boolean): unknown =>
    exports.answer(...open.map(({ was, is }) => ({ was, is, isSame, isFinal: true })));
  return (
    <>
      <h3>The same project, or another?</h3>
      <p class="note">
        The same project keeps its edits, overrides, rules and progress. An ID column would settle this.
      </p>
      {pairs.map((pair) => {
        const { was, is, former, next } = pair;
        return (
          !waiting.has(pair) && (
            <div class="unclear" key={`${was} ${is}`} role="group" aria-label={`Was ${former}, now ${next}`}>
              <p>
                Was {former}
                <br />
                Now {next}
              </p>
              <div class="chips">
                {ANSWERS.map(([isSame, title]) => (
                  <button aria-pressed={pair.isSame === isSame} onClick={() => exports.answer({ was, is, isSame })}>
                    {title}
                  </button>
                ))}
              </div>
            </div>
          )
        );
      })}
      {open.length > 1 && (
        <div class="controls">
          <span>For all {plural(open.length, "pair")} still open:</span>
          {ANSWERS.map(([isSame, title]) => (
            <button onClick={() => answerAll(isSame)}>{title}</button>
          ))}
        </div>
      )}
    </>
  );
}
