import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PutObjectCommand } from "@aws-sdk/client-s3";
import { read } from "../../core/input/read.ts";
import { writeSetup } from "../../core/input/setup-file.ts";
import type { Checked } from "../../core/validation/validate.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { Bucket, s3 } from "../../functions/shared/bucket.ts";
import { isInstanceKey, receiptKey, setupKeyOf } from "../../functions/shared/keys.ts";
import { type LastRun, lastRunOf, readAfter } from "../../functions/shared/last-run.ts";
import { withinMemory } from "../../functions/shared/memory.ts";
import { metadataOf } from "../../functions/shared/metadata.ts";
import { stateOf } from "../../functions/shared/portfolio.ts";
import type { Receipt } from "../../functions/shared/receipt.ts";
import { AWAITS_FILE, setupAt } from "../../functions/shared/setup.ts";
import { parseCommand, READ_FLAGS, wholeNumber } from "../arguments.ts";
import { bucketsBeside, inboxName, withAdvice } from "../deployment.ts";
import { readInput } from "../files.ts";
import { EXIT, print, printJson, say, sayMessages, UsageError } from "../terminal.ts";

const OPTIONS = {
  ...READ_FLAGS,
  inbox: { type: "string" },
  key: { type: "string" },
  wait: { type: "boolean" },
  timeout: { type: "string" },
  json: { type: "boolean" },
} as const;

const PATIENCE_SECONDS = 60;
const WHY_NO_RUN =
  "A new inbox misses uploads for about 5 minutes after its deploy, and may not serve them for 15. " +
  "If it is that new, submit again later, or leave the file for the nightly run. Otherwise see the trigger's logs.";

export async function submit(words: string[]): Promise<number> {
  const { target: file, flags } = parseCommand(words, OPTIONS);
  const inbox = new Bucket(inboxName(flags.inbox));
  const key = flags.key ?? basename(file);
  const seconds = wholeNumber("timeout", flags.timeout, 1, 1_000_000) ?? 3600;
  if (!isInstanceKey(key)) throw new UsageError(`The inbox ignores the key "${key}". Choose another with --key.`);
  const input = await readInput(file, flags);
  const { bytes, vocabulary } = input;
  const hasOptions = flags.setup !== undefined || Object.keys(input.setup).length > 0;
  // Only a table that was given no flags can become readable through a setup in the inbox.
  const mayNeedSetup = !hasOptions && bytes.length > 0 && input.checked.reading?.format !== "json";
  if (!input.checked.instance && !mayNeedSetup && !mayNeedRolling(input.checked)) return refuse(input.checked);

  const setupKey = setupKeyOf(key);
  const beside = await withAdvice(inbox.name, async () => (setupKey ? setupAt(inbox, setupKey) : undefined)).catch(
    (error: unknown) => {
      if (input.checked.instance) throw error;
    },
  );
  const setup = beside === "instance" ? undefined : beside;
  let { checked } = input;
  const used = setup && !hasOptions ? setup.statement : (): Setup => input.setup;
  if (setup && !hasOptions) {
    say(`Reading it as ${setupKey} in the inbox says.`);
    checked = used ? (await read(bytes, used)).checked : { errors: setup.errors, warnings: [] };
  }
  if (used && mayNeedRolling(checked)) {
    const last = await withAdvice(inbox.name, () => lastRunAt(inbox.name, key)).catch(() => undefined);
    if (last) checked = await readAfter(last, bytes, used, file);
  }
  checked = withinMemory(checked);
  if (!checked.instance) return refuse(checked);
  sayMessages(checked);

  // A setup in the inbox would overrule flags in the metadata, so they take its place.
  const Metadata = hasOptions && (flags.setup !== undefined || setup) ? undefined : metadataOf(input.setup, vocabulary);
  const receipt = await withAdvice(inbox.name, async () => {
    if (!Metadata)
      await putSetup(
        inbox,
        beside === "instance" ? undefined : setupKey,
        writeSetup(input.setup, vocabulary),
        setup !== undefined,
      );
    const { VersionId } = await s3().send(
      new PutObjectCommand({ Bucket: inbox.name, Key: key, Body: bytes, Metadata }),
    );
    say(`Uploaded to s3://${inbox.name}/${key}.`);
    return awaitReceipt(inbox, key, VersionId, flags.wait === true, seconds);
  });
  sayMessages(receipt);
  if (receipt.status === "running") say("The search is running. The link shows the report once it is ready.");
  if (receipt.partial) say("Some searches failed, so the result is partial.");
  if (receipt.latest) say(`Always the latest run, with the history: ${receipt.latest}`);
  if (flags.json) printJson(receipt);
  else print([receipt.report ?? "The link was withdrawn."]);
  return receipt.status === "running" ? EXIT.solved : EXIT[receipt.status];
}

/** A file that is rolled forward may still name periods that have passed, and only the last run knows of those. */
function mayNeedRolling({ errors }: Checked): boolean {
  return errors.some(({ code = "" }) => ["unknownPeriod", "periodCount", "timing", "tooLong"].includes(code));
}

async function lastRunAt(inbox: string, key: string): Promise<LastRun | undefined> {
  const buckets = await bucketsBeside(inbox);
  return lastRunOf(buckets.work, (await stateOf(buckets, key))?.runs ?? []);
}

function refuse(messages: Parameters<typeof sayMessages>[0]): number {
  sayMessages(messages);
  say("Nothing was uploaded.");
  return EXIT.invalid;
}

async function putSetup(inbox: Bucket, key: string | undefined, text: string, replaces: boolean): Promise<void> {
  if (!key) throw new UsageError("The setup's key is too long, or an instance has it. Choose another with --key.");
  await inbox.put(key, text, { Metadata: AWAITS_FILE });
  say(`${replaces ? "Replaced the setup at" : "Uploaded the setup to"} s3://${inbox.name}/${key}.`);
}

/** The receipt of this very upload: one from an earlier upload to the same key may still be there. */
async function awaitReceipt(
  inbox: Bucket,
  key: string,
  version: string | undefined,
  untilDone: boolean,
  seconds: number,
): Promise<Receipt> {
  if (!version)
    throw new Error("The bucket keeps no versions. It is no Outrank inbox, or one less than 15 minutes old.");
  const started = Date.now();
  const waited = (): number => (Date.now() - started) / 1000;
  let [hasStarted, hasExplained] = [false, false];
  for (let pause = 200; waited() < seconds; pause = Math.min(2000, 1.3 * pause)) {
    await sleep(pause);
    const receipt = (await inbox.find<Receipt>(receiptKey(key)))?.value;
    if (receipt?.version === version) {
      if (!untilDone || receipt.status !== "running") return receipt;
      hasStarted = true;
    } else if (((await inbox.head(key))?.version ?? version) !== version) {
      throw new Error("A newer upload has replaced yours. Your run is in the portfolio's history.");
    } else if (!hasExplained && waited() > Math.min(PATIENCE_SECONDS, seconds / 2)) {
      say(`No run has started yet. ${WHY_NO_RUN} Still waiting; Ctrl-C leaves the file in the inbox.`);
      hasExplained = true;
    }
  }
  const where = `its link will be in ${receiptKey(key)}`;
  throw new Error(
    hasStarted ? `There is no result yet. The run goes on; ${where}.` : `No run has started. If one does, ${where}.`,
  );
}
