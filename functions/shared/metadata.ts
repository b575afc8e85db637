import * as v from "valibot";
import { type ReadOptions, readOptionsSchema } from "../../core/input/options.ts";

/** The flags for reading a file travel with the object. Metadata is an HTTP header, so they go as base64 JSON. */
export function metadataOf(options: ReadOptions): Record<string, string> {
  const json = JSON.stringify(v.parse(readOptionsSchema, options));
  return json === "{}" ? {} : { outrank: Buffer.from(json).toString("base64") };
}

/** Undefined if the metadata is damaged. */
export function optionsOf(metadata: Record<string, string> | undefined): ReadOptions | undefined {
  if (!metadata?.outrank) return {};
  const parsed = v.safeParse(
    v.pipe(v.string(), v.parseJson(), readOptionsSchema),
    Buffer.from(metadata.outrank, "base64").toString(),
  );
  return parsed.success ? parsed.output : undefined;
}
