import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { HeadObjectCommand, PutObjectCommand } from "@aws-sdk/client-s3";
import { Bucket, s3 } from "../../functions/shared/bucket.ts";
import { isInstanceKey, receiptKey } from "../../functions/shared/keys.ts";
import { metadataOf } from "../../functions/shared/metadata.ts";
import type { Receipt } from "../../functions/shared/receipt.ts";
import { parseCommand, READ_FLAGS, wholeNumber } from "../arguments.ts";
import { inboxName, withAdvice } from "../deployment.ts";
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

export async function submit(words: string[]): Promise<number> {
  const { target: file, flags } = parseCommand(words, OPTIONS);
  const inbox = new Bucket(inboxName(flags.inbox));
  const key = flags.key ?? basename(file);
  const seconds = wholeNumber("timeout", flags.timeout, 1, 1_000_000) ?? 3600;
  if (!isInstanceKey(key)) throw new UsageError(`The inbox ignores the key "${key}". Choose another with --key.`);
  const { bytes, checked, options } = await readInput(file, flags);
  sayMessages(checked);
  if (!checked.instance) {
    say("Nothing was uploaded.");
    return EXIT.invalid;
  }

  const Metadata = metadataOf(options);
  const receipt = await withAdvice(inbox.name, async () => {
    const { VersionId } = await s3().send(
      new PutObjectCommand({ Bucket: inbox.name, Key: key, Body: bytes, Metadata }),
    );
    say(`Uploaded to s3://${inbox.name}/${key}.`);
    return awaitReceipt(inbox, key, VersionId, flags.wait === true, Date.now() + 1000 * seconds);
  });
  sayMessages(receipt);
  if (receipt.status === "running") say("The search is running. The link shows the report once it is ready.");
  if (receipt.partial) say("Some searches failed, so the result is partial.");
  if (receipt.latest) say(`Always the latest run, with the history: ${receipt.latest}`);
  if (flags.json) printJson(receipt);
  else print([receipt.report ?? "The link was withdrawn."]);
  return receipt.status === "running" ? EXIT.solved : EXIT[receipt.status];
}

/** The receipt of this very upload: one from an earlier upload to the same key may still be there. */
async function awaitReceipt(
  inbox: Bucket,
  key: string,
  version: string | undefined,
  untilDone: boolean,
  deadline: number,
): Promise<Receipt> {
  if (!version) throw new Error("The bucket keeps no versions, so it is not an Outrank inbox.");
  for (let pause = 200; Date.now() < deadline; pause = Math.min(2000, 1.3 * pause)) {
    await sleep(pause);
    const receipt = (await inbox.find<Receipt>(receiptKey(key)))?.value;
    if (receipt?.version === version) {
      if (!untilDone || receipt.status !== "running") return receipt;
    } else if ((await s3().send(new HeadObjectCommand({ Bucket: inbox.name, Key: key }))).VersionId !== version) {
      throw new Error("A newer upload has replaced yours. Your run is in the portfolio's history.");
    }
  }
  throw new Error(`There is no result yet. The run goes on; its link will be in ${receiptKey(key)}.`);
}
