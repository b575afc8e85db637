import { strToU8, zipSync } from "fflate";

/** A one-sheet workbook as Excel stores it. Styles: 1 is a percentage, 2 a date, 3 pads to three digits. */
export function workbook(rows, { after = "", book = "", folder = "xl/", encode = strToU8 } = {}) {
  const cell = (given) =>
    given.startsWith?.("<c")
      ? given
      : typeof given === "number"
        ? `<c><v>${given}</v></c>`
        : `<c t="inlineStr"><is><t>${given}</t></is></c>`;
  const all = [["id", "region", "cost", "gain"], ["limit", "", 10], ["weight", "", "", 1], ...rows];
  const parts = {
    "_rels/.rels": `<R><Relationship Id="a" Type="x/officeDocument" Target="${folder}workbook.xml"/></R>`,
    [`${folder}workbook.xml`]: `<workbook>${book}<sheets><sheet name="Plan" r:id="a"/></sheets></workbook>`,
    [`${folder}_rels/workbook.xml.rels`]: `<R><Relationship Id="a" Type="x/worksheet" Target="/${folder}s.xml"/><Relationship Id="b" Type="x/styles" Target="./styles.xml"/></R>`,
    [`${folder}styles.xml`]:
      '<s><numFmt numFmtId="164" formatCode="000"/><cellXfs><xf/><xf numFmtId="9"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></s>',
    [`${folder}s.xml`]: `<worksheet><sheetData>${all.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData>${after}</worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, encode(xml)])));
}
