import { GetObjectCommand, type S3Client } from "@aws-sdk/client-s3";
import { policyHeaderOf } from "../site/policy.ts";
import { serve, type Served } from "./http.ts";

/** Serves the site bucket as the distribution does: an index at the root only, and one page for all that is missing. */
export function serveSite(s3: S3Client, bucket: string, port?: number): Promise<Served> {
  return serve(async (request, response) => {
    const key = new URL(request.url ?? "/", "http://localhost").pathname.slice(1) || "index.html";
    const found = await s3.send(new GetObjectCommand({ Bucket: bucket, Key: key })).catch(() => undefined);
    const { Body, ContentType, ContentEncoding } =
      found ?? (await s3.send(new GetObjectCommand({ Bucket: bucket, Key: "404.html" })));
    if (ContentEncoding) response.setHeader("content-encoding", ContentEncoding);
    response.setHeader("content-security-policy", policyHeaderOf(key));
    response.setHeader("referrer-policy", "no-referrer").setHeader("x-content-type-options", "nosniff");
    response.writeHead(found ? 200 : 404, { "content-type": ContentType, "cache-control": "no-cache" });
    response.end(await Body?.transformToByteArray());
  }, port);
}
