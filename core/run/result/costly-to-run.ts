import { type Format, formatAmount } from "../../instance/amounts.ts";
import { type Instance, labelOf } from "../../instance/instance.ts";
import { type Remark, inFull, type Message } from "../../instance/message.ts";
import type { Chosen } from "../../model/outlays.ts";
import { runningCostsOf } from "../../model/running-costs.ts";

/** The code of the warning that a plan costs more to run than its last period may spend. */
export const COSTLY_TO_RUN = "costlyToRun";

/** One for each resource of which the finished plan needs more than the last period's limit. */
export function costlyToRunInWords(instance: Instance, plan: Chosen, format: Format = formatAmount): Remark[] {
  const last = instance.periods?.at(-1);
  return runningCostsOf(instance, plan)
    .filter(({ excess }) => excess > 0)
    .map(({ resource, amount, limit = 0, excess }) => {
      const [needed, over, allowed] = [amount, excess, limit].map((each) => format(each, resource.unit));
      return {
        label: `Once built, the plan needs more ${labelOf(resource)} to run than ${last} allows`,
        text: `It takes ${needed} each period, which is ${over} over that limit of ${allowed}. No limit counts running costs after ${last}, so check that later budgets can bear them.`,
      };
    });
}

export function costlyToRunWarnings(instance: Instance, plan: Chosen): Message[] {
  return costlyToRunInWords(instance, plan).map((finding) => ({ message: inFull(finding), code: COSTLY_TO_RUN }));
}
