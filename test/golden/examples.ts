import { EXAMPLES as OFFERED } from "../../site/workbench/assets.ts";

const { title: _title, ...panelRound } = OFFERED.find(({ file }) => file === "panel-reviews.csv").setup;

/** Each example, with the flags that the manual gives it. */
export const EXAMPLES = {
  "city-plan.json": {},
  "hospital-estate.json": {},
  "water-programme.json": {},
  "grant-requests.csv": {
    id: "Reference",
    limit: ["amount=250000"],
    maximize: ["score=2", "people"],
    where: ["Status=Eligible"],
    skipIncomplete: true,
  },
  "panel-reviews.csv": panelRound,
  "tracker-export.csv": {
    id: "Key",
    name: "Summary",
    maximize: ["Value"],
    periods: ["Q1,Q2"],
    limit: ["Days=90/90"],
    share: ["Team=..45/45"],
    after: ["Depends"],
    mandatory: ["Must=Yes"],
    done: ["Status=Done"],
    underway: ["Status=Doing"],
    excluded: ["Status=Rejected"],
  },
  "capital-plan.csv": {
    maximize: ["Score"],
    periods: ["2027..2029"],
    limit: ["cost=800/700/700", "cost=2000"],
    underway: ["Stage=Started"],
  },
};
