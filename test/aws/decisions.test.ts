// What the handlers decide, without a stack.
import { describe, expect, test } from "vitest";
import { check, solve } from "../../core/index.ts";
import { validate } from "../../core/validation/validate.ts";
import { conclude, continueFrom, mayRest } from "../../functions/shared/continuity.ts";
import { estimateCost, secondsBoughtBy } from "../../functions/shared/cost.ts";
import { deadlineOf, mergeDeadlineOf } from "../../functions/shared/deadline.ts";
import { dueAs } from "../../functions/shared/due.ts";
import { fileKeyOf, receiptKey, setupKeyOf } from "../../functions/shared/keys.ts";
import { withinMemory } from "../../functions/shared/memory.ts";
import { newsOf } from "../../functions/shared/news.ts";
import { harderThan, isProved, reduceSecondsOf, repeated, searchSecondsLeft } from "../../functions/shared/night.ts";
import { receiptRun, runOf, withEnding, withoutLinks, withRun } from "../../functions/shared/portfolio.ts";
import { bytesOf, released } from "../release/fixtures.ts";
import { tiny, tooLargeForLambda } from "./tiny.ts";

const now = new Date("2027-01-01T12:00:00Z");
const [checked, solved] = [await check(tiny(1)), await solve(tiny(1))];
const occasion = (kind, more) => ({
  job: { id: "0000002a", kind },
  startedAt: now,
  engine: "e",
  nightCents: 5,
  ...more,
});
/** The archive that a run leaves, given the one before. */
function after(last, kind, facts = {}, result = solved) {
  const stored = continueFrom(last, checked, occasion(kind));
  const { instance, archive } = stored.plan;
  const run = { ...result.run, continued: archive !== undefined, ...facts };
  return conclude(stored, { result: { ...structuredClone(result), instance, run }, archive: ["AQ=="] });
}
const carriesOn = (last, ...rest) => continueFrom(last, checked, occasion(...rest)).plan.archive !== undefined;

