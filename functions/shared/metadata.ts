import * as v from "valibot";
import { optionsOf, readOptionsSchema, statementOf } from "../../core/setup/flags/options.ts";
import type { Setup, Statement } from "../../core/setup/setup.ts";
import type { Vocabulary } from "../../core/setup/vocabulary.ts";

/** S3 allows 2 KB for the keys and values of an object's metadata. This leaves room for the key. */
const LONGEST_VALUE = 1950;

/** Flags for reading a file, to travel with the object. A header holds them as base64 JSON. Undefined if they do not fit. */
export function metadataOf(setup: Setup, vocabulary?: Vocabulary): Record<string, string> | undefined {
  const json = JSON.stringify(v.parse(readOptionsSchema, optionsOf(setup, vocabulary)));
  const outrank = Buffer.from(json).toString("base64");
  if (outrank.length > LONGEST_VALUE) return undefined;
  return json === "{}" ? {} : { outrank };
}

/** Undefined if the metadata is damaged. */
export function statementInMetadata(metadata: Record<string, string> | undefined): Statement | undefined {
  if (!metadata?.outrank) return statementOf({});
  const parsed = v.safeParse(
    v.pipe(v.string(), v.parseJson(), readOptionsSchema),
    Buffer.from(metadata.outrank, "base64").toString(),
  );
  return parsed.success ? statementOf(parsed.output) : undefined;
}

/** What the site fixes in an upload from the browser: who sent it, and the id of the form that allowed it. */
export interface Sender {
  by: string;
  ticket: string;
}

export function senderMetadata({ by, ticket }: Sender): Record<string, string> {
  return { "outrank-by": Buffer.from(by).toString("base64"), "outrank-ticket": ticket };
}

export function senderOf({ "outrank-by": by, "outrank-ticket": ticket }: Record<string, string>): Sender | undefined {
  return by && ticket ? { by: Buffer.from(by, "base64").toString(), ticket } : undefined;
}
