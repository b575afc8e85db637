import { execFile, spawnSync } from "node:child_process";
import { basename, dirname } from "node:path";
import { promisify } from "node:util";
import { type Log, readHighsLog, readScipLog, type Sample } from "./logs.ts";

export interface Solver {
  name: string;
  command: string;
  /** Default settings, but for the time limit and one thread. */
  wordsFor: (model: string, seconds: number) => string[];
  readLog: (text: string) => Log;
}

export interface Attempt {
  samples: Sample[];
  /** The seconds of the whole command, if it finished within its limit. */
  finished?: number;
}

export const SOLVERS: Solver[] = [
  {
    name: "HiGHS",
    command: "highs",
    wordsFor: (model, seconds) => ["--threads", "1", "--time_limit", String(seconds), model],
    readLog: readHighsLog,
  },
  {
    name: "SCIP",
    command: "scip",
    wordsFor: (model, seconds) => ["-c", `read ${model} set limits time ${seconds} optimize quit`],
    readLog: readScipLog,
  },
];

/** A solver looks at its clock only now and then. One that is this many seconds past its limit is ended. */
const OVERRUN = 60;
/** HiGHS exits with this after a warning, such as that its time ran out. */
const WARNED = 1;

/** Its name and release, as it gives them, or undefined if it is not on the path. */
export function versionOf({ command }: Solver): string | undefined {
  const { error, stdout } = spawnSync(command, ["--version"], { encoding: "utf8" });
  return error ? undefined : (/^.*?\d+(\.\d+)+/.exec(stdout)?.[0] ?? command);
}

/** Runs the whole command from cold, in the model's folder: HiGHS leaves a log there, and SCIP looks there for settings. */
export async function runSolver(solver: Solver, model: string, seconds: number): Promise<Attempt> {
  const started = performance.now();
  const { stdout } = await promisify(execFile)(solver.command, solver.wordsFor(basename(model), seconds), {
    cwd: dirname(model),
    maxBuffer: Infinity,
    timeout: Math.ceil(1000 * (seconds + OVERRUN)),
    killSignal: "SIGKILL",
  }).catch((error: Error & { stdout: string; code: unknown; killed: boolean }) => {
    if (error.killed || error.code === WARNED) return error;
    throw error;
  });
  const taken = (performance.now() - started) / 1000;
  const { samples, isFinished } = solver.readLog(stdout);
  // Otherwise a model that it could not read would count as a race that it lost.
  if (!isFinished && taken < seconds) throw new Error(`${solver.name} stopped early, with no answer:\n${stdout}`);
  return { samples, finished: isFinished ? taken : undefined };
}
