import { discover, UnfitIssuer } from "../../functions/account/provider.ts";
import { ISSUER, NO_ISSUER, type SignInSettings } from "../sign-in.ts";

/** A parameter under this path says that the stage has sign-in. */
const recordPath = (): string => `/${$app.name}/${$app.stage}/sign-in`;

/** Runs before any resource is touched, so that a deploy that fails here changes nothing. */
export async function checkSignIn(settings: SignInSettings | undefined): Promise<void> {
  if (settings) {
    await discover(settings.signIn, settings.secret).catch((error: Error) => {
      const fault = error instanceof UnfitIssuer ? "." : ", which is no OpenID provider's issuer:";
      throw new Error(`${ISSUER} is "${settings.signIn.issuer}"${fault} ${error.message}`);
    });
  } else if (process.env[ISSUER] !== NO_ISSUER) {
    // Settings are the deployer's own environment, and a colleague's may lack them.
    const { names } = await aws.ssm.getParametersByPath({ path: recordPath() });
    if (names.length > 0)
      throw new Error(
        `This stage has sign-in. Give its settings, or open the site to all with ${ISSUER}=${NO_ISSUER}.`,
      );
  }
}

export function recordSignIn(issuer: string): void {
  new aws.ssm.Parameter("SignInRecord", { name: `${recordPath()}/issuer`, type: "String", value: issuer });
}
