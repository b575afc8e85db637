import { createHash } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { GetObjectCommand, type GetObjectCommandOutput, type S3Client } from "@aws-sdk/client-s3";
import type { Reply } from "../functions/account/http.ts";
import { ACCOUNT_PATTERN, CLOSED_CACHING, MISSING_PAGE, OPEN_PATHS } from "../infra/access.ts";
import { policyHeaderOf } from "../site/policy.ts";
import { serve, type Served } from "./http.ts";
import { matches, opens, type TrustedKey } from "./signed-cookies.ts";

/** What sign-in adds to the distribution. */
export interface Gate {
  key: TrustedKey;
  account: (event: object) => Promise<unknown>;
}

/** Serves the site bucket as the distribution does: an index at the root only, and one page for all that is missing or refused. */
export function serveSite(s3: S3Client, bucket: string, port?: number, gate?: Gate): Promise<Served> {
  const get = (Key: string): Promise<GetObjectCommandOutput> => s3.send(new GetObjectCommand({ Bucket: bucket, Key }));
  return serve(async (request, response) => {
    const url = new URL(`http://${request.headers.host}${request.url}`);
    const cookies = request.headers.cookie?.split("; ") ?? [];
    response.setHeader("referrer-policy", "no-referrer").setHeader("x-content-type-options", "nosniff");
    const isForAccount = gate && matches(ACCOUNT_PATTERN, url.pathname);
    const reply = isForAccount ? await askAccount(gate, request, url, cookies) : undefined;
    if (reply && reply.statusCode !== 403 && reply.statusCode !== 404) return send(response, reply);

    const key = decodeURIComponent(url.pathname.slice(1)) || "index.html";
    const isClosed = gate && !OPEN_PATHS.includes(url.pathname);
    const mayOpen = !isClosed || opens(gate.key, cookies, url.href);
    const found = mayOpen ? await get(key).catch(() => undefined) : undefined;
    const { Body, ContentType, ContentEncoding, CacheControl } = found ?? (await get(MISSING_PAGE));
    if (ContentEncoding) response.setHeader("content-encoding", ContentEncoding);
    const caching = found && isClosed ? CLOSED_CACHING : CacheControl;
    if (caching) response.setHeader("cache-control", caching);
    response.setHeader("content-security-policy", policyHeaderOf(key));
    response.writeHead(found ? 200 : 404, { "content-type": ContentType });
    response.end(await Body?.transformToByteArray());
  }, port);
}

/** As a function URL would be called. Lambda refuses a body whose hash the visitor did not send. */
async function askAccount(gate: Gate, request: IncomingMessage, url: URL, cookies: string[]): Promise<Reply> {
  const { method, headers } = request;
  const body = await buffer(request);
  if (body.length > 0 && headers["x-amz-content-sha256"] !== createHash("sha256").update(body).digest("hex"))
    return { statusCode: 403 };
  const address = { rawPath: url.pathname, rawQueryString: url.search.slice(1) };
  const event = { ...address, requestContext: { http: { method } }, headers, cookies, body: body.toString() };
  return (await gate.account(event)) as Reply;
}

function send(response: ServerResponse, { statusCode = 200, headers, cookies = [], body }: Reply): void {
  response.writeHead(statusCode, { ...(headers as Record<string, string>), "set-cookie": cookies }).end(body);
}
