import { Refusal } from "../refusal.ts";
import { OTHER_ENCODING } from "./encoding.ts";

const RESAVE = "Open it in your spreadsheet program and save it as .xlsx or CSV.";
const FOREIGN: [signature: string, message: string][] = [
  ["%PDF", "This is a PDF, whose tables cannot be read reliably. Ask for the spreadsheet that it was made from."],
  ["\x89PNG", "This is a picture. Send the spreadsheet itself."],
  ["\xff\xd8\xff", "This is a picture. Send the spreadsheet itself."],
  ["\x1f\x8b", "This is a gzip archive. Unpack it and send the file inside."],
  ["{\\rtf", "This is a word processor's document. Copy its table into a spreadsheet, and save that as .xlsx or CSV."],
];

/** Tells a zip file, an Office 97-2003 compound file and text apart, and names the formats that cannot be read. */
export function containerOf(bytes: Uint8Array): "zip" | "compound" | "text" {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  if (start.startsWith("PK\x03\x04")) return "zip";
  if (start.startsWith("\xd0\xcf\x11\xe0")) {
    if (!new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage")) return "compound";
    const message = "This workbook is encrypted. Remove its password (File, Info, Protect Workbook) and save a copy.";
    throw new Refusal({ message });
  }
  const foreign = FOREIGN.find(([signature]) => start.startsWith(signature));
  if (foreign) throw new Refusal({ message: foreign[1] });
  return "text";
}

/** Takes off the Markdown fence around text that was copied from a chat or a wiki. Lines keep their numbers. */
export function unfenced(text: string): string {
  const opening = /^\s*```\w*(?=[\r\n])/.exec(text)?.[0];
  const trimmed = text.trimEnd();
  if (!opening || !/[\r\n]```$/.test(trimmed.slice(-4))) return text;
  return opening.replace(/```\w*/, "") + trimmed.slice(opening.length, -3);
}

export function formatOfText(text: string): "json" | "table" {
  const start = text.trimStart().slice(0, 4096);
  if (start === "")
    throw new Refusal({
      message: "The file is empty.",
      code: "empty",
      command: '"outrank init" writes one to start from.',
    });
  // oxlint-disable-next-line no-control-regex -- control characters are what is looked for.
  if (/[\0-\x08\x0e-\x19]/.test(start)) {
    throw new Refusal({
      message: "This is not a workbook, CSV or JSON.",
      code: "unknownFormat",
      remedies: [OTHER_ENCODING],
    });
  }
  if (/^<(\?xml|!doctype|html|table|meta|head|body)/i.test(start))
    throw new Refusal({ message: `This is a web page or XML. ${RESAVE}` });
  return /^(\{|\/\/|\/\*|\[\s*[[{"\]\d])/.test(start) ? "json" : "table";
}

/** Why a zip file with these entries is no workbook. */
export function foreignZip(names: string[]): Refusal {
  const has = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  if (has(/^xl\/workbook\.bin$/)) return new Refusal({ message: `This is a binary .xlsb workbook. ${RESAVE}` });
  if (has(/\.iwa$/)) return new Refusal({ message: "This is an Apple Numbers file. Export it to Excel or CSV." });
  if (has(/^(word|ppt)\//))
    return new Refusal({ message: "This is a Word or PowerPoint file. Copy its table into a spreadsheet." });
  return new Refusal({ message: "This is a zip archive, not a workbook. Unpack it and send the file inside." });
}
