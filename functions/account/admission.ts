import { isEntra, isGoogle } from "./issuers.ts";

/** Who may sign in, and where. The client's secret is a setting of its own. */
export interface SignIn {
  issuer: string;
  clientId: string;
  scopes: string;
  /** A person needs a verified address in one of the domains, or to be in one of the groups. */
  domains: string[];
  groups: string[];
  groupsClaim: string;
}

export type Claims = Record<string, unknown>;

/** Cognito's user information has the truth as text, and some of Entra's tokens as a digit. */
const TRUE: unknown[] = [true, "true", "1"];

export function isAdmitted({ issuer, domains, groups, groupsClaim }: SignIn, claims: Claims): boolean {
  const domain = domainOf(issuer, claims);
  const own = [claims[groupsClaim]].flat();
  return (domain !== undefined && domains.includes(domain)) || groups.some((group) => own.includes(group));
}

/** What the provider left unsaid that might have admitted a person. It is how a wrong set-up shows. */
export function omissionsIn({ issuer, domains, groups, groupsClaim }: SignIn, sources: Claims[]): string[] {
  const omissions: string[] = [];
  if (domains.length > 0 && sources.every((claims) => domainOf(issuer, claims) === undefined))
    omissions.push(`The provider did not vouch for a domain (the claim ${domainClaimOf(issuer)}).`);
  if (groups.length > 0 && sources.every((claims) => claims[groupsClaim] === undefined)) {
    const hasTooMany = sources.some(({ _claim_names: elsewhere }) => groupsClaim in Object(elsewhere));
    omissions.push(
      hasTooMany
        ? "The provider named no groups, because this account is in too many."
        : `The provider named no groups (the claim ${groupsClaim}).`,
    );
  }
  return omissions;
}

export function hasName(claims: Claims): boolean {
  return givenName(claims) !== undefined;
}

/** For the audit log. What the provider has not verified, a person may have chosen, so its id for them goes with that. */
export function nameIn(issuer: string, claims: Claims): string {
  return verifiedEmail(issuer, claims) ?? `${givenName(claims)?.slice(0, 100) ?? "Unnamed"} (${String(claims.sub)})`;
}

function givenName({ preferred_username: username, email, name }: Claims): string | undefined {
  return [username, email, name].find((each) => typeof each === "string");
}

/** Anyone can open a private Google account under a work address, and keep it after leaving. Only `hd` names the employer. */
function domainOf(issuer: string, claims: Claims): string | undefined {
  const domain = isGoogle(issuer) ? claims.hd : verifiedEmail(issuer, claims)?.split("@").at(-1);
  return typeof domain === "string" ? domain.toLowerCase() : undefined;
}

function domainClaimOf(issuer: string): string {
  return isGoogle(issuer) ? "hd" : verifyingClaimOf(issuer);
}

/** Entra has no `email_verified`. Its optional claim says that the domain's owner has verified the address. */
function verifyingClaimOf(issuer: string): string {
  return isEntra(issuer) ? "xms_edov" : "email_verified";
}

function verifiedEmail(issuer: string, claims: Claims): string | undefined {
  const { email } = claims;
  const isVerified = TRUE.includes(claims[verifyingClaimOf(issuer)]);
  return typeof email === "string" && email.includes("@") && isVerified ? email : undefined;
}
