import { SIGNED_IN_COOKIE } from "./paths.ts";

/** Reading cookies throws in some sandboxes, such as a mail program's preview of a report. */
export function isSignedIn(): boolean {
  try {
    return document.cookie.includes(`${SIGNED_IN_COOKIE}=`);
  } catch {
    return false;
  }
}

/** On Back, a browser may show a page from its memory without asking the site, though the visitor has signed out since. */
export function askSiteOnReturn(): void {
  addEventListener("pageshow", ({ persisted }) => {
    if (!persisted) return;
    document.body.replaceChildren();
    location.reload();
  });
}
