import type { JSX } from "preact";
import { type Message, plural } from "../../core/instance/message.ts";
import type { Result } from "../../core/run/result/result.ts";
import type { PastRun } from "../../core/view/history.ts";
import { targetsVerdictOf } from "../../core/view/risk-words.ts";
import { scenariosWithoutPlan } from "../../core/view/scenarios.ts";
import { NearestPlan, type NearestProps } from "./NearestPlan.tsx";
import { Masthead, TopBar } from "./parts/Masthead.tsx";
import { Messages } from "./parts/Messages.tsx";
import { Section } from "./parts/Section.tsx";
import { Runs } from "./views/History.tsx";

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
  /** Where only the targets cannot be met. */
  closest?: NearestProps;
  /** A scenario can have a plan where the file as it stands has none. */
  scenarios?: { name: string; outcome: string }[];
}

export function noticeOf(result: Result): NoticeProps {
  const { status, errors, warnings, instance, nearest, run } = result;
  const outcomes = scenariosWithoutPlan(result).map(({ name, plan, errors: conflicts }) => ({
    name,
    outcome: plan
      ? `There is a plan, which funds ${plural(plan.projects.length, "project")}. Make this scenario's changes in the file to get its report.`
      : conflicts.map(({ message }) => message).join(" "),
  }));
  return {
    status,
    errors,
    warnings,
    name: instance?.name,
    startedAt: run.startedAt,
    scenarios: outcomes,
    closest: instance && nearest && { instance, nearest },
  };
}

/** The page of a run that has no recommendation to show. */
export function Notice({
  status,
  errors,
  warnings = [],
  name,
  startedAt,
  history,
  closest,
  scenarios = [],
}: NoticeProps): JSX.Element {
  const [title, text] = WORDS[status];
  return (
    <>
      <TopBar>
        <div class="actions" />
      </TopBar>
      <main>
        <Masthead name={name} startedAt={startedAt} />
        <section class="card">
          <h2 class="verdict">{closest ? targetsVerdictOf(status) : title}</h2>
          {!closest && <p>{text}</p>}
          <Messages messages={errors} kind="error" />
          {closest && <NearestPlan {...closest} />}
          {warnings.length > 0 && <h3>Also worth a look</h3>}
          <Messages messages={warnings} kind="warning" />
        </section>
        {scenarios.length > 0 && (
          <Section id="scenarios" title="Under the scenarios">
            <dl class="pairs">
              {scenarios.map((scenario) => [<dt>{scenario.name}</dt>, <dd>{scenario.outcome}</dd>])}
            </dl>
          </Section>
        )}
        {history && <Runs history={history} objectives={[]} />}
      </main>
    </>
  );
}
