// The text of each output, as a reader sees it.
import { strFromU8, unzipSync } from "fflate";
import readExcelFile from "read-excel-file/node";

const ENTITIES = { lt: "<", gt: ">", quot: '"', apos: "'", amp: "&" };

/** The text of some markup, with a line for each of the `blocks` and a bar between the `cells`. */
function linesIn(markup, blocks, cells) {
  return markup
    .replace(/\s+/g, " ")
    .replace(new RegExp(`<(${cells})\\b.*?</\\1>`, "g"), (cell) => `${cell.replace(/<[^>]*>/g, " ")} | `)
    .replace(new RegExp(`</?(${blocks})\\b[^>]*>`, "g"), "\n")
    .replace(/<[^>]*>/g, " ")
    .split("\n")
    .map((line) => line.replace(/ +/g, " ").replace(/^ | ?\|? $/g, ""))
    .filter(Boolean)
    .map((line) => line.replace(/&(\w+);/g, (_, name) => ENTITIES[name]));
}

/** A report reads in full without its script, so this is every view of it. */
export function reportLines(html) {
  const body = html.slice(html.indexOf("<body")).replace(/<(script|style)\b.*?<\/\1>|<!--.*?-->/gs, "");
  return linesIn(body, "h[1-6]|p|li|tr|dt|div|section|summary|caption|figcaption|title", "td|th");
}

export async function workbookLines(bytes) {
  const sheets = await readExcelFile(Buffer.from(bytes));
  return sheets.flatMap(({ sheet, data }) => [`# ${sheet}`, ...data.map((row) => JSON.stringify(row))]);
}

/** Each slide's text, then its charts' figures and its notes. */
export function slideLines(bytes) {
  const parts = unzipSync(bytes);
  const linesOf = (path) =>
    linesIn(strFromU8(parts[path]).replace(/<c:f>.*?<\/c:f>/g, ""), "a:p|a:tr|c:ser|c:cat|c:val", "a:tc|c:v");
  return Object.keys(parts)
    .filter((path) => /^ppt\/slides\/slide\d+\.xml$/.test(path))
    .flatMap((path, at) => {
      const links = strFromU8(parts[`ppt/slides/_rels/slide${at + 1}.xml.rels`]).match(
        /(charts|notesSlides)\/\w+\.xml/g,
      );
      return [`# Slide ${at + 1}`, ...[path, ...links.map((link) => `ppt/${link}`)].flatMap(linesOf)];
    });
}

/** What no reader should meet. A raw float has eight digits after its point, not counting the zeros of a small amount, or is next to nothing. */
export const UNREADABLE =
  /NaN|undefined|Infinity|\bnull\b|\[object|[1-9]0*\.\d{8}|\.0*[1-9]\d{7}|\.0{7}|\de-\d|(?<![\d.,])1 (points|projects|plans|others)|[-−]0(?![.\d])/;
