import { withRepeat } from "./audit/repeat.ts";
import { read, type Read } from "./input/read.ts";
import type { InstanceInput } from "./instance/schema.ts";
import { type Checked, validate } from "./validation/validate.ts";
import { runInProcess } from "./run/hosts/in-process.ts";
import type { Result } from "./run/result/result.ts";
import { plan } from "./run/stages/plan.ts";
import { checkOptions, type ReadOptions } from "./setup/flags/options.ts";

export type { Instance } from "./instance/instance.ts";
export type { Message } from "./instance/message.ts";
export type { Checked, InstanceInput, ReadOptions, Result };

/** Validates an instance, given as an object or as the bytes of a file. Bad input gives `errors`; it never throws. */
export async function check(input: InstanceInput | Uint8Array, options: ReadOptions = {}): Promise<Checked> {
  return (await readAny(input, options)).checked;
}

/**
 * Runs every stage on the calling thread, and gives the same front as `outrank run`. The seed, shards and effort come
 * from the instance's `search`. The bytes of a `result.json` repeat its run. Bad input gives the status "invalid"; it never throws.
 */
export async function solve(input: InstanceInput | Uint8Array, options: ReadOptions = {}): Promise<Result> {
  const { checked, stored } = await readAny(input, options);
  return withRepeat((await runInProcess(plan(checked))).result, stored);
}

async function readAny(input: InstanceInput | Uint8Array, options: ReadOptions): Promise<Omit<Read, "vocabulary">> {
  if (!(input instanceof Uint8Array)) return { checked: validate(input) };
  const { statement, errors } = checkOptions(options);
  return statement ? read(input, statement) : { checked: { errors, warnings: [] } };
}
