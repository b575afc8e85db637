import type { JSX } from "preact";
import { otherTotalInWords } from "../../../core/validation/reconciliation.ts";
import type { Checked } from "../../../core/validation/validate.ts";
import { describeRows } from "../../../core/view/reading.ts";
import { Remarks } from "../../report/parts/Remarks.tsx";
import { Section } from "../../report/parts/Section.tsx";
import { answering } from "../changes/remedies.ts";
import { Answers } from "../controls/Answers.tsx";
import { leadTo } from "../controls/Mends.tsx";
import { RuleQuestion } from "./RuleOfChoice.tsx";
import { briefOf } from "./brief-words.ts";
import { useEditor } from "./editor.ts";

interface Props {
  checked: Checked;
  /** Why the page read the file as it first did. */
  evidence?: string[];
}

/** The question that Solve will answer, and what Outrank must ask first. */
export function Brief({ checked: { instance, reading }, evidence = [] }: Props): JSX.Element {
  const editor = useEditor();
  // Without an account the table lacks a budget or an objective, and the questions are about a proposal that was not taken.
  const doubts = (reading?.reconciliation && reading.doubts) ?? [];
  const otherTotal = otherTotalInWords(reading?.reconciliation);

  return (
    <Section id="brief" title="What Outrank will do">
      <Remarks remarks={otherTotal ? [otherTotal] : []} kind="alert" />
      {instance ? (
        <ul class="sentences">
          {briefOf(editor, instance).map((sentence) => (
            <li>{sentence}</li>
          ))}
        </ul>
      ) : (
        <p>
          Nothing yet: first mend what is listed above the table.{" "}
          <button class="link" onClick={() => leadTo(document.querySelector(".sheet .messages"))}>
            Show it
          </button>
        </p>
      )}
      {instance && reading?.reconciliation && <p class="note">{describeRows(instance, reading)}</p>}
      {evidence.length > 0 && (
        <details class="evidence">
          <summary>Why Outrank first read it so</summary>
          <ul>
            {evidence.map((sentence) => (
              <li>{sentence}</li>
            ))}
          </ul>
        </details>
      )}
      {doubts.map((doubt) => (
        <p class="question" key={doubt.id}>
          {doubt.question} <Answers doubt={doubt} onAnswer={(answer) => editor.act(answering(answer))} />
        </p>
      ))}
      {instance && <RuleQuestion />}
    </Section>
  );
}
