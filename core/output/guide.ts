import type { Grid } from "./grid.ts";

/** Lines with no full stop are headings. */
const TEXT = `How to use this workbook
It runs as it is. Replace the examples with your own, save it, and run "outrank run" on it or put it in the inbox. Projects, Objectives and Resources are needed. Clear the rows of the other sheets if you have no use for them.
Projects
One row for each project, with an id of your choice. There is a column for each resource, holding what the project uses of it, and one for each objective, holding what the project brings. The column's title is that resource's or objective's id.
Write "mandatory" under status if a project must be funded, "excluded" if it must not, "done" if it is finished, and "underway" if it has begun; its costs are then what is left to spend. A column called requires can list the ids of the projects that it needs, and one called conflicts those that it cannot go with. Write "yes" under baseline for the projects in today's plan, and the report compares with it. Add columns such as region or category to put projects in groups.
Objectives
What you want more of (goal "max") or less of (goal "min"). A plan's score on an objective is the sum over the projects that it funds.
Weights
Plans are compared two at a time, and each objective votes. Its weight is its number of votes: 5 against 3 means five votes to three. Weights do not depend on units, so you need not convert jobs into money.
Thresholds
They say how large a gap between two plans must be to matter. Up to indifference, you call it a draw. From preference, the plan that is behind loses that objective's whole vote. From veto, nothing else can make up for the gap; write "none" if anything can. From preVeto a gap starts to count as an objection.
Write each in the objective's own unit, or as a percentage of about the most that the budget could buy. Leave them blank for 1%, 5% and 20%.
Resources
What limits you: a budget, a year's spending, a team's time. max is the most that may be used, and min, if given, the least.
Shares
Quotas for groups. The example gives each region at least 25% of the budget. Name one group to bound only that one. A percentage is of the resource's max.
Interactions
Projects that are worth more or less together. List their ids, and the extra value or cost when all are funded. A negative value is an overlap, and a negative cost a saving. With min and max, it applies when that many of them are funded.
Rules
atMost, atLeast and exactly bound how many of the listed projects are funded: atMost 1 is a conflict. With requires, the one under project is funded only with all those under projects, or with count of them. With together, all are funded or none.
Overrides
A sheet of this name holds decisions that people have taken: the project's id under project, yes or no under fund, and if you wish start, option, why, by and on. The results say what they cost.
Scenarios
What-ifs. Each row gets a plan of its own, and the results compare them. Under a resource, write another limit, or a percentage of the usual one. Under an objective, write another weight. Under fund and exclude, list the projects that must be in or out. A blank cell changes nothing.
Stakeholders
People who would weigh the objectives differently, one a row, with their weights under the objectives. The results show each one's best plan, and the compromise that costs the worst-off least. Clear the weights in Objectives to use the mean of theirs.
Planning over years
To choose when each project starts, list the years beside "periods" in Settings, such as 2027, 2028, 2029. Give each resource a column for each year in Projects, such as "cost 2027", and a limit for each in Resources, under "max 2027" and so on. "outrank init --periods" writes a workbook that is set up this way.
Write a project's spending under the years in which you now plan it. The amounts keep their order, from the first year with any, and the whole may move earlier or later. Under earliest and latest you can bound its start. Write "yes" under carryOver in Resources if unspent money adds to the next year, and a rate such as 6% under discount in Objectives if sooner is better.
A rule of type "after" starts its project only when those under projects have ended, or lag years later.
Rising prices and running costs
Both need periods. Write a rate such as 4% in a column called escalation in Resources, and that resource's costs rise by so much for each year that they wait. Write the costs in the first year's prices, or name another year in a column called pricesOf. Limits stay as you give them.
For what a project costs to run, use a column such as "recurring:cost" in Projects, with a resource's id after the colon. The amount is spent in every year after the project has ended, and a negative one is a saving. For an operating budget of its own, add that to Resources and use its id.
Targets and uncertain estimates
Add a column called target to Objectives for a total that a plan must reach. Add one called range to Resources, such as -10%..+30%, to see the chance of keeping each limit, and one called confidence, such as 80%, to require that chance.
Options
If a project can be done in several ways, such as patch or renew, give it a row for each, all with the same id, and name each way in a column called option. At most one is funded. A further row with no option holds what all of them need or bring.
Settings
The name heads the report. Effort is quick, normal or thorough. The same seed gives the same answer. Write "no" for nightly to stop the nightly search. With steady, a new upload to the inbox changes as little of the last plan as it can.`;

export const GUIDE: Grid = { name: "Guide", rows: TEXT.split("\n").map((line) => [line]), isProse: true };
