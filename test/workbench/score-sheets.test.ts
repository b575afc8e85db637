import { expect, test, vi } from "vitest";
import { solve } from "../../core/index.ts";
import { toCsv } from "../../core/output/grid.ts";
import { scoreSheetGrids } from "../../core/output/score-sheet.ts";
import { withGuessesAccepted } from "../../core/setup/guesses.ts";
import { choosingBy } from "../../site/workbench/changes/choosing.ts";
import { addingCriterion, progressOfSheets, rescoring } from "../../site/workbench/changes/scoring.ts";
import { idle, sessionWith } from "./session.ts";

const LIST = "Project,Cost\nRoof,40\nBoiler,30\nPlayground,50\nLift,20\n";
const HEADER = "Reviewer,ID,Project,Need (1 to 5),Reach (0 to 10),Conflict of interest";
const viewed = (session) =>
  vi.waitUntil(() => !session.state.busy && session.state.source.viewedWith === session.state.setup, {
    timeout: 20_000,
    interval: 5,
  });
const scoresOf = ({ projects }) =>
  Object.fromEntries(projects.map(({ name, values }) => [name, Object.values(values)]));

async function scoring() {
  const session = await sessionWith(["list.csv", LIST]);
  session.files.act(({ setup }) => withGuessesAccepted(setup));
  session.files.act(addingCriterion({ id: "Need", min: 1, max: 5 }));
  session.files.act(addingCriterion({ id: "Reach", min: 0, max: 10 }));
  session.files.act(choosingBy("merit"));
  await viewed(session);
  const take = async (...files) => {
    await session.files.open(files.map(([name, ...rows]) => new File([rows.join("\n")], name)));
    await viewed(session);
    return session.state.refusal?.errors.map(({ message }) => message).join(" ");
  };
  return { session, take };
}

test("no plan is made before a sheet is back, and an unfilled one is not taken", async () => {
  const { session, take } = await scoring();
  await session.plans.solve();
  expect(session.state.refusal.title).toBe("Take the filled score sheets first");
  const [blank] = scoreSheetGrids(session.state.understood, session.state.setup.criteria);
  expect(await take(["blank.csv", toCsv(blank)])).toContain("no score for any project");
});

test("sheets give means without blanks and recusals, however they were sorted or saved, and say what is missing", async () => {
  const { session, take } = await scoring();
  await take(
    ["a.csv", HEADER, "Quill,1,Roof,5,10,", ",2,Boiler,4,,no", ",3,Playground,1,1,yes", ",4,Lift,2,2,", ",9,Pool,5,5,"],
    [
      "Vane.csv",
      "Scores for the board",
      "Project;Reach (0 to 10);Need（1 to 5）",
      "lift;3,5;3",
      "Playground;6;4",
      "Roof;recused;",
      "Boiler;n/a;5",
    ],
  );
  const { setup, source, sheetNotes } = session.state;
  expect(scoresOf(source.viewed.checked.instance)).toEqual({
    Roof: [5, 10],
    Boiler: [4.5, 0],
    Playground: [4, 6],
    Lift: [2.5, 2.75],
  });
  expect(progressOfSheets(setup, session.state.understood)).toEqual([
    { reviewer: "Quill", complete: 2, recused: ["Playground"], missing: ["Boiler (Reach)"], offScale: [] },
    { reviewer: "Vane", complete: 2, recused: ["Roof"], missing: ["Boiler (Reach)"], offScale: [] },
  ]);
  expect(JSON.stringify([sheetNotes, source.viewed.checked.warnings])).toMatch(
    /Pool.*No \\"Reach\\" is given for \\"Boiler/,
  );
});

test("a score off the scale holds the plan back until it is corrected", async () => {
  const { session, take } = await scoring();
  await take(["a.csv", HEADER, "Quill,1,Roof,55,good,"]);
  const [{ offScale }] = progressOfSheets(session.state.setup, session.state.understood);
  expect([
    offScale.map(({ score }) => score),
    session.state.source.viewed.checked.errors.map(({ code }) => code),
  ]).toEqual([
    [55, "good"],
    ["offScale", "offScale"],
  ]);
  session.files.act(rescoring(0, "Need", 5));
  session.files.act(rescoring(0, "Reach", undefined));
  await viewed(session);
  expect(scoresOf(session.state.source.viewed.checked.instance).Roof).toEqual([5, 0]);
});

test("a reviewer's new sheet replaces their old one, but one without a name never silently replaces another", async () => {
  const { session, take } = await scoring();
  await take(["a.csv", HEADER, "Quill,1,Roof,1,1,", ",2,Boiler,1,1,"], ["scores.csv", HEADER, ",1,Roof,3,3,"]);
  await take(["b.csv", HEADER, "quill,1,Roof,5,5,"]);
  expect(await take(["scores.csv", HEADER, ",1,Roof,1,1,"])).toContain("It names no reviewer");
  expect(await take(["c.csv", HEADER, "Vane,1,Roof,1,1,", ",1,Roof,2,2,"])).toContain('Row 2 scores "Roof" too');
  expect(scoresOf(session.state.source.viewed.checked.instance)).toMatchObject({ Roof: [4, 4], Boiler: [0, 0] });
});

test("scores live in the plan file, follow their projects to the next export, and reach no result with a reviewer's name", async () => {
  const { session, take } = await scoring();
  await take(["a.csv", HEADER, "Quill,1,Roof,5,9,", ",2,Boiler,4,8,", ",3,Playground,3,7,", ",4,Lift,2,6,"]);
  await session.plans.solve();
  await take(["next.csv", "Project,Cost", "Lift,20", "Gym,5", "Roof,45", "Playground,50"]);
  expect(session.state.next.comparison.notes).toEqual(['"Boiler" has gone, so your scoring of it lapses.']);
  session.plans.takeNextExport("Works");
  await idle(session);
  const result = await solve(await session.keeper.fileToDownload());
  expect(scoresOf(result.instance)).toEqual({ Lift: [2, 6], Gym: [0, 0], Roof: [5, 9], Playground: [3, 7] });
  expect(result.reading.reviews.map(({ length }) => length)).toEqual([1, 0, 1, 1]);
  expect(JSON.stringify([result, session.step.result])).not.toContain("Quill");
});
