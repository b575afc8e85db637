import { read } from "./input/read.ts";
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
  if (!(input instanceof Uint8Array)) return validate(input);
  const { statement, errors } = checkOptions(options);
  return statement ? (await read(input, statement)).checked : { errors, warnings: [] };
}

/**
 * Runs every stage on the calling thread, and gives the same front as `outrank run`. The seed, shards and effort come
 * from the instance's `search`. Bad input gives the status "invalid"; it never throws.
 */
export async function solve(input: InstanceInput | Uint8Array, options: ReadOptions = {}): Promise<Result> {
  return (await runInProcess(plan(await check(input, options)))).result;
}
