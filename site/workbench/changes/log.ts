import { type Instance, labelOf, type Override, progressOf } from "../../../core/instance/instance.ts";
import type { LogEntry } from "../../../core/instance/log.ts";
import { matchProjects } from "../../../core/instance/matching.ts";
import { standingsOf } from "../../../core/instance/standing.ts";
import type { Setup } from "../../../core/setup/setup.ts";
import type { Step, Unpriced } from "../state.ts";
import { describeOverride } from "./overrides.ts";

/** Today's date where the user is, and whoever took the last decision, who most likely takes this one too. */
export function stampOf(log: LogEntry[] = []): Pick<LogEntry, "on" | "by"> {
  const now = new Date();
  const on = new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
  const by = log.findLast((entry) => entry.by)?.by;
  return { on, ...(by && { by }) };
}

/** The overrides that were made or withdrawn between two instances. One that has been carried out is not withdrawn. */
export function decisionsBetween(before: Instance, after: Instance): Unpriced[] {
  const overrideOf = (instance: Instance): Map<unknown, Override | undefined> =>
    new Map(instance.projects.map((project, j) => [project, standingsOf(instance)[j]?.override]));
  const [former, present] = [before, after].map(overrideOf);
  const rulingOf = (override: Override | undefined): string =>
    String([override?.fund, override?.start, override?.option]);
  return [...matchProjects(before, after)].flatMap(([earlier, project]): Unpriced[] => {
    const [was, is] = [former.get(earlier), present.get(project)];
    if (rulingOf(was) === rulingOf(is)) return [];
    const { id, status } = project;
    if (is) return [{ kind: "override", what: describeOverride(after, is), project: id, by: is.by, why: is.why }];
    if (status === "done" || (was?.fund && progressOf(project))) return [];
    return [{ kind: "withdrawal", what: `Withdraw the override on ${labelOf(project)}`, project: id }];
  });
}

/** Changes words that no search depends on, in all the places where a step holds them. */
function reworded(step: Step, setup: Setup, words: Partial<Instance>): Step {
  const { question, instance, result, data } = step;
  const log = setup.log ?? result.log;
  return {
    ...step,
    question: question && { ...question, setup: { ...question.setup, ...setup } },
    instance: { ...instance, ...words },
    result: { ...result, log, instance: { ...data.instance, ...words } },
    data: { ...data, log, instance: { ...data.instance, ...words } },
  };
}

export function withLog(step: Step, log: LogEntry[]): Step {
  return reworded(step, { log }, {});
}

export function withTitle(step: Step, title: string): Step {
  return reworded(step, { title }, { name: title });
}

/** The override that an entry made, if it is still in force, takes the same reason. */
export function withReason(step: Step, at: number, reason: Pick<LogEntry, "by" | "why">): Step {
  const { log = [] } = step.result;
  const { kind, project } = log[at];
  const { overrides } = step.question?.setup ?? {};
  const isInForce = kind === "override" && log.findLastIndex((entry) => entry.project === project) === at;
  const explained = <Item extends { project?: unknown }>(list: Item[] | undefined): Item[] | undefined =>
    list?.map((each, place) =>
      place === list.findLastIndex((other) => other.project === project) ? { ...each, ...reason } : each,
    );
  const setup = { log: log.with(at, { ...log[at], ...reason }) };
  return isInForce && overrides?.some((each) => each.project === project)
    ? reworded(step, { ...setup, overrides: explained(overrides) }, { overrides: explained(step.instance.overrides) })
    : reworded(step, setup, {});
}
