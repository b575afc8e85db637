import * as oidc from "openid-client";
import type { SignIn } from "./admission.ts";
import { isGoogle, isShared } from "./issuers.ts";

export interface Provider {
  config: oidc.Configuration;
  /** The settings, with the issuer as the provider itself spells it. */
  signIn: SignIn;
}

/** The provider is real, but the settings would let in the wrong people, or nobody. Its message says what to do. */
export class UnfitIssuer extends Error {}

/** Reads the provider's own description. The deploy does so too, to find a wrong issuer before anyone needs to sign in. */
export async function discover(given: SignIn, secret: string): Promise<Provider> {
  const config = await configurationOf(given, secret);
  const { issuer } = config.serverMetadata();
  if (isShared(issuer))
    throw new UnfitIssuer(
      "It stands for many organisations. Use your own tenant's, such as https://login.microsoftonline.com/TENANT-ID/v2.0.",
    );
  if (isGoogle(issuer) && given.domains.length === 0)
    throw new UnfitIssuer("Google names no groups, so nobody could sign in. Allow your organisation's domain.");
  return { config, signIn: { ...given, issuer } };
}

function configurationOf({ issuer, clientId }: SignIn, secret: string): Promise<oidc.Configuration> {
  // Providers differ in how they decode a secret in a header, so it goes in the body where they take that.
  const authenticate: oidc.ClientAuth = (server, ...rest) => {
    const takesBody = server.token_endpoint_auth_methods_supported?.includes("client_secret_post");
    return (takesBody ? oidc.ClientSecretPost : oidc.ClientSecretBasic)(secret)(server, ...rest);
  };
  // A deploy refuses any issuer but https. The local stack's is on loopback.
  const isLocal = issuer.startsWith("http://127.0.0.1:");
  const execute = [oidc.enableNonRepudiationChecks, ...(isLocal ? [oidc.allowInsecureRequests] : [])];
  return oidc.discovery(new URL(issuer), clientId, undefined, authenticate, { execute, timeout: 10 });
}
