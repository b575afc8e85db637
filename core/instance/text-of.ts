/** The same text for the same data, in whatever order its keys were written. */
export function textOf(data: unknown): string {
  if (typeof data !== "object" || data === null) return JSON.stringify(data);
  if (Array.isArray(data)) return `[${data.map(textOf).join()}]`;
  const record = data as Record<string, unknown>;
  const keys = Object.keys(record).filter((key) => record[key] !== undefined);
  return `{${keys
    .sort()
    .map((key) => `${key}:${textOf(record[key])}`)
    .join()}}`;
}
