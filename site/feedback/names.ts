const LONGEST = 48;
/** Windows keeps these for devices, whatever follows the dot, and a web server takes "index" for the folder's own page. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d|index)$/i;

/** A page's file name for each id: only letters, digits and hyphens, and distinct even where case makes no difference. */
export function fileNamesOf(ids: string[]): string[] {
  const taken = new Set<string>();
  const nextNumber = new Map<string, number>();
  const keyOf = (name: string): string => name.toUpperCase().toLowerCase().normalize("NFKC");
  return ids.map((id) => {
    const letters = Array.from(id.normalize("NFKC").replace(/[^\p{L}\p{N}]+/gu, "-"));
    const plain = letters.slice(0, LONGEST).join("").replace(/^-|-$/g, "") || "project";
    const stem = RESERVED.test(plain) ? `project-${plain}` : plain;
    let [name, number] = [stem, nextNumber.get(keyOf(stem)) ?? 2];
    while (taken.has(keyOf(name))) name = `${stem}-${number++}`;
    nextNumber.set(keyOf(stem), number);
    taken.add(keyOf(name));
    return `${name}.html`;
  });
}
