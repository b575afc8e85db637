import { MEMORY_MB } from "../functions/shared/cost.ts";
import { ARCHIVES, PORTFOLIO_PAGES, PORTFOLIOS, RECEIPTS, RUN_PAGES, SCRATCH } from "../functions/shared/keys.ts";
import type { Setting } from "../functions/shared/settings.ts";

export type BucketName = "inbox" | "work" | "site";
export type FunctionName = "trigger" | "plan" | "search" | "reduce" | "publish" | "fail" | "nightly";

/** S3 actions on the keys under a prefix. Without a prefix, on the bucket itself. */
export type Grant = [bucket: BucketName, actions: string[], prefix?: string];

export interface Spec {
  seconds: number;
  megabytes: number;
  settings: Setting[];
  grants: Grant[];
}

/** What it takes to change a portfolio's state, pages and receipt. */
const ANNOUNCING: Omit<Spec, "seconds"> = {
  megabytes: MEMORY_MB,
  settings: ["OUTRANK_INBOX", "OUTRANK_WORK", "OUTRANK_SITE", "OUTRANK_SITE_URL"],
  grants: [
    ["work", ["ListBucket"]],
    ["work", ["GetObject", "PutObject"], PORTFOLIOS],
    ["site", ["GetObject", "PutObject", "DeleteObject"], RUN_PAGES],
    ["site", ["PutObject", "DeleteObject"], PORTFOLIO_PAGES],
    ["inbox", ["PutObject"], RECEIPTS],
  ],
};

const COMPUTING: Omit<Spec, "grants"> = { seconds: 900, megabytes: MEMORY_MB, settings: ["OUTRANK_WORK"] };

/** Each function's limits and rights. The deployment and the local stack both read this. */
export const SPECS: Record<FunctionName, Spec> = {
  trigger: { seconds: 60, megabytes: 256, settings: ["OUTRANK_MACHINE"], grants: [] },
  plan: {
    ...ANNOUNCING,
    seconds: 300,
    grants: [
      ...ANNOUNCING.grants,
      ["inbox", ["ListBucket", "ListBucketVersions"]],
      ["inbox", ["GetObject", "GetObjectVersion"], ""],
      ["work", ["GetObject"], ARCHIVES],
      ["work", ["PutObject"], `${SCRATCH}plans/`],
    ],
  },
  search: {
    ...COMPUTING,
    grants: [
      ["work", ["GetObject"], `${SCRATCH}plans/`],
      ["work", ["PutObject"], `${SCRATCH}shards/`],
    ],
  },
  reduce: {
    ...COMPUTING,
    grants: [
      ["work", ["ListBucket"]],
      ["work", ["GetObject"], SCRATCH],
      ["work", ["PutObject"], `${SCRATCH}results/`],
      ["work", ["PutObject"], ARCHIVES],
    ],
  },
  publish: {
    ...ANNOUNCING,
    seconds: 300,
    grants: [...ANNOUNCING.grants, ["work", ["GetObject"], `${SCRATCH}results/`], ["work", ["DeleteObject"], ARCHIVES]],
  },
  fail: { ...ANNOUNCING, seconds: 120 },
  nightly: { seconds: 60, megabytes: 256, settings: ["OUTRANK_INBOX"], grants: [["inbox", ["ListBucket"]]] },
};
