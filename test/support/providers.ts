// Six identity providers, in the shapes that their manuals give. Nothing is fetched, and every name is invented.
import { exportJWK, generateKeyPair, SignJWT } from "jose";

export const TENANT = "3f1c9a52-7b0e-4d68-9c21-5a8e0d4b7f13";
export const ENTRA = "https://login.microsoftonline.com";
const [BASIC, POST] = ["client_secret_basic", "client_secret_post"];

const described = (issuer, base, [authorize, token, userinfo, keys], methods = [BASIC, POST]) => ({
  issuer,
  authorization_endpoint: new URL(authorize, base).href,
  token_endpoint: new URL(token, base).href,
  userinfo_endpoint: new URL(userinfo, base).href,
  jwks_uri: new URL(keys, base).href,
  response_types_supported: ["code"],
  id_token_signing_alg_values_supported: ["RS256"],
  token_endpoint_auth_methods_supported: methods,
});

/** What Entra says of itself at a tenant's id, or at a name such as "common", where its `issuer` names another. */
export const entraAt = (path, tenant = path) =>
  described(`${ENTRA}/${tenant}/v2.0`, `${ENTRA}/${path}/`, [
    "oauth2/v2.0/authorize",
    "oauth2/v2.0/token",
    "https://graph.microsoft.com/oidc/userinfo",
    "discovery/v2.0/keys",
  ]);

const POOL = "https://cognito-idp.eu-west-1.amazonaws.com/eu-west-1_Example01";
const REALM = "https://id.example.org/realms/staff";

export const DISCOVERY = {
  entra: entraAt(TENANT),
  google: described("https://accounts.google.com", "https://accounts.google.com", [
    "/o/oauth2/v2/auth",
    "https://oauth2.googleapis.com/token",
    "https://openidconnect.googleapis.com/v1/userinfo",
    "https://www.googleapis.com/oauth2/v3/certs",
  ]),
  cognito: described(POOL, "https://example.auth.eu-west-1.amazoncognito.com/oauth2/", [
    "authorize",
    "token",
    "userInfo",
    `${POOL}/.well-known/jwks.json`,
  ]),
  okta: described("https://example.okta.com", "https://example.okta.com/oauth2/v1/", [
    "authorize",
    "token",
    "userinfo",
    "keys",
  ]),
  keycloak: described(REALM, `${REALM}/protocol/openid-connect/`, ["auth", "token", "userinfo", "certs"]),
  auth0: described("https://example.eu.auth0.com/", "https://example.eu.auth0.com", [
    "/authorize",
    "/oauth/token",
    "/userinfo",
    "/.well-known/jwks.json",
  ]),
};

const { privateKey, publicKey } = await generateKeyPair("RS256");
const KEYS = { keys: [{ ...(await exportJWK(publicKey)), kid: "1", alg: "RS256", use: "sig" }] };

/**
 * Stands in for `fetch`. The provider tells `claims` in its ID token and `userinfo` when asked, or gives `refusal` for
 * the token. The code that it is sent is the nonce, since nobody has seen its page.
 */
export function providerAt(discovery, { claims = {}, userinfo = {}, refusal } = {}) {
  const tokenFor = (nonce) =>
    new SignJWT({ iss: discovery.issuer, aud: "outrank", sub: "7", nonce, ...claims })
      .setProtectedHeader({ alg: "RS256", kid: "1" })
      .setIssuedAt()
      .setExpirationTime("5m")
      .sign(privateKey);
  return async (url, { body } = {}) => {
    if (url.endsWith("/.well-known/openid-configuration")) return Response.json(discovery);
    if (url === discovery.jwks_uri) return Response.json(KEYS);
    if (url === discovery.userinfo_endpoint) return Response.json({ sub: "7", ...userinfo });
    if (url !== discovery.token_endpoint) return new Response("", { status: 404 });
    if (refusal) return Response.json(refusal.body, refusal);
    return Response.json({ token_type: "Bearer", access_token: "access", id_token: await tokenFor(body.get("code")) });
  };
}
