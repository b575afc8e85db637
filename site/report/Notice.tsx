import type { JSX } from "preact";
import type { Message } from "../../core/instance/message.ts";
import type { PastRun } from "./history.ts";
import { Masthead } from "./parts/Masthead.tsx";
import { Messages } from "./parts/Messages.tsx";
import { History } from "./sections/History.tsx";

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
  failed: ["The run failed", "Send the file again, and tell whoever runs Outrank if it fails twice."],
  running: ["The search is running", "This page reloads by itself, and shows the report once it is ready."],
};

export interface NoticeProps {
  status: string;
  errors: Message[];
  warnings?: Message[];
  name?: string;
  startedAt: string;
  history?: PastRun[];
}

/** The page of a run that has no recommendation to show. */
export function Notice({ status, errors, warnings = [], name, startedAt, history }: NoticeProps): JSX.Element {
  const [title, text] = WORDS[status];
  return (
    <>
      <Masthead name={name} startedAt={startedAt} />
      <main>
        <section class="card">
          <h2 class="verdict">{title}</h2>
          <p>{text}</p>
          <Messages messages={errors} kind="error" />
          {warnings.length > 0 && <h3>Also worth a look</h3>}
          <Messages messages={warnings} kind="warning" />
        </section>
        {history && <History history={history} objectives={[]} />}
      </main>
    </>
  );
}
