import { fileIn } from "../report/embedded.ts";

/** The files that the build puts into the page, each gzipped in an element of its own. `report` is a report with no contents. */
export type Asset = "worker" | "solver" | "report" | (typeof EXAMPLES)[number]["file"] | "starter.xlsx";

export const EXAMPLES = [
  {
    file: "grant-requests.csv",
    title: "Grant requests, against sorting the sheet",
    text: "24 requests for $250,000. See how much more the same money buys than funding down the list by score.",
    setup: {
      title: "Community fund",
      id: "Reference",
      name: "Project",
      limit: ["Amount requested=250000"],
      maximize: ["Panel score"],
      where: ["Status=Eligible"],
      skipIncomplete: true,
    },
  },
  {
    file: "panel-reviews.csv",
    title: "A grant round, in order of merit",
    text: "24 proposals with three reviews each, and a share for each area. See the line, the reserve list and each applicant's feedback.",
    setup: {
      title: "Local environment fund",
      id: "Ref",
      merge: "Ref",
      reviewer: "Reviewer",
      name: "Title",
      limit: ["Requested=450000"],
      maximize: ["Impact=3", "Delivery=2", "Need=1"],
      dismiss: ["Impact", "Delivery", "Need"],
      share: ["Area=15%..40%"],
      rule: "merit",
      atLine: "stop",
      minAward: "Least useful",
    },
  },
  {
    file: "city-plan.json",
    title: "A city's capital plan",
    text: "30 projects, four goals that pull against each other, and a fair share for each region.",
  },
  {
    file: "water-programme.json",
    title: "A five-year water programme",
    text: "40 schemes, each with a choice of size and of the year in which it starts, under rising prices and running costs.",
  },
] as const;

export function elementIdOf(asset: Asset): string {
  return `asset-${asset}`;
}

export function assetText(asset: Asset): string {
  return document.getElementById(elementIdOf(asset))?.textContent ?? "";
}

export function assetBytes(asset: Asset): Uint8Array<ArrayBuffer> {
  return fileIn(assetText(asset)) as Uint8Array<ArrayBuffer>;
}
