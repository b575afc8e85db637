import type { Message } from "../../core/instance/message.ts";
import type { PastRun } from "../../core/view/history.ts";

/** What "My portfolios" and the account function say to each other. Each call is a POST of JSON to its name under /account/. */
export interface Calls {
  portfolios: [object, { person: string; portfolios: Portfolio[] }];
  /** Asks for the form with which S3 will take one file. A setup that `awaitsFile` starts no run of its own. */
  upload: [{ name: string; size: number; awaitsFile?: boolean }, { url: string; fields: Record<string, string> }];
  withdraw: [{ name: string }, object];
  lifetime: [{ name: string; days: number }, object];
  erase: [{ name: string }, object];
  "sign-out": [object, object];
}

export interface Portfolio {
  /** The file's name, which is its key within its owner's folder. */
  name: string;
  /** It is `waiting` from an upload until its run begins, and has `noFile` if only a setup was uploaded. */
  status: PastRun["status"] | "waiting" | "noFile";
  errors: Message[];
  /** The open questions about how the file was read. */
  doubts: string[];
  /** The portfolio's link. Null before its first run, and once withdrawn. */
  link: string | null;
  expiresAt?: string;
  /** The last upload, or the last night that found a better plan. */
  lastChange?: Pick<PastRun, "kind" | "startedAt">;
}

/** A setup is named after its file, with this ending. */
export const SETUP_ENDING = ".setup.json";