describe("from one run to the next", () => {
  const first = after(undefined, "upload");

  test("the same file again starts afresh, unless other code made the archive", () => {
    expect([carriesOn(first, "upload"), carriesOn(after(first, "nightly"), "upload")]).toEqual([false, false]);
    expect(carriesOn(first, "upload", { engine: "newer" })).toBe(true);
    expect(after({ ...first, engine: "older" }, "nightly").hasMoved).toBe(true);
  });

  test.each([{ hitTimeLimit: true }, { missingShards: [0] }])("a run cut short by %o is never forgotten", (facts) => {
    const cut = after(undefined, "upload", facts);
    expect([carriesOn(cut, "upload"), carriesOn(after(cut, "nightly"), "upload"), cut.isProved]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test("a night's seed and effort are not taken for an edit", () => {
    const { instance } = continueFrom(first, checked, occasion("nightly")).plan;
    expect(instance.search).toMatchObject({ seed: 42, effort: "normal" });
    expect(after(first, "nightly").instance).toEqual(checked.instance);
  });

  test("only this code's proof, on this instance, spares a night its search", async () => {
    const settles = (last, file = checked) => mayRest(continueFrom(last, file, occasion("nightly")));
    expect([settles(first), settles({ ...first, engine: "older" }), settles(first, await check(tiny(2)))]).toEqual([
      true,
      false,
      false,
    ]);
  });

  describe("a portfolio that is not proved", () => {
    const unproved = { ...solved, checks: { ...solved.checks, pareto: "notProved" } };
    /** An "s" for each night that searches, and a "-" for each that rests. */
    const nightsWith = (factsOf) => {
      let last = after(undefined, "upload", {}, unproved);
      return Array.from({ length: 18 }, (_, night) => {
        const rests = mayRest(continueFrom(last, checked, occasion("nightly")));
        last = after(last, "nightly", rests ? repeated(unproved, "tonight").run : factsOf(night), unproved);
        return rests ? "-" : "s";
      }).join("");
    };

    test.each([
      [
        "rests after three nights in vain, but for one night a week",
        () => ({ overturned: 0.02 }),
        "sss------s------s-",
      ],
      ["is searched while nights beat its front", () => ({ overturned: 0.2 }), "ssssssssssssssssss"],
      ["is searched anew after a gain", (night) => ({ overturned: Number(night === 9) }), "sss------ssss-----"],
      [
        "takes no night that was cut short for evidence",
        () => ({ overturned: 0, hitTimeLimit: true }),
        "ssssssssssssssssss",
      ],
    ])("%s", (_what, factsOf, nights) => {
      expect(nightsWith(factsOf)).toBe(nights);
    });

    test("is not called proved by a night of rest", () => {
      const { run } = repeated(repeated(unproved, "one"), "two");
      expect([run.provedAt, run.searchedAt]).toEqual([undefined, solved.run.startedAt]);
    });
  });

  test.each(["upload", "nightly"])("the corrected reach is no edit to a released file: %s", async (kind) => {
    const { archive } = released("harbour.json");
    const file = await check(bytesOf("inbox/harbour.json"));
    expect(file.instance.objectives[0].veto).toBeLessThan(archive.instance.objectives[0].veto / 1.5);
    const { plan, previous } = continueFrom(archive, file, occasion(kind));
    expect([previous.instance, plan.archive]).toEqual([undefined, archive.portfolios]);
  });

  test("names that a newer reader finds in a released export are no edit, but a changed cost is", async () => {
    const { archive } = released("export.csv");
    const projects = archive.instance.projects.map((project) => ({ ...project, name: `Row ${project.id}` }));
    const last = { ...archive, instance: { ...archive.instance, projects } };
    const flags = { limit: ["Cost=900"], maximize: ["Users=2"], minimize: ["Noise"] };
    const table = bytesOf("inbox/export.csv").toString();
    const isEdit = async (from, text) =>
      "instance" in continueFrom(from, await check(Buffer.from(text), flags), occasion("nightly")).previous;
    expect(await isEdit(last, table)).toBe(false);
    expect(await isEdit(last, table.replace("fuel,178", "fuel,179"))).toBe(true);
    expect(await isEdit({ ...last, engine: "e" }, table)).toBe(true);
  });
});

describe("a night", () => {
  const search = { effort: "normal", shards: 8 };

  test("takes the next effort, or more shards, while that costs at most half its limit", () => {
    expect(harderThan(search, 10, 5).overrides).toEqual({ effort: "thorough" });
    expect(harderThan({ ...search, effort: "thorough" }, 10, 5).overrides).toEqual({ shards: 16 });
    expect(secondsBoughtBy(0.05)).toBeCloseTo(2176, 0);
    expect([180, 183].map((seconds) => harderThan(search, seconds, 5) !== undefined)).toEqual([true, false]);
    expect([harderThan(search, undefined, 0), harderThan({ effort: "thorough", shards: 512 }, 1, 5)]).toEqual([
      undefined,
      undefined,
    ]);
  });

  test("stops at its share of the limit, or before Lambda ends it", () => {
    const secondsOf = (share) => (deadlineOf({ getRemainingTimeInMillis: () => 900_000 }, share) - Date.now()) / 1000;
    expect([100, 5000, undefined].map((share) => Math.round(secondsOf(share) / 5) * 5)).toEqual([100, 765, 765]);
  });

  test("gives a merge half of its call, and nothing once the run's searches must end", () => {
    const secondsAfter = (hours) => {
      const plan = { startedAt: new Date(Date.now() - hours * 3600_000).toISOString() };
      return (
        Math.round((mergeDeadlineOf({ getRemainingTimeInMillis: () => 900_000 }, plan) - Date.now()) / 10_000) * 10
      );
    };
    expect([secondsAfter(0), secondsAfter(5) < 0]).toEqual([450, true]);
  });

  test("has for a round only what the earlier ones left of its limit", () => {
    const progress = { summaries: [{ seconds: 100 }, { seconds: 200 }] };
    const reducing = (reduceSecondsOf({ seconds: 1000 }) * 3008) / 1769;
    expect(300 + searchSecondsLeft({ seconds: 1000 }, { progress }) + reducing).toBeCloseTo(1000);
  });

  test("goes on searching while a scenario, the compromise or a second objective is unproved", () => {
    const open = { pareto: "proved", unbeaten: "notRefuted" };
    const several = released("harbour.json").result;
    expect([isProved(several), isProved({ ...several, checks: open })]).toEqual([true, false]);
    expect(isProved({ ...several, scenarios: [{ status: "solved", checks: open }] })).toBe(false);
    expect(isProved({ ...several, scenarios: [{ status: "infeasible", checks: open }] })).toBe(true);
    expect(isProved({ ...several, compromise: { proved: false } })).toBe(false);
  });
});

test("the cost counts every round's calls, states and writes", () => {
  const searches = Array.from({ length: 8 }, () => ({ seconds: 10, rounds: 4 }));
  // 8 × 10 s of searching, 5 s of reducing and 36 + 4 s of allowances; 5 + 4 × 11 states; 17 + 4 × 9 writes.
  const dollars = ((116 * 1769 + 9 * 3008) / 1024) * 0.0000133 + 49 * 0.000025 + 53 * 0.000005;
  expect(estimateCost({ searches, seconds: 25, searchSeconds: 20 })).toBeCloseTo(dollars, 9);
});

test("a file is refused before its search if it would not fit the memory of a function", () => {
  const refusalOf = (length, shards) => {
    const valid = validate(tooLargeForLambda(length, shards));
    expect(valid.errors).toEqual([]);
    const { instance, errors } = withinMemory(valid);
    return instance ? "fits" : errors[0].message.split(":")[0];
  };
  const refused = "This plan is too large for AWS";
  expect([refusalOf(1500), refusalOf(3000), refusalOf(1500, 512)]).toEqual(["fits", refused, refused]);
});

const done = { kind: "upload", version: "v", status: "solved" };
const neverRead = [{ message: "The file was deleted before it could be read. Upload it again." }];
test.each([
  ["nightly", "a solved file", [done], {}, "nightly"],
  ["nightly", "a file that never had a run", [], {}, "upload"],
  ["nightly", "a version that never had a run", [{ version: "old", status: "invalid" }], {}, "upload"],
  ["nightly", "a file that a22bb81 could not read", [{ ...done, status: "invalid", errors: neverRead }], {}, "upload"],
  ["nightly", "an opted-out file whose run failed", [{ ...done, status: "failed" }], { nightly: false }, "upload"],
  ["nightly", "an opted-out file", [done], { nightly: false }, undefined],
  ["nightly", "a file whose setup was deleted", [{ ...done, setup: "s" }], {}, "upload"],
  ["nightly", "an infeasible file", [{ ...done, status: "infeasible" }], {}, undefined],
  ["nightly", "a file that is running", [{ ...done, status: "running" }], {}, undefined],
  ["setup", "a changed setup", [{ ...done, setup: "s" }], { age: 1 }, "upload"],
  ["setup", "the same setup after a failure", [done, { ...done, status: "failed" }], {}, "upload"],
  ["setup", "the same setup", [done], {}, undefined],
  ["setup", "a file whose own event is on its way", [], { age: 1 }, undefined],
  ["setup", "a file whose own event was lost", [], {}, "upload"],
])("the %s job for %s", (kind, _words, runs, { age = 100, ...search }, due) => {
  const source = { version: "v", uploadedAt: new Date(now - 1000 * age), checked: { instance: { search } } };
  expect(dueAs({ kind }, source, runs, now)).toBe(due);
});

describe("a portfolio's record", () => {
  const job = (id, kind, sequencer) => ({ id, kind, sequencer, key: "计划\n.json" });
  const stateOf = (...jobs) => jobs.reduce((state, each) => withRun(state, each, now), undefined);
  const one = withEnding(stateOf(job("a", "upload", "0F")), "a", { status: "solved", errors: [] });

  test("keeps a result when a failure is reported late", () => {
    expect(withEnding(one, "a", { status: "failed", errors: [{ message: "Late." }] })).toEqual(one);
  });

  test("orders uploads as S3 did, with a setup's run after the newest", () => {
    const state = stateOf(job("c", "upload", "100"), job("d", "setup"), job("b", "upload", "0FF"), job("e", "nightly"));
    expect([state.runs.map(({ id }) => id).join(""), receiptRun(state).id]).toEqual(["bcde", "d"]);
  });

  test("keeps why a run failed after a later one has ended", () => {
    const errors = [{ message: "Why." }];
    const failed = withEnding(stateOf(job("a", "upload", "1"), job("b", "upload", "2")), "a", {
      status: "failed",
      errors,
    });
    expect(runOf(failed, "a").errors).toEqual(errors);
  });

  test.each([
    ["the same plan", { add: [], drop: [] }, undefined],
    ["a project that moved", { add: [], drop: [], moved: [{ id: "a" }] }, "1 with another start or option"],
    ["an exchange", { add: ["a"], drop: ["b"] }, "1 in, 1 out"],
  ])("tells of a night that ends with %s only if that is a change", (_words, changes, told) => {
    const news = newsOf(
      stateOf(job("n", "nightly")),
      "n",
      { ...solved, analysis: { ...solved.analysis, changes } },
      "https://site",
    );
    expect(news && /Since the last run: (.*)\./.exec(news.text)[1]).toBe(told);
  });

  test("tells of a refusal in a few whole lines", () => {
    const errors = Array.from({ length: 100 }, () => ({ message: `x${"🌉".repeat(5000)}` }));
    const { text } = newsOf(one, "a", { ...solved, status: "invalid", front: [], errors }, "https://site");
    expect([text.length < 4000, text.isWellFormed()]).toEqual([true, true]);
  });

  test.each(["solved", "invalid", "infeasible", "noneFound"])(
    "has a subject of under 100 characters when %s",
    (status) => {
      const lengths = Array.from({ length: 100 }, (_, extra) => {
        const state = { ...one, key: "k".repeat(1 + extra) };
        return newsOf(state, "a", { ...solved, status }, "https://site").subject.length;
      });
      expect(Math.max(...lengths)).toBe(99);
    },
  );

  test("is news unless it is overtaken or withdrawn, under a subject that SNS takes", () => {
    const news = (state) => newsOf(state, "a", solved, "https://site");
    expect(news(one)).toMatchObject({
      subject: "Outrank: a plan is ready",
      text: expect.stringContaining("Fund 1 of 2"),
    });
    expect([news(withRun(one, job("b", "upload", "10"), now)), news(withoutLinks(one))]).toEqual([
      undefined,
      undefined,
    ]);
  });
});

test("no key is made that S3 would refuse, and only a file has a setup", () => {
  const long = "é".repeat(510);
  expect([receiptKey(long).length, receiptKey(long, "html").length, setupKeyOf(long)]).toEqual([54, 54, undefined]);
  expect(["a/b.csv.setup.json", "a/.setup.json", "setup.json"].map(fileKeyOf)).toEqual([
    "a/b.csv",
    undefined,
    undefined,
  ]);
});
