import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { PUBLISHED_FILES } from "../../site/publish.ts";
import type { Bucket } from "./bucket.ts";
import { CONTENT_TYPES } from "./content-types.ts";

/** Even a final page is cached only briefly, so that a withdrawn link is dead within a minute. */
const CACHING = { final: "max-age=60", changing: "no-cache" };

/** CloudFront compresses nothing larger. */
const MOST_COMPRESSED_BYTES = 10_000_000;

/**
 * Stores the files in their order, so a page that comes last never links to a file that is not there yet. A page too
 * large for CloudFront is stored compressed. Downloads are not, since a program that fetches one may not expect it.
 */
export async function putFiles(
  site: Bucket,
  folder: string,
  files: Record<string, string | Uint8Array>,
  life: keyof typeof CACHING,
): Promise<void> {
  for (const [name, body] of Object.entries(files)) {
    const headers = { ContentType: CONTENT_TYPES[extname(name)], CacheControl: CACHING[life] };
    if (extname(name) === ".html" && Buffer.byteLength(body) > MOST_COMPRESSED_BYTES)
      await site.put(folder + name, gzipSync(body), { ...headers, ContentEncoding: "gzip" });
    else await site.put(folder + name, body, headers);
  }
}

export async function emptyFolder(site: Bucket, folder: string): Promise<void> {
  await Promise.all(PUBLISHED_FILES.map((name) => site.delete(folder + name)));
}
