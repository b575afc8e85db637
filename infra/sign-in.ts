import { plural, suggest } from "../core/instance/message.ts";
import type { SignIn } from "../functions/account/admission.ts";
import { accountEnvironmentBytes, MOST_ENVIRONMENT_BYTES } from "./environment.ts";

export interface SignInSettings {
  signIn: SignIn;
  secret: string;
}

export const ISSUER = "OUTRANK_OIDC_ISSUER";
/** As the issuer, this switches sign-in off on purpose. */
export const NO_ISSUER = "none";

const NAMES = {
  issuer: ISSUER,
  clientId: "OUTRANK_OIDC_CLIENT_ID",
  secret: "OUTRANK_OIDC_CLIENT_SECRET",
  scopes: "OUTRANK_OIDC_SCOPES",
  groupsClaim: "OUTRANK_OIDC_GROUPS_CLAIM",
  domains: "OUTRANK_ALLOWED_DOMAINS",
  groups: "OUTRANK_ALLOWED_GROUPS",
};

/** Undefined only if nothing at all suggests that sign-in was wanted: a site must never be open by mistake. */
export function readSignIn(environment: Record<string, string | undefined>): SignInSettings | undefined {
  const known = Object.values(NAMES);
  const given = Object.keys(environment).filter((name) => /^OUTRANK_.*(OI?DC|OPENID|ALLOW|SIGN)/i.test(name));
  const unknown = given.find((name) => !known.includes(name));
  if (unknown) throw new Error(`${unknown} is no setting. ${suggest(unknown, known)}`);
  if (given.length === 0 || environment[ISSUER] === NO_ISSUER) return undefined;

  const text = (name: string): string => environment[name]?.trim() ?? "";
  const list = (name: string): string[] =>
    text(name)
      .split(",")
      .map((item) => item.trim())
      .filter(Boolean);
  const missing = [ISSUER, NAMES.clientId, NAMES.secret].find((name) => !text(name));
  if (missing) throw new Error(`Sign-in needs ${missing}. For a site without sign-in, set ${ISSUER}=${NO_ISSUER}.`);
  const signIn: SignIn = {
    issuer: text(ISSUER),
    clientId: text(NAMES.clientId),
    scopes: text(NAMES.scopes) || "openid email profile",
    domains: list(NAMES.domains).map((domain) => domain.toLowerCase()),
    groups: list(NAMES.groups),
    groupsClaim: text(NAMES.groupsClaim) || "groups",
  };
  const settings = { signIn, secret: text(NAMES.secret) };
  const fault = faultIn(settings);
  if (fault) throw new Error(fault);
  return settings;
}

function faultIn(settings: SignInSettings): string | undefined {
  const { issuer, scopes, domains, groups } = settings.signIn;
  if (!/^https:\/\/[^\s?#@]+$/.test(issuer) || !URL.canParse(issuer) || issuer.includes("/.well-known/"))
    return `${ISSUER} is "${issuer}". Use the provider's issuer, such as https://login.example.org.`;
  if (!scopes.split(" ").includes("openid")) return `${NAMES.scopes} must have openid, with spaces between the scopes.`;
  if (domains.length + groups.length === 0) return `Say who may sign in, with ${NAMES.domains} or ${NAMES.groups}.`;
  const odd = domains.find((domain) => !/^[a-z\d-]+(\.[a-z\d-]+)+$/.test(domain));
  if (odd) return `${NAMES.domains} has "${odd}". Use bare names such as example.org, with commas between them.`;
  const excess = accountEnvironmentBytes(settings.signIn, settings.secret) - MOST_ENVIRONMENT_BYTES;
  if (excess > 0)
    return `The settings for sign-in are ${plural(excess, "byte")} too long for Lambda. Name fewer groups or domains.`;
  return undefined;
}
