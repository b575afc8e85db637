import type { Locate, Path, Where } from "../../instance/message.ts";
import { placeOfPart, placeOfSetting } from "../places.ts";
import { isSettingKey, type SettingKey } from "../settings.ts";

/** What a reader gave. It has not been validated, so any key may hold anything. */
export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function listIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function objectsIn(value: unknown): Fields[] {
  return listIn(value).filter(isFields);
}

/** An instance while a setup is laid over it, with where each of its entries and keys came from. */
export class Draft {
  readonly data: Fields;
  readonly overruled: Overruled[] = [];
  private readonly locateInFile: Locate;
  /** By the object itself, so that no removal can put a place out of step. "" is the whole entry. */
  private readonly origins = new Map<Fields, Map<string, Path>>();
  /** For each list that has lost entries, the places that its remaining ones had. */
  private readonly formerPlaces = new Map<string, number[]>();

  constructor(data: Fields, locateInFile: Locate) {
    this.data = data;
    this.locateInFile = locateInFile;
  }

  /** Adds an entry to a list. `from` is its path in the setup. */
  add(list: string, entry: Fields, from: Path): void {
    const copy = structuredClone(entry);
    listIn((this.data[list] ??= [])).push(copy);
    this.origins.set(copy, new Map([["", from]]));
  }

  /** Sets keys of an entry or a section. Undefined takes one away. */
  set(target: Fields, fields: Fields, from: Path): void {
    const origins = this.origins.get(target) ?? new Map<string, Path>();
    this.origins.set(target, origins);
    for (const [key, value] of Object.entries(fields)) {
      if (key === "__proto__") continue;
      if (value === undefined) delete target[key];
      else target[key] = structuredClone(value);
      origins.set(key, [...from, key]);
    }
  }

  /** Where the file has a key of one of its projects. It is undefined for a project that was added. */
  placeInFile(project: Fields, ...keys: Path): Where | undefined {
    if (this.origins.get(project)?.has("")) return undefined;
    return this.locateInFile(["projects", listIn(this.data.projects).indexOf(project), ...keys]);
  }

  /** Keeps only the entries of a list that pass. Returns the places that they had. */
  keep(list: string, isKept: (entry: Fields) => boolean): number[] {
    const entries = this.data[list];
    if (!Array.isArray(entries)) return [];
    const places = [...entries.keys()].filter((at) => !isFields(entries[at]) || isKept(entries[at]));
    const former = this.formerPlaces.get(list);
    this.formerPlaces.set(list, former ? places.map((at) => former[at]) : places);
    this.data[list] = places.map((at): unknown => entries[at]);
    return places;
  }

  /** A path's place: in the setup if that gave it, and else in the file. */
  readonly locate: Locate = (path) => {
    const [list, place] = path;
    const part = this.data[list];
    const [holder, inner] = Array.isArray(part) ? [part[Number(place)], path.slice(2)] : [part, path.slice(1)];
    const origins = isFields(holder) ? this.origins.get(holder) : undefined;
    const [ofKey, ofEntry] = [origins?.get(String(inner[0])), origins?.get("")];
    if (ofKey && isSettingKey(String(ofKey[0]))) return placeOfSetting(ofKey[0] as SettingKey);
    if (ofKey) return placeOfPart([...ofKey, ...inner.slice(1)]);
    if (ofEntry) return placeOfPart([...ofEntry, ...inner]);
    const former = this.formerPlaces.get(String(list))?.[Number(place)];
    return this.locateInFile(former === undefined ? path : path.with(1, former));
  };
}

/** An amount of the file's that the setup has put another in the place of. */
export interface Overruled {
  where: Where | undefined;
  amount: unknown;
}
