import { expect, test } from "vitest";
import { validate } from "../../core/validation/validate.ts";
import { plan } from "../../core/run/stages/plan.ts";
import { reduce } from "../../core/run/stages/reduce.ts";
import { released } from "./fixtures.ts";

const { archive, result } = released("harbour.json");
const fundedBy = (text) => {
  const bytes = Buffer.from(text, "base64");
  return archive.instance.projects.filter((_, row) => (bytes[row >> 3] >> (row & 7)) & 1).map(({ id }) => id);
};

test.each([0, 1, result.front.length - 1])("portfolio %d of a released archive is the one that it was", async (at) => {
  const { portfolios } = archive;
  // The first of an archive is the standing recommendation, so the reducer reports it first.
  const reduced = await reduce({ ...plan(validate(archive.instance)), archive: [portfolios[at], ...portfolios] }, []);
  const { projects, values, usage } = result.front[at];
  expect(reduced.result.front[0]).toMatchObject({ projects, values, usage });
  expect(reduced.archive[0]).toBe(portfolios[at]);
  expect(reduced.archive.slice(0, reduced.result.front.length).map(fundedBy)).toEqual(
    reduced.result.front.map((member) => member.projects),
  );
});
