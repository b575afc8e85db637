export const SPREADSHEETS = ["result.xlsx", "projects.csv"] as const;
export type Spreadsheet = (typeof SPREADSHEETS)[number];

export function download(name: string, contents: string | Uint8Array): void {
  const url = URL.createObjectURL(new Blob([contents as BlobPart], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export function downloadJson(name: string, value: unknown): void {
  download(name, JSON.stringify(value, null, 1));
}
