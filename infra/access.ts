import { ACCOUNT } from "../site/account/paths.ts";
import { WORKBENCH_PAGE } from "../site/policy.ts";

export const MISSING_PAGE = "404.html";
export const STARTER = "outrank-starter.xlsx";

/**
 * With sign-in, the only files that open without a session. The list is of what is open, and not of what is closed,
 * because S3 reads /r%2F… as a report's key where CloudFront would not match it with /r/*.
 */
export const OPEN_PATHS: string[] = ["", "index.html", WORKBENCH_PAGE, STARTER, MISSING_PAGE].map((key) => `/${key}`);

export const ACCOUNT_PATTERN: string = `${ACCOUNT}*`;

/** With sign-in, what a browser is told of every closed file. It would show a copy that it kept on Back, after signing out. */
export const CLOSED_CACHING = "no-store";

/** Of a static page. The one for what is missing is sent under other addresses, where a browser must not keep it. */
export function cachingOf(key: string): string {
  return key === MISSING_PAGE ? "no-store" : "max-age=60";
}

/** The folder, from the project's root, of the site's static pages. */
export function pagesFolder(hasSignIn: boolean): string {
  return hasSignIn ? "build/site-with-sign-in" : "build/site";
}
