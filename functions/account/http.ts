import type { APIGatewayProxyEventV2, APIGatewayProxyStructuredResultV2 } from "aws-lambda";

export type Reply = APIGatewayProxyStructuredResultV2;

export interface Visit {
  method: string;
  /** As the visitor sees it, on the site's own origin. */
  url: URL;
  origin?: string;
  /** The browser says that a page of another site led here. */
  isFromElsewhere: boolean;
  cookies: Map<string, string>;
  body: string;
}

/** Its message is for the visitor. CloudFront puts its own page in the place of any 403 or 404, so those are not used. */
export class Refused extends Error {
  readonly status: 400 | 401 | 409 | 410 | 413 | 429;

  constructor(status: Refused["status"], message: string) {
    super(message);
    this.status = status;
  }
}

/** No header says where the site is: the deployment does. */
export function visitOf(event: APIGatewayProxyEventV2, siteUrl: string): Visit {
  const { requestContext, rawPath, rawQueryString, headers, cookies = [], body = "", isBase64Encoded } = event;
  return {
    method: requestContext.http.method,
    url: Object.assign(new URL(siteUrl), { pathname: rawPath, search: rawQueryString }),
    origin: headers.origin,
    isFromElsewhere: ["cross-site", "same-site"].includes(headers["sec-fetch-site"] ?? ""),
    cookies: new Map(cookies.map((text) => [text.split("=", 1)[0].trim(), text.slice(text.indexOf("=") + 1)])),
    body: isBase64Encoded ? Buffer.from(body, "base64").toString() : body,
  };
}

export function json(statusCode: number, value: object, cookies?: string[]): Reply {
  const headers = { "content-type": "application/json", "cache-control": "no-store" };
  return { statusCode, headers, cookies, body: JSON.stringify(value) };
}

export function redirect(location: string, cookies?: string[]): Reply {
  return { statusCode: 302, headers: { location, "cache-control": "no-store" }, cookies };
}
