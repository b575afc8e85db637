/** Microsoft's public cloud, with the issuer of its first version, and its national clouds. */
const ENTRA_HOSTS = [
  "login.microsoftonline.com",
  "sts.windows.net",
  "login.microsoftonline.us",
  "login.partner.microsoftonline.cn",
];
/** The tenant of every personal Microsoft account. */
const CONSUMERS = "9188040d-6c67-4c5b-b112-36a304b66dad";

export function isGoogle(issuer: string): boolean {
  return new URL(issuer).hostname === "accounts.google.com";
}

export function isEntra(issuer: string): boolean {
  return ENTRA_HOSTS.includes(new URL(issuer).hostname);
}

/**
 * Whether a discovered issuer stands for more than one organisation. Entra's /common and /organizations give a template
 * that any tenant's tokens fit, and whoever opens a tenant can name its roles as they like.
 */
export function isShared(issuer: string): boolean {
  return /\{|%7B/i.test(issuer) || (isEntra(issuer) && issuer.toLowerCase().includes(CONSUMERS));
}
