import { formatAmount } from "../instance/amounts.ts";
import { isInOrder, orderNameOf } from "../instance/choice-rule.ts";
import { labelOf } from "../instance/instance.ts";
import { type Finding, quote } from "../instance/message.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { estimateOf } from "../model/ledger.ts";

/** Marks out of 100 beside marks out of 5 are a scheme. Past this, one objective is an amount and another a rating. */
const UNLIKE_SCALES = 50;

/** Warnings of what the rule of choice takes no account of, and of what only another rule would use. */
export function* idleUnderRule(input: InstanceInput): Generator<Finding> {
  const { projects, interactions = [], preferences, search } = input;
  if (!isInOrder(input)) {
    const only = "only when projects are funded in order of merit or of value for money. Choose such a rule";
    if (preferences?.atLine === "stop")
      yield { path: ["preferences", "atLine"], message: `There is a line to stop at ${only}, or remove this.` };
    const j = projects.findIndex(({ minAward }) => minAward !== undefined);
    if (j >= 0) yield { path: ["projects", j, "minAward"], message: `A part award is offered ${only} to have one.` };
    return;
  }
  const order = `The order of ${orderNameOf(input)}`;
  const i = interactions.findIndex(({ values = {} }) => Object.values(values).some(Boolean));
  if (i >= 0) {
    const message = `${order} goes by each project's own values. What interactions add counts in the totals, but moves no project up or down.`;
    yield { path: ["interactions", i, "values"], message };
  }
  if (search?.steadyWithin !== undefined) {
    const message = `${order} decides every run, so no earlier plan is kept within this margin. Remove it, and use overrides to hold an award.`;
    yield { path: ["search", "steadyWithin"], message };
  }
  yield* unlikeScales(input);
}

/** Merit adds values as they are given, so an objective in large numbers drowns the others whatever the weights say. */
function* unlikeScales({ objectives, projects }: InstanceInput): Generator<Finding> {
  const sizes = objectives.flatMap((objective, k) => {
    const values = projects.flatMap((project) =>
      (project.options ?? [undefined]).map((option) => Math.abs(estimateOf(project, option, "values", objective.id))),
    );
    const largest = values.reduce((most, value) => Math.max(most, value), 0);
    const counted = largest * (objective.weight ?? 1);
    return counted > 0 ? { k, name: quote(labelOf(objective)), largest, counted } : [];
  });
  const [least, most] = [0, -1].map((at) => sizes.toSorted((a, b) => a.counted - b.counted).at(at));
  if (!least || !most || most.counted <= UNLIKE_SCALES * least.counted || most.largest <= UNLIKE_SCALES * least.largest)
    return;
  const message = `Merit adds values as they are given. ${most.name} runs to ${formatAmount(most.largest)} and ${least.name} only to ${formatAmount(least.largest)}, so the second hardly counts. Put them on one scale, or set weights that allow for that.`;
  yield { path: ["objectives", most.k], message };
}
