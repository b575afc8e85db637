import { quote } from "../../instance/message.ts";
import type { Note, Remedy } from "../../setup/note.ts";
import { Refusal } from "../refusal.ts";
import { guessEncoding } from "./guess-encoding.ts";

export interface Decoded {
  text: string;
  encoding: string;
  /** Set when the encoding is a guess. */
  warning?: Note;
}

const MARKS: [encoding: string, mark: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

export const OTHER_ENCODING: Remedy = { purpose: "read it in another encoding", setting: "encoding" };

/** A byte-order mark decides; then the user's word; then strict UTF-8; and only then a guess, which is shown. */
export function decodeText(bytes: Uint8Array, given: string | undefined): Decoded {
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0];
  const known = marked ?? given ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : undefined);
  const encoding = known ?? guessEncoding(bytes);
  // DOS programs end a file with Ctrl-Z.
  const text = decode(bytes, encoding)
    .replace(/^\uFEFF+/, "")
    .replaceAll("\x1a", "");
  const broken = text.indexOf("\uFFFD");
  if (broken >= 0 && !(encoding === "utf-8" && isUtf8(bytes))) {
    const where = `line ${text.slice(0, broken).split(/\r\n?|\n/).length}`;
    throw new Refusal({
      message: `This is not valid ${encoding} text. Save the file as UTF-8.`,
      code: "encoding",
      remedies: [OTHER_ENCODING],
      where,
    });
  }
  if (known) return { text, encoding };
  const sample = /[^\s,;"]{0,20}\P{ASCII}[^\r\n\t,;"]{0,20}/u.exec(text)?.[0] ?? "";
  const message = `The file is not UTF-8, so it was read as ${encoding}, giving ${quote(sample)}.`;
  return { text, encoding, warning: { message, code: "encoding", remedies: [OTHER_ENCODING] } };
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 2000);
  const [even, odd] = [0, 1].map((parity) => start.filter((byte, at) => byte === 0 && at % 2 === parity).length);
  if (Math.max(even, odd) < start.length / 10 || Math.min(even, odd) >= Math.max(even, odd) / 4) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

export function decode(bytes: Uint8Array, encoding: string): string {
  if (/^utf-32[lb]e$/.test(encoding)) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const characterAt = (_: unknown, at: number): string => {
      const code = view.getUint32(4 * at, encoding.endsWith("le"));
      return code > 0x10ffff ? "\uFFFD" : String.fromCodePoint(code);
    };
    return Array.from({ length: bytes.length >> 2 }, characterAt).join("");
  }
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(ALIASES.get(encoding.toLowerCase()) ?? encoding);
  } catch {
    throw new Refusal({
      message: `There is no encoding ${quote(encoding)}. Use a name such as utf-8, windows-1252, gbk or shift_jis.`,
    });
  }
  // Streaming avoids a shortcut in some Node releases that reads Windows-1252 as Latin-1, which loses € and ’.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

const ALIASES = new Map(
  Object.entries({
    cp932: "shift_jis",
    cp936: "gb18030",
    cp949: "euc-kr",
    cp950: "big5",
    macroman: "macintosh",
    "latin-1": "latin1",
  }),
);
