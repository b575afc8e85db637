import { Decisions } from "./decisions.ts";
import { Exports } from "./exports.ts";
import { Files } from "./files.ts";
import { Keeper } from "./keeper.ts";
import { Plans } from "./plans.ts";
import { Store } from "./store.ts";

/** Everything that the user has done in the page, and can do. It draws nothing. */
export class Session extends Store {
  readonly keeper: Keeper = new Keeper(this);
  readonly files: Files = new Files(this, this.keeper);
  readonly plans: Plans = new Plans(this, this.files);
  readonly exports: Exports = new Exports(this, this.files, this.plans);
  readonly decisions: Decisions = new Decisions(this, this.plans);
}
