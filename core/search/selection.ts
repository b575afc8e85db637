/** What an operator has cost and earned. */
export interface Account {
  name: string;
  calls: number;
  work: number;
  /** Over its calls, the sum of the square roots of how far each moved the front. The roots keep one leap from outweighing many steps. */
  earned: number;
}

export interface Claim {
  name: string;
  /** Its share of the work before anything is known, and the work of one call. */
  share: number;
  work: number;
  /** As in `Operator`. */
  once?: "first" | "last";
}

/** An operator that earns nothing keeps this much of the share that it would have as the best earner. */
export const LEAST_SHARE = 0.15;
/** How much an account is still worth after each call of its operator, and how much the last round's accounts weigh at first. */
const MEMORY = 0.9;
const GOLDEN = 0.6180339887498949;

/**
 * Shares the work among operators by what each earns for it, through fair queueing: the next call goes to the operator that is
 * furthest behind its share. No clock and no chance is involved.
 */
export class Selection {
  readonly accounts: Account[];
  /** The claims that take no turns, but wait for the end. */
  readonly last: number[];
  private readonly claims: Claim[];
  /** When each operator is next due, in work over share. */
  private readonly due: number[];
  /** Recent earnings and work. */
  private readonly recent: { earned: number; work: number }[];

  /** `past` is the mean shard's last round. Shards of different `turn` start at different places in the queue. */
  constructor(claims: Claim[], past: Account[], turn: number) {
    this.claims = claims;
    this.accounts = claims.map(({ name }) => ({ name, calls: 0, work: 0, earned: 0 }));
    this.recent = claims.map(({ name }) => {
      const { earned = 0, work = 0 } = past.find((account) => account.name === name) ?? {};
      return { earned, work };
    });
    this.last = [...claims.keys()].filter((at) => claims[at].once === "last");
    this.due = claims.map(({ work, once }, at) => {
      if (once) return once === "first" ? -1 : Infinity;
      return (((turn * GOLDEN + at / claims.length) % 1) * work) / this.shareOf(at);
    });
  }

  /** The operator whose turn it is, of those whose call is not far more than the work `left`. The first always may. */
  next(left: number): number {
    const { due, claims } = this;
    return due.reduce((first, time, at) => (time < due[first] && claims[at].work <= 2 * left ? at : first), 0);
  }

  record(at: number, work: number, progress: number): void {
    const [account, recent] = [this.accounts[at], this.recent[at]];
    const earned = Math.sqrt(progress);
    account.calls++;
    account.work += work;
    account.earned += earned;
    const kept = Math.max(MEMORY, 1 - (10 * work) / this.accounts.reduce((sum, each) => sum + each.work, 1));
    recent.earned = kept * recent.earned + earned;
    recent.work = kept * recent.work + work;
    // An operator that found nothing to do waits as long as if it had worked.
    const { once, work: usual } = this.claims[at];
    this.due[at] += once ? Infinity : (work < usual / 100 ? usual : Math.max(work, 1000)) / this.shareOf(at);
  }

  private shareOf(at: number): number {
    const rates = this.recent.map(({ earned, work }) => earned / (work || 1));
    const all = this.recent.reduce((sum, { work }) => sum + work, 0);
    // One that has run out of things to do keeps its high rate, and would hold all others alike at the least share.
    const best = Math.max(...rates.filter((_, each) => this.recent[each].work >= all / 20));
    const isKnown = best > 0 && this.recent[at].work > 0;
    return this.claims[at].share * (isKnown ? Math.min(1, Math.max(LEAST_SHARE, Math.sqrt(rates[at] / best))) : 1);
  }
}
