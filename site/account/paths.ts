/** With sign-in, one function answers for everything under this path. The path itself is the page "My portfolios". */
export const ACCOUNT = "/account/";
export const SIGN_IN: string = `${ACCOUNT}sign-in`;
export const CALLBACK: string = `${ACCOUNT}callback`;
/** For pages that may not connect, and so can only go there. */
export const SIGN_OUT: string = `${ACCOUNT}sign-out`;
export const SIGNED_OUT: string = `${ACCOUNT}signed-out`;

/** A cookie that pages can read, and that lasts as long as the session. It opens nothing. */
export const SIGNED_IN_COOKIE = "outrank-signed-in";

/** The name of a meta element that a site with sign-in adds to its copy of the workbench. */
export const CAN_PUBLISH = "outrank-can-publish";
