import { posix } from "node:path";
import { unzipSync } from "fflate";
import { foreignZip } from "../format.ts";
import { MOST_UNPACKED_BYTES, MOST_VALUES } from "../limits.ts";
import { Refusal } from "../refusal.ts";
import { type Sheet, tooManyRows } from "../sheet.ts";
import { readStyles } from "./styles.ts";
import { readWorksheet } from "./worksheet.ts";
import { damaged, scanXml, unescapeText } from "./xml.ts";

/** A sheet that is parsed only if it is wanted. */
export interface Tab {
  name?: string;
  isHidden?: boolean;
  read: () => Sheet;
}

/**
 * Opens an .xlsx file. The usual readers give bare values, which loses what a misread turns on: that 0.2 was typed as
 * 20%, that 7 shows as 007, and that a blank is a formula with no result. So this reads the XML itself.
 */
export function openWorkbook(bytes: Uint8Array): Tab[] {
  const names = entryNames(bytes);
  const main = names.find((name) => /^xl\/workbook\d*\.xml$/i.test(name));
  if (!main) throw foreignZip(names);
  const part = (path: string | undefined): string | undefined => {
    const [contents] = Object.values(unzip(bytes, (name) => name.toLowerCase() === path?.toLowerCase()));
    return contents && new TextDecoder().decode(contents);
  };

  const targets = new Map<string | undefined, string>();
  scanXml(part(`xl/_rels/${posix.basename(main)}.rels`) ?? "", {
    open(tag, attribute) {
      if (tag !== "Relationship") return;
      const path = posix.resolve("/xl", attribute("Target") ?? "").slice(1);
      targets.set(attribute("Id"), path).set(posix.basename(attribute("Type") ?? ""), path);
    },
  });
  const shared = {
    strings: readStrings(part(targets.get("sharedStrings")) ?? "<sst/>"),
    styles: readStyles(part(targets.get("styles")) ?? "<styles/>"),
    cellsRead: 0,
  };

  const tabs: Tab[] = [];
  scanXml(part(main) ?? "", {
    open(tag, attribute) {
      if (tag !== "sheet") return;
      const [name, path] = [attribute("name") ?? "", targets.get(attribute("id"))];
      let sheet: Sheet | undefined;
      tabs.push({
        name,
        isHidden: /hidden/i.test(attribute("state") ?? ""),
        read: () => (sheet ??= readWorksheet(name, part(path) ?? "", shared)),
      });
    },
  });
  return tabs;
}

/** fflate never unpacks more than the size that an entry declares, so a file cannot get past this by lying. */
function entryNames(bytes: Uint8Array): string[] {
  const names: string[] = [];
  let size = 0;
  unzip(bytes, (name, unpacked) => {
    names.push(name);
    if (/\.(xml|rels)$/i.test(name) || !name.includes("/media/")) size += unpacked;
    return false;
  });
  if (size > MOST_UNPACKED_BYTES) {
    throw new Refusal({
      message: `The workbook unpacks to ${Math.ceil(size / 2 ** 20)} MB, and the limit is 200 MB. Remove the sheets and columns that the choice does not need.`,
    });
  }
  return names;
}

function unzip(bytes: Uint8Array, wanted: (name: string, size: number) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, {
      filter: ({ name, originalSize }) => wanted(name, originalSize) && originalSize <= MOST_UNPACKED_BYTES,
    });
  } catch {
    throw damaged();
  }
}

function readStrings(xml: string): string[] {
  const strings: string[] = [];
  let [runs, inPhonetics] = ["", false];
  scanXml(xml, {
    open(tag) {
      if (tag === "si") runs = "";
      if (tag === "rPh") inPhonetics = true;
    },
    close(tag, text) {
      if (tag === "rPh") inPhonetics = false;
      if (tag === "t" && !inPhonetics) runs += text;
      if (tag === "si" && strings.push(unescapeText(runs)) > MOST_VALUES)
        throw new Refusal({ message: tooManyRows(MOST_VALUES, "cells") });
    },
  });
  return strings;
}
