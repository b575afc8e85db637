import type { Message } from "../../core/instance/message.ts";
import { receiptKey } from "./keys.ts";
import { type PortfolioState, receiptRun, type RunRecord } from "./portfolio.ts";
import type { Buckets } from "./settings.ts";

export interface Receipt {
  status: RunRecord["status"];
  /** The run's link and the portfolio's. Null once they are withdrawn. */
  report: string | null;
  latest: string | null;
  errors: Message[];
  /** The run's id, as in the logs, and the version of the object that it is about. */
  run: string;
  version?: string;
  partial: boolean;
}

export async function writeReceipt({ inbox, siteUrl }: Buckets, state: PortfolioState): Promise<void> {
  const { status, folder, errors = [], id, version, partial = false } = receiptRun(state);
  const link = (to: string | undefined): string | null => (folder ? `${siteUrl}/${to}index.html` : null);
  const receipt: Receipt = {
    status,
    report: link(folder),
    latest: link(state.folder),
    errors,
    run: id,
    version,
    partial,
  };
  await inbox.put(receiptKey(state.key), JSON.stringify(receipt, null, 2));
}
