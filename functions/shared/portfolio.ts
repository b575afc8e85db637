import { randomBytes } from "node:crypto";
import type { Doubt, Message } from "../../core/instance/message.ts";
import type { PastRun } from "../../core/view/history.ts";
import { type Job, RUN_TIMEOUT_SECONDS } from "./job.ts";
import { PORTFOLIO_PAGES, RUN_PAGES, stateKey } from "./keys.ts";
import type { Buckets } from "./settings.ts";

export interface RunRecord extends Omit<PastRun, "link"> {
  id: string;
  sequencer: string;
  /** What it read: the file's version, and the hash of the setup beside it. */
  version?: string;
  setup?: string;
  /** Its folder on the site. Absent once withdrawn. */
  folder?: string;
  /** Kept for the receipt's run, and for failed ones, whose page may be written again. */
  errors?: Message[];
  /** The open questions about how its file was read. Kept as `errors` are. */
  doubts?: Pick<Doubt, "id" | "question">[];
}

/** All that is known of one inbox key, version 1. Receipts and portfolio pages are derived from it. */
export interface PortfolioState {
  version: 1;
  key: string;
  folder: string;
  /** In order of upload, whatever order they finished in. */
  runs: RunRecord[];
  /** Folders that must stay empty. */
  withdrawn: string[];
  /** How long its links last, or 0 for no end. Without it, the deployment's lifetime holds. */
  linkDays?: number;
  /** When its present links end. */
  expiresAt?: string;
}

export async function stateOf({ work }: Buckets, key: string): Promise<PortfolioState | undefined> {
  return (await work.find<PortfolioState>(stateKey(key)))?.value;
}

function newFolder(prefix: string): string {
  return `${prefix}${randomBytes(16).toString("hex")}/`;
}

/** Adds the job's run, unless it is there. One that has no place in S3's order follows the newest, and gives way to any later upload. */
export function withRun(before: PortfolioState | undefined, job: Job, now: Date): PortfolioState {
  const state = before ?? { version: 1, key: job.key, folder: newFolder(PORTFOLIO_PAGES), runs: [], withdrawn: [] };
  if (state.runs.some(({ id }) => id === job.id)) return state;
  const newest = state.runs.at(-1);
  const { id, kind, sequencer = newest?.sequencer ?? "0", version = newest?.version } = job;
  const run: RunRecord = {
    id,
    kind: kind === "nightly" ? kind : "upload",
    sequencer,
    version,
    startedAt: now.toISOString(),
    status: "running",
    folder: newFolder(RUN_PAGES),
  };
  const order = (each: RunRecord): bigint => BigInt(`0x${each.sequencer}`);
  return { ...state, runs: [...state.runs, run].sort((a, b) => Number(order(a) - order(b))) };
}

export function withSource(
  state: PortfolioState,
  id: string,
  { version, setup }: Pick<RunRecord, "version" | "setup">,
): PortfolioState {
  return whileRunning(state, id, { version, setup });
}

function whileRunning(state: PortfolioState, id: string, change: Partial<RunRecord>): PortfolioState {
  const runs = state.runs.map((run) => (run.id === id && run.status === "running" ? { ...run, ...change } : run));
  return { ...state, runs };
}

export type Ending = Pick<RunRecord, "status" | "errors" | "doubts" | "values" | "reason" | "partial">;

/** A run ends once: a late failure notice never undoes a result. */
export function withEnding(state: PortfolioState, id: string, ending: Ending): PortfolioState {
  const { runs } = whileRunning(state, id, ending);
  const told = receiptRun({ ...state, runs });
  return {
    ...state,
    runs: runs.map((run) =>
      run === told || run.status === "failed" ? run : { ...run, errors: undefined, doubts: undefined },
    ),
  };
}

/** Withdraws every folder. The runs stay in the history, and the portfolio gets a new folder for later ones. */
export function withoutLinks(state: PortfolioState): PortfolioState {
  const withdrawn = [...state.withdrawn, state.folder, ...state.runs.flatMap(({ folder }) => folder ?? [])];
  return {
    ...state,
    folder: newFolder(PORTFOLIO_PAGES),
    runs: state.runs.map((run) => ({ ...run, folder: undefined })),
    withdrawn,
  };
}

export function runOf(state: PortfolioState, id: string): RunRecord {
  const run = state.runs.find((each) => each.id === id);
  if (!run) throw new Error(`Run ${id} is missing from its portfolio's state.`);
  return run;
}

export function lastGoodRun({ runs }: Pick<PortfolioState, "runs">): RunRecord | undefined {
  return runs.findLast(({ status }) => status === "solved");
}

/** The run that the receipt tells of. Nobody waits for a nightly run, so one that is under way does not hide a result. */
export function receiptRun({ runs }: PortfolioState): RunRecord {
  return runs.findLast(({ kind, status }) => kind === "upload" || status !== "running") ?? runs[runs.length - 1];
}

/** Marked as running, though its execution must be over: every notice of its end was lost. */
export function isAbandoned({ status, startedAt }: RunRecord, now: Date): boolean {
  return status === "running" && now.getTime() - Date.parse(startedAt) > 1000 * RUN_TIMEOUT_SECONDS;
}

/** So many failures in a row on one version of a file end its nights. */
export const MOST_FAILURES = 3;

/**
 * Whether the nights have given up on the file. A run that fails before it has read the file is recorded under the
 * version before, so a night also gives the time at which the file was `modified`: a newer one has tries of its own.
 */
export function isGivenUp({ runs }: PortfolioState, modified: string = ""): boolean {
  const last = runs.slice(-MOST_FAILURES);
  const counts = ({ status, version, startedAt }: RunRecord): boolean =>
    status === "failed" && version === last[0].version && startedAt >= modified;
  return last.length === MOST_FAILURES && last.every(counts);
}
