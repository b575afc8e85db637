import { formatAmount } from "../instance/amounts.ts";
import { type Instance, labelOf, own } from "../instance/instance.ts";
import { capitalised } from "../instance/message.ts";
import { normalised } from "../preference/criteria.ts";
import { percent } from "./format.ts";
import type { PackedResult } from "./packed.ts";

/** What one stakeholder gives up under the recommendation and under the compromise, in hundredths of a score. */
export interface Stake {
  name: string;
  /** Such as "Most weight on Jobs, 60%". */
  priority: string;
  /** Their own best plan, and its score. */
  plan: number;
  best: number;
  recommended: number;
  compromise: number;
}

/** The choice before a committee. */
export interface Motion {
  stakes: Stake[];
  /** Those who give up less under the compromise, and those who give up more. */
  gainers: Stake[];
  losers: Stake[];
  /** Who gives up most under each. */
  worstOff: Record<"recommended" | "compromise", Stake>;
  /** The compromise is no fairer than the recommendation. */
  isMoot: boolean;
}

export function motionOf({ instance, stakeholders, compromise }: PackedResult): Motion | undefined {
  if (!stakeholders?.length || !compromise) return undefined;
  const stakes = stakeholders.map(({ id, plan, score, regret }, at): Stake => ({
    name: labelOf(instance.stakeholders?.[at] ?? { id }),
    priority: priorityInWords(instance, at),
    plan,
    best: inPoints(score),
    recommended: inPoints(regret),
    compromise: inPoints(compromise.regrets[id]),
  }));
  const worst = (side: keyof Motion["worstOff"]): Stake =>
    stakes.reduce((most, stake) => (stake[side] > most[side] ? stake : most));
  const worstOff = { recommended: worst("recommended"), compromise: worst("compromise") };
  return {
    stakes,
    gainers: stakes.filter((stake) => stake.compromise < stake.recommended - NO_POINTS),
    losers: stakes.filter((stake) => stake.compromise > stake.recommended + NO_POINTS),
    worstOff,
    isMoot: worstOff.compromise.compromise > worstOff.recommended.recommended - NO_POINTS,
  };
}

function priorityInWords({ objectives, stakeholders }: Instance, at: number): string {
  const weights = normalised(objectives.map(({ id }) => own(stakeholders?.[at].weights, id) ?? 0));
  const top = weights.indexOf(Math.max(...weights));
  return `Most weight on ${labelOf(objectives[top])}, ${percent(weights[top])}`;
}

export function motionInWords({ worstOff: { recommended, compromise }, isMoot }: Motion, leader: string): string {
  if (recommended.recommended < NO_POINTS) return `${capitalised(leader)} is everyone's best plan`;
  if (isMoot) return `${capitalised(leader)} is also the fairest plan found`;
  return `With a compromise the worst-off stakeholder gives up ${points(compromise.compromise)}, not ${points(recommended.recommended)}`;
}

/** Fewer points than this are none. */
const NO_POINTS = 1e-7;

function inPoints(score: number): number {
  return Math.abs(100 * score) < NO_POINTS ? 0 : 100 * score;
}

/** What a stakeholder gives up. A point is a hundredth of a score. */
export function points(amount: number): string {
  if (amount < NO_POINTS) return "nothing";
  return formatAmount(Number(amount.toPrecision(2)), "points");
}
