const LONGEST = 48;
/** Windows keeps these for devices, whatever follows the dot, and a web server takes "index" for the folder's own page. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d|index)$/i;

/**
 * A page's file name for each id: only letters, digits and hyphens, and distinct even where case makes no difference. Ids that would
 * share a name are all numbered, so that a name which looks like an id is never another applicant's.
 */
export function fileNamesOf(ids: string[]): string[] {
  const stems = ids.map(stemOf);
  const counts = new Map<string, number>();
  for (const key of stems.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const lastNumber = new Map<string, number>();
  return stems.map((stem) => {
    const key = keyOf(stem);
    if (counts.get(key) === 1) return `${stem}.html`;
    let number = (lastNumber.get(key) ?? 0) + 1;
    while (counts.has(`${key}-${number}`)) number++;
    lastNumber.set(key, number);
    return `${stem}-${number}.html`;
  });
}

function stemOf(id: string): string {
  const letters = Array.from(id.normalize("NFKC").replace(/[^\p{L}\p{N}]+/gu, "-"));
  const plain = letters.slice(0, LONGEST).join("").replace(/^-|-$/g, "") || "project";
  return RESERVED.test(plain) ? `project-${plain}` : plain;
}

function keyOf(name: string): string {
  return name.toUpperCase().toLowerCase().normalize("NFKC");
}
