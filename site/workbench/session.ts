import { Files } from "./files.ts";
import { Plans } from "./plans.ts";
import { Store } from "./store.ts";

/** Everything that the user has done in the page, and can do. It draws nothing. */
export class Session extends Store {
  readonly files: Files = new Files(this);
  readonly plans: Plans = new Plans(this, this.files);
}
