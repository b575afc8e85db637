// Signing in and publishing, in a browser.
import { afterAll, afterEach, expect, onTestFinished, test, vi } from "vitest";
import { faultsOf, PHONE } from "../site/support.ts";
import { launch } from "../support/browser.ts";
import { saved } from "../support/cli.ts";
import { testStack } from "../support/stack.ts";
import { button, choose, drop, openWorkbench, planTracker } from "../workbench/support.ts";
import { tiny } from "./tiny.ts";

const [stack, browser] = await Promise.all([testStack({ signIn: true }), launch()]);
afterAll(() => browser.close());
// A page that stays open goes on asking the account function for news, and a later test counts those calls.
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));

/** A browser of its own, which opens an address and is asked to sign in. */
async function signedInAt(address, account) {
  const context = await browser.newContext();
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  await page.goto(address, { waitUntil: "commit" });
  await button(page, account).click();
  return page;
}

test("a manager publishes from the workbench, signing in on the way, and the link opens for a director", async () => {
  const { page: workbench, problems } = await openWorkbench(browser, `${stack.site}/workbench.html`);
  const { front } = await planTracker(workbench);
  const [page] = await Promise.all([workbench.context().waitForEvent("page"), button(workbench, "Publish").click()]);
  page.setDefaultTimeout(60_000);
  await button(page, "manager@example.org").click();
  await button(page, "Publish").click();
  await page.getByText("The plan is ready").waitFor();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  expect(problems()).toEqual([]);
  expect((await fetch(`${stack.site}/workbench.html`)).headers.get("content-security-policy")).not.toContain(
    "connect-src",
  );

  await stack.nightly();
  const reader = await signedInAt(`${link}#view=projects`, "director@example.org");
  await reader.getByText("Print labels").first().waitFor({ state: "attached" });
  const result = await (await reader.request.get(new URL("result.json", link).href)).json();
  expect([
    reader.url(),
    result.front[0].projects,
    result.instance.overrides,
    result.analysis.changes.reason,
  ]).toMatchObject([`${link}#view=projects`, front[0].projects, [{ project: "KT-6", fund: true }], "unchanged"]);
});

test("a director drops an export, mends it with a setup, and then withdraws and erases it", async () => {
  const name = "<b>roads&amp;.csv";
  const page = await signedInAt(`${stack.site}/account/`, "director@example.org");
  await page.getByText("You have published nothing yet.").waitFor();
  await drop(page, name, "Scheme,Cost,Users\nBridge,4,9\nRoad,4,7\n");
  await button(page, "Publish").click();
  const card = page.getByRole("region", { name });
  await card.getByText("The file needs correcting").waitFor();
  expect(await card.innerText()).toMatch(/^(?!.*(--[a-z]|outrank run)).*No column has a budget/s);

  const setup = { id: "Scheme", limit: ["Cost=5"], maximize: ["Users"], search: { shards: 1 } };
  await choose(page, saved(setup, `${name}.setup.json`));
  await page.getByText(`This updates ${name}`).waitFor();
  await button(page, "Publish").click();
  await card.getByText("The plan is ready").waitFor();
  await card.getByLabel("Lifetime of the links").selectOption("in 7 days");
  await card.getByText("Its links end on").waitFor();
  expect(await faultsOf(page)).toEqual([]);

  const link = await card.getByLabel("Link", { exact: true }).inputValue();
  page.on("dialog", (dialog) => dialog.accept());
  await button(card, "Withdraw links").click();
  await card.getByText("Its links are withdrawn").waitFor();
  await page.goto(link);
  expect([await page.locator("h1").innerText(), page.url()]).toEqual(["There is no report at this link", link]);
  await page.goBack();
  await button(card, "Erase").click();
  await page.getByText("You have published nothing yet.").waitFor();
  await button(page, "Sign out").click();
  await page.getByRole("link", { name: "Sign in" }).click();
  await button(page, "visitor@example.org").click();
  await page.getByText("You have no access").waitFor();
});

test.each([
  ["a report", tiny(3), "Fund 1 of 2 projects"],
  ["the page of a run without a plan", "{", "The file needs correcting"],
])("a reader signs out from %s, and Back does not show it again", async (name, file, words) => {
  const { report } = await stack.run(`${name}.json`, file);
  const page = await signedInAt(report, "director@example.org");
  await page.getByText(words).first().waitFor();
  await button(page, "Sign out").waitFor();
  await page.setViewportSize(PHONE.viewport);
  expect(await faultsOf(page)).toEqual([]);
  await button(page, "Sign out").click();
  await page.getByText("You have signed out").waitFor();
  await page.goBack({ waitUntil: "commit" });
  await button(page, "director@example.org").waitFor();
  expect(await page.getByText(words).count()).toBe(0);
});

test("a report that comes back from the browser's memory is asked for again", async () => {
  const page = await signedInAt((await stack.run("remembered.json", tiny(3))).report, "director@example.org");
  await button(page, "Sign out").waitFor();
  await page.context().clearCookies();
  // A browser under test has no such memory, so this is the event that it would send.
  await page.evaluate(() => dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true })));
  await button(page, "director@example.org").waitFor();
  expect(await page.getByText("Fund 1 of 2 projects").count()).toBe(0);
});

test("a refusal by the account function's own URL is shown, and not tried for ever", async () => {
  const { report } = await stack.run("refused.json", tiny(3));
  const { account } = stack.functions;
  const refusing = vi.spyOn(account, "invoke").mockResolvedValue({ statusCode: 403 });
  onTestFinished(() => refusing.mockRestore());
  const page = await browser.newPage();
  await page.goto(report, { waitUntil: "commit" });
  await page.getByRole("heading", { name: "Sign-in is not working" }).waitFor({ timeout: 20_000 });
  expect([refusing.mock.calls.length, await faultsOf(page)]).toEqual([1, []]);
});

test("My portfolios goes on after a refresh that failed, and does not doubt a file that was sent", async () => {
  const page = await signedInAt(`${stack.site}/account/`, "director@example.org");
  await page.getByText("You have published nothing yet.").waitFor();
  await drop(page, "flaky.json", JSON.stringify(tiny(3)));
  await page.route("**/account/portfolios", (route) => route.abort());
  await button(page, "Publish").click();
  expect(await page.getByRole("alert").innerText()).toBe(
    "This list could not be brought up to date. The page keeps trying.",
  );
  expect(await page.getByText("You have published nothing yet.").count()).toBe(0);
  await page.unrouteAll();
  await page.getByText("The plan is ready").waitFor();
  expect(await page.getByRole("alert").count()).toBe(0);
});
