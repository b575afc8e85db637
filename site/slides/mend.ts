import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

type Parts = Record<string, Uint8Array>;
type Mending = (xml: string, parts: Parts) => string;

/** Users' text has its angle brackets escaped, so these patterns can match only markup. */
const MENDINGS: [part: RegExp, mendings: Mending[]][] = [
  [/^\[Content_Types\]\.xml$/, [withoutAbsentParts]],
  [/^ppt\/charts\/chart\d+\.xml$/, [withoutAbsentAxes, withPointsBeforeLabels]],
  [/^ppt\/(slide|slideLayout|slideMaster|notesSlide)s\/\w+\.xml$/, [withOneFormatToAParagraph, withDistinctShapeIds]],
];

/** pptxgenjs breaks the schemas of ISO 29500 in five ways, and PowerPoint may then ask to repair the file. It also does not compress. */
export function mended(deck: Uint8Array): Uint8Array {
  const parts = Object.fromEntries(Object.entries(unzipSync(deck)).filter(([name]) => !name.endsWith("/")));
  for (const name of Object.keys(parts)) {
    const [, mendings] = MENDINGS.find(([part]) => part.test(name)) ?? [];
    if (mendings) parts[name] = strToU8(mendings.reduce((xml, mend) => mend(xml, parts), strFromU8(parts[name])));
  }
  return zipSync(parts);
}

/** It lists a slide master for every slide, and writes one. */
function withoutAbsentParts(xml: string, parts: Parts): string {
  return xml.replace(/<Override PartName="\/([^"]+)"[^>]*>/g, (entry, name: string) => (name in parts ? entry : ""));
}

/** A flat chart is given the id of a third axis. An axis that exists has its id twice: in the chart, and in itself. */
function withoutAbsentAxes(xml: string): string {
  return xml.replace(/<c:axId [^>]*>/g, (id) => (xml.indexOf(id) === xml.lastIndexOf(id) ? "" : id));
}

function withPointsBeforeLabels(xml: string): string {
  return xml.replace(/<c:ser>.*?<\/c:ser>/gs, (series) =>
    series.replace(/(<c:dLbls>.*<\/c:dLbls>)\s*(<c:dPt>.*<\/c:dPt>)/s, "$2$1"),
  );
}

/** The paragraph's properties are repeated before each of its runs. */
function withOneFormatToAParagraph(xml: string): string {
  return xml.replace(/(?<=<\/a:r>)<a:pPr\b[^>]*?(\/>|>.*?<\/a:pPr>)/gs, "");
}

/** Tables, charts and the slide's number each get their ids by a rule of their own. Nothing refers to these ids. */
function withDistinctShapeIds(xml: string): string {
  let count = 0;
  return xml.replace(/<p:cNvPr id="\d+"/g, () => `<p:cNvPr id="${++count}"`);
}
