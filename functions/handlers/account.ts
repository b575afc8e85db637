import type { APIGatewayProxyEventV2 } from "aws-lambda";
import { ACCOUNT, CALLBACK, SIGN_IN, SIGN_OUT, SIGNED_OUT } from "../../site/account/paths.ts";
import { answer } from "../account/calls.ts";
import { json, redirect, Refused, type Reply, type Visit, visitOf } from "../account/http.ts";
import { noticePage, portfoliosPage } from "../account/pages.ts";
import { personOf } from "../account/session.ts";
import { beginSignIn, finishSignIn, signOut } from "../account/sign-in.ts";
import { inboxOriginOf } from "../account/uploads.ts";
import { SITE_KEY } from "../shared/keys.ts";
import { log } from "../shared/log.ts";
import { allBuckets, type Buckets, workBucket } from "../shared/settings.ts";

const FAULT = "Outrank met a fault. Try again, and tell whoever runs it if that fails too.";

/** All of the site that is not a file: signing in and out, "My portfolios", and that page's calls. */
export async function handler(event: APIGatewayProxyEventV2): Promise<Reply> {
  try {
    const { siteUrl } = (await workBucket().get<{ siteUrl: string }>(SITE_KEY)).value;
    return await route(allBuckets(siteUrl), visitOf(event, siteUrl));
  } catch (error) {
    // A query holds codes and links, so only the path is logged.
    const facts = { stage: "account", path: event.rawPath };
    const { status, message } = error instanceof Refused ? error : { status: 500, message: FAULT };
    if (error instanceof Refused) log("info", message, { ...facts, status });
    else log("error", String(error), { ...facts, stack: (error as Error).stack });
    const isCall = event.requestContext.http.method === "POST";
    return isCall ? json(status, { message }) : noticePage(status, "That did not work", message);
  }
}

async function route(buckets: Buckets, visit: Visit): Promise<Reply> {
  const { pathname, searchParams, href } = visit.url;
  if (visit.method === "POST") return answer(buckets, visit, pathname.slice(ACCOUNT.length));
  switch (pathname) {
    case ACCOUNT:
      return (await personOf(visit)) ? portfoliosPage(await inboxOriginOf(buckets)) : beginSignIn(visit, href);
    case SIGN_IN:
      return beginSignIn(visit, searchParams.get("to") ?? undefined);
    case CALLBACK:
      return finishSignIn(visit);
    case SIGN_OUT:
      return visit.isFromElsewhere ? redirect(ACCOUNT) : redirect(SIGNED_OUT, await signOut(visit.url));
    case SIGNED_OUT:
      return noticePage(200, "You have signed out", "Reports stay closed in this browser until someone signs in.");
    default:
      throw new Refused(400, "There is no page at this address.");
  }
}
