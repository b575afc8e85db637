import { h, render } from "preact";
import { Account } from "./Account.tsx";
import { takeHandedFile } from "./handover.ts";
import { askSiteOnReturn } from "./signed-in.ts";

askSiteOnReturn();
void takeHandedFile()
  .catch(() => undefined)
  .then((handed) => render(h(Account, { handed }), document.getElementById("account") as HTMLElement));
