import { type Calls, SETUP_ENDING } from "./api.ts";
import { ACCOUNT } from "./paths.ts";

/** Runs a change, shows why if it fails, and says whether it was made. */
export type Attempt = (change: () => Promise<unknown>) => Promise<boolean>;

export class SessionEnded extends Error {}

/** Throws an error whose message is for the user. */
export async function call<Name extends keyof Calls>(name: Name, given: Calls[Name][0]): Promise<Calls[Name][1]> {
  const body = new TextEncoder().encode(JSON.stringify(given));
  // CloudFront signs the request for the function, and leaves hashing its body to the sender.
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", body));
  const hash = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
  const response = await post(ACCOUNT + name, body, {
    "content-type": "application/json",
    "x-amz-content-sha256": hash,
  });
  if (!response) throw new Error("The site did not answer. Check your connection, and try again.");
  if (response.ok) return (await response.json()) as Calls[Name][1];
  const { message = "The site is busy. Try again in a minute." } = (await response.json().catch(() => ({}))) as {
    message?: string;
  };
  throw response.status === 401 ? new SessionEnded(message) : new Error(message);
}

/** Setups go first, so that a file is read with its own at once. */
export async function publish(files: File[]): Promise<void> {
  const isSetup = ({ name }: File): boolean => name.endsWith(SETUP_ENDING);
  for (const file of [...files.filter(isSetup), ...files.filter((each) => !isSetup(each))]) {
    const awaitsFile = files.some(({ name }) => name + SETUP_ENDING === file.name);
    const { url, fields } = await call("upload", { name: file.name, size: file.size, awaitsFile });
    const form = new FormData();
    // S3 ignores whatever comes after the file.
    for (const [field, value] of [...Object.entries(fields), ["file", file] as const]) form.append(field, value);
    const response = await post(url, form);
    if (!response)
      throw new Error(
        `Sending ${file.name} was cut short. Check your connection, and choose the file again if you have edited it.`,
      );
    if (!response.ok) throw new Error(`The inbox did not take ${file.name}. Try again.`);
  }
}

/** Undefined if no answer came. Under the site's own policy of no referrer, some browsers would send no origin either. */
async function post(url: string, body: BodyInit, headers?: HeadersInit): Promise<Response | undefined> {
  return fetch(url, { method: "POST", body, headers, referrerPolicy: "strict-origin" }).catch(() => undefined);
}
