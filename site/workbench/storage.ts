import { createStore, del, update, type UseStore, values } from "idb-keyval";

/** A working plan in the browser's storage. */
export interface Kept {
  id: string;
  /** New at each save, so that a tab can tell whether another has saved since it did. */
  revision: string;
  name: string;
  summary: string;
  savedAt: string;
  /** The plan file, so that there is one format to read, check and carry from release to release. */
  file: Uint8Array;
}

let store: UseStore | undefined;
const plans = (): UseStore => (store ??= createStore("outrank-workbench", "plans"));

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

/** Newest first. Like the others here, it fails where the browser refuses storage. */
export async function keptPlans(): Promise<Kept[]> {
  return (await values<Kept>(plans())).sort((a, b) => b.savedAt.localeCompare(a.savedAt));
}

/** Stores a plan in place of its revision `over`, in one transaction. False, and nothing is stored, if another is there. */
export async function keep(plan: Kept, over: string | undefined): Promise<boolean> {
  let isOurs = true;
  const replace = (stored: Kept | undefined): Kept => {
    isOurs = !stored || stored.revision === over;
    return stored && !isOurs ? stored : plan;
  };
  await update(plan.id, replace, plans());
  return isOurs;
}

/** Asks the browser not to clear the plans of its own accord. Some ask the user, and many refuse a page opened from disk. */
export async function askToPersist(): Promise<boolean> {
  try {
    return await navigator.storage.persist();
  } catch {
    return false;
  }
}

export async function forget(id: string): Promise<void> {
  await del(id, plans());
}
