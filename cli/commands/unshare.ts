import { plural } from "../../core/instance/message.ts";
import { Bucket } from "../../functions/shared/bucket.ts";
import { DEPLOYMENT_KEY, stateKey } from "../../functions/shared/keys.ts";
import { emptyFolder } from "../../functions/shared/pages.ts";
import { type PortfolioState, withoutLinks } from "../../functions/shared/portfolio.ts";
import { writeReceipt } from "../../functions/shared/receipt.ts";
import { bucketsOf, type Deployment } from "../../functions/shared/settings.ts";
import { parseCommand } from "../arguments.ts";
import { inboxName, withAdvice } from "../deployment.ts";
import { EXIT, say, UsageError } from "../terminal.ts";

export async function unshare(words: string[]): Promise<number> {
  const { target: key, flags } = parseCommand(words, { inbox: { type: "string" } });
  const inbox = inboxName(flags.inbox);
  const { runs } = await withAdvice(inbox, async () => {
    const deployment = await new Bucket(inbox).find<Deployment>(DEPLOYMENT_KEY);
    if (!deployment) throw new Error(`${DEPLOYMENT_KEY} is missing. Check --inbox, or deploy again to restore it.`);
    const buckets = bucketsOf(deployment.value);
    const state = await buckets.work.update<PortfolioState>(stateKey(key), (before) => {
      if (!before)
        throw new UsageError(
          `Nothing was ever run from the key "${key}". Give the whole key in the inbox, folders included.`,
        );
      return withoutLinks(before);
    });
    // All that were ever withdrawn, so that running this again finishes an attempt that was cut short.
    for (const folder of state.withdrawn.toReversed()) await emptyFolder(buckets.site, folder);
    await writeReceipt(buckets, state);
    return state;
  });
  say(
    `Withdrew the links of the portfolio and its ${plural(runs.length, "run")}. Cached copies expire within a minute.`,
  );
  say("The next upload or nightly run gets new links. Delete the file from the inbox to stop those.");
  return EXIT.solved;
}
