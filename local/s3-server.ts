import { randomUUID } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import type { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import type { FastifyInstance, LightMyRequestResponse } from "fastify";
import { buildApp } from "fauxqs";
import { isInstanceKey } from "../functions/shared/keys.ts";
import type { Served } from "./http.ts";

export interface S3Call {
  /** The access key, which the local stack sets to the function's name. */
  caller: string;
  /** The region that it was signed for. */
  region: string;
  method: string;
  bucket: string;
  key: string;
  query: URLSearchParams;
}

export interface Mail {
  caller: string;
  topic: string;
  subject: string;
  text: string;
}

export interface S3Hooks {
  /** Puts the buckets in this opt-in region, which answers 400 to a call that is signed for another. */
  optInRegion?: (call: S3Call) => string | undefined;
  /** Hears what is published to SNS. */
  onMail?: (mail: Mail) => void;
  /** May hold a call back, or give an HTTP status to fail it with. */
  beforeCall?: (call: S3Call) => Promise<number | undefined> | number | undefined;
  afterCall?: (call: S3Call, status: number) => void;
}

export interface S3Server extends Served {
  /** The version that an upload made. Each is given out once, oldest first. */
  claimVersion: (key: string) => string | undefined;
}

const ERROR_CODES: Record<number, string> = {
  404: "NoSuchKey",
  409: "ConditionalRequestConflict",
  412: "PreconditionFailed",
  503: "SlowDown",
};

const MOST_METADATA_BYTES = 2048;

function metadataBytes(headers: IncomingHttpHeaders): number {
  const entries = Object.entries(headers).filter(([name]) => name.startsWith("x-amz-meta-"));
  return Buffer.byteLength(entries.flat(2).join("").replaceAll("x-amz-meta-", ""));
}

/** fauxqs on loopback. It keeps no versions, and the pipeline relies on the inbox's, so they are added here. */
export async function startS3(versioned: string, hooks: S3Hooks, port: number = 0): Promise<S3Server> {
  const app = buildApp({ logger: false }) as FastifyInstance;
  const versions = new Map<string, { id: string; copy: Promise<LightMyRequestResponse>; isClaimed: boolean }[]>();
  const callOf = ({
    url,
    method,
    headers,
  }: {
    url: string;
    method: string;
    headers: { authorization?: string };
  }): S3Call => {
    const [path, query] = url.split("?");
    const [, bucket, ...key] = path.split("/");
    const [caller = "", , region = ""] = /Credential=([^,]+)/.exec(headers.authorization ?? "")?.[1].split("/") ?? [];
    return {
      caller,
      region,
      method,
      bucket,
      key: decodeURIComponent(key.join("/")),
      query: new URLSearchParams(query),
    };
  };

  // fauxqs takes bodies up to 11 MiB, which a large instance or its result exceeds. A stream parser has no limit.
  app.addContentTypeParser(/^./, (_request: unknown, body: Readable) => buffer(body));
  app.addHook("preHandler", async (request, reply) => {
    const call = callOf(request);
    const status = await hooks.beforeCall?.(call);
    const refuse = (code: number, name: string): unknown =>
      reply.code(code).type("application/xml").send(`<Error><Code>${name}</Code></Error>`);
    if (status) return refuse(status, ERROR_CODES[status] ?? "AccessDenied");
    const region = hooks.optInRegion?.(call);
    if (region) void reply.header("x-amz-bucket-region", region);
    if (region && region !== call.region) return refuse(400, "IllegalLocationConstraintException");
    if (metadataBytes(request.headers) > MOST_METADATA_BYTES) return refuse(400, "MetadataTooLarge");
    const { Action, TopicArn: topic, Subject: subject, Message: text } = (request.body ?? {}) as Record<string, string>;
    if (Action === "Publish") {
      if (!/^\P{Cc}{1,99}$/u.test(subject)) return refuse(400, "InvalidParameter");
      hooks.onMail?.({ caller: call.caller, topic, subject, text });
    }
    const kept = call.bucket === versioned ? versions.get(call.key) : undefined;
    // The last version is copied before another write can replace it.
    if (call.method !== "GET") await kept?.at(-1)?.copy;
    const copy = call.method === "GET" && (await kept?.find(({ id }) => id === call.query.get("versionId"))?.copy);
    return copy ? reply.headers(copy.headers).send(copy.rawPayload) : undefined;
  });
  // This hook must not be async: fauxqs's handlers would then send twice.
  app.addHook("onSend", (request, reply, _payload, done) => {
    const call = callOf(request);
    const { method, bucket, key, query } = call;
    hooks.afterCall?.(call, reply.statusCode);
    if (bucket === versioned && isInstanceKey(key) && reply.statusCode === 200) {
      if (method === (query.has("uploadId") ? "POST" : "PUT")) {
        const copy = Promise.resolve(app.inject({ url: request.url.split("?")[0], headers: { host: "127.0.0.1" } }));
        versions.set(key, [...(versions.get(key) ?? []), { id: randomUUID(), copy, isClaimed: false }]);
      }
      const id = query.get("versionId") ?? versions.get(key)?.at(-1)?.id;
      if (id) void reply.header("x-amz-version-id", id);
    }
    done();
  });

  const claimVersion = (key: string): string | undefined => {
    const version = versions.get(key)?.find(({ isClaimed }) => !isClaimed);
    if (version) version.isClaimed = true;
    return version?.id;
  };
  return { url: await app.listen({ host: "127.0.0.1", port }), close: () => void app.close(), claimVersion };
}
