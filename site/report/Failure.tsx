import type { JSX } from "preact";
import type { Message } from "../../core/instance/message.ts";
import { Masthead } from "./parts/Masthead.tsx";
import { Messages } from "./parts/Messages.tsx";

const WORDS: Record<string, [title: string, text: string]> = {
  invalid: ["The file needs correcting", "No search was made. Mend what is listed below and send the file again."],
  infeasible: [
    "No plan can meet the requirements",
    "This is proved: they contradict one another, whichever projects are chosen.",
  ],
  noneFound: [
    "No workable plan was found",
    "The search could neither find a plan that meets the requirements nor prove that there is none.",
  ],
  failed: [
    "The run failed",
    "The fault is not in your file. Send it again, and tell whoever runs Outrank if it fails twice.",
  ],
};

export interface FailureProps {
  status: string;
  errors: Message[];
  warnings: Message[];
  instance?: { name?: string };
  run: { startedAt: string };
}

export function Failure({ status, errors, warnings, instance, run }: FailureProps): JSX.Element {
  const [title, text] = WORDS[status];
  return (
    <>
      <Masthead name={instance?.name} startedAt={run.startedAt} />
      <main>
        <section class="card">
          <h2 class="verdict">{title}</h2>
          <p>{text}</p>
          <Messages messages={errors} kind="error" />
          {warnings.length > 0 && <h3>Also worth a look</h3>}
          <Messages messages={warnings} kind="warning" />
        </section>
      </main>
    </>
  );
}
