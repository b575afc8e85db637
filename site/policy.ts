/** A page is one file and loads nothing. The page says so itself, and CloudFront repeats it as a header. */
export const CONTENT_POLICY: string =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";
