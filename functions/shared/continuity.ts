import { changesBetween } from "../../core/analysis/steady/changes.ts";
import { isUnchanged } from "../../core/validation/former-reach.ts";
import { type Instance, own, type Project, type SearchSettings } from "../../core/instance/instance.ts";
import type { Checked } from "../../core/validation/validate.ts";
import { type Plan, plan } from "../../core/run/stages/plan.ts";
import type { Reduced } from "../../core/run/stages/reduce.ts";
import type { Job } from "./job.ts";
import { hashOf } from "./keys.ts";
import { previousOf, type StoredArchive } from "./last-run.ts";
import { fitsMemory } from "./memory.ts";
import { type Harder, harderThan, isNightOfRest, isProved, isSteady, usualSecondsOf, wasInVain } from "./night.ts";

export interface StoredPlan {
  plan: Plan;
  engine: string;
  /** The file's own settings. */
  search?: SearchSettings;
  harder?: Harder;
  standing?: string;
  /** The last good run. Its instance is left out when it is the same as this one's. */
  previous?: Omit<StoredArchive, "portfolios" | "instance"> & { instance?: Instance };
}

export interface Occasion {
  job: Pick<Job, "id" | "kind">;
  startedAt: Date;
  engine: string;
  /** The most that a harder night may cost. */
  nightCents: number;
}

/**
 * A nightly run carries on from the last archive with a fresh seed, and searches harder. An upload starts afresh, so
 * that it matches `outrank run`, except where that could take back the standing recommendation on the same instance.
 * A steady run changes the last recommendation as little as possible. A plan file's standing plan takes its place, since
 * people have settled on that.
 */
export function continueFrom(last: StoredArchive | undefined, checked: Checked, occasion: Occasion): StoredPlan {
  const { job, startedAt, engine, nightCents } = occasion;
  const search = checked.instance?.search;
  const standing = checked.previous && hashOf(checked.previous.recommended, checked.previous.isSettled);
  const steady = !standing && last && isSteady(search) && { previous: previousOf(last) };
  const afresh = { plan: { ...plan(checked, {}, startedAt), ...steady }, engine, search, standing };
  if (!last || !search) return afresh;
  const { portfolios, instance, ...facts } = last;
  const isSame = isUnchanged(last.engine === engine ? instance : relabelled(instance, checked), checked);
  if (!isSame || last.standing !== standing) return { ...afresh, previous: { ...facts, instance } };
  const previous = { ...facts, hasMoved: last.hasMoved || last.engine !== engine };
  if (job.kind !== "nightly" && !previous.hasMoved) return { ...afresh, previous };

  const wanted = job.kind === "nightly" ? harderThan(search, last.usualSeconds, nightCents) : undefined;
  const harder = wanted && fitsMemory({ ...instance, search: { ...search, ...wanted.overrides } }) ? wanted : undefined;
  const planned = plan(checked, { seed: parseInt(job.id.slice(0, 8), 16), ...harder?.overrides }, startedAt);
  return { plan: { ...planned, ...steady, archive: portfolios }, engine, search, standing, harder, previous };
}

/** Another version's reader may have taken other columns of the same file for its projects' names. That is no edit. */
function relabelled(stored: Instance, { instance }: Checked): Instance {
  const substanceOf = ({ name: _name, description: _description, groups, ...rest }: Project): string =>
    JSON.stringify([rest, stored.shares.map(({ by }) => own(groups, by))]);
  const projects = stored.projects.map((project, row) => {
    const now = instance?.projects.at(row);
    return now && substanceOf(now) === substanceOf(project) ? now : project;
  });
  return { ...stored, projects };
}

/** This very code has proved the standing recommendation on this very instance, or has lately searched it in vain. */
export function mayRest({ previous, engine }: StoredPlan): boolean {
  if (!previous || previous.engine !== engine || previous.instance) return false;
  return previous.isProved === true || isNightOfRest(previous.quietNights ?? 0);
}

/** Adds what changed to a solved result, and returns the archive for the next run. */
export function conclude(stored: StoredPlan, { result, archive }: Reduced): StoredArchive | undefined {
  const { search, previous, engine, standing, harder } = stored;
  if (result.status !== "solved" || !result.instance || !search) return undefined;
  const instance = { ...result.instance, search };
  const recommended = planOf(result.front[0]);
  const changes = previous && changesBetween({ instance, ...previous }, { instance, recommended }, !previous.instance);
  if (changes) result.analysis.changes = changes;
  const isCutShort = result.run.hitTimeLimit || result.run.missingShards.length > 0;
  const hasMoved =
    isCutShort ||
    result.steady !== undefined ||
    changes?.reason === "improved" ||
    (result.run.continued && previous?.hasMoved === true);
  return {
    version: 1,
    startedAt: result.run.startedAt,
    instance,
    recommended,
    withoutOverrides: result.withoutOverrides && planOf(result.withoutOverrides),
    standing,
    hasMoved,
    portfolios: archive,
    engine,
    isProved: isProved(result),
    usualSeconds: result.run.searches.length === 0 ? previous?.usualSeconds : usualSecondsOf(result, harder),
    quietNights: previous?.engine === engine && wasInVain(result) ? (previous.quietNights ?? 0) + 1 : 0,
  };
}

function planOf({
  projects,
  values,
  choices,
  interactions,
}: StoredArchive["recommended"]): StoredArchive["recommended"] {
  return { projects, values, choices, interactions };
}
