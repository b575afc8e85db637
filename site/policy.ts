const policyOf = (scripts: string): string =>
  `default-src 'none'; ${scripts}; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;

/** A page is one file and loads nothing. The page says so itself, and CloudFront repeats it as a header. */
export const CONTENT_POLICY: string = policyOf("script-src 'unsafe-inline'");

/** The workbench's key in the site's bucket. */
export const WORKBENCH_PAGE = "workbench.html";

/** The workbench also runs WebAssembly, in workers that it makes from its own text. It can no more connect than a report can. */
export const WORKBENCH_POLICY: string = policyOf("script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:");

/** The policy that the site sends with a key. Only a header can forbid framing. */
export function policyHeaderOf(key?: string): string {
  return `${key === WORKBENCH_PAGE ? WORKBENCH_POLICY : CONTENT_POLICY}; frame-ancestors 'none'`;
}
