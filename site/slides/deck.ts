import PptxGenJS from "pptxgenjs";
import type { Remark } from "../../core/instance/message.ts";
import { clipped, placesFor, widthOf } from "../../core/view/format.ts";
import { AUTHOR } from "./author.ts";

/** The report's colours. */
export const INK = {
  text: "17202E",
  muted: "556072",
  line: "E1E5EB",
  faint: "8995A7",
  accent: "1B55A8",
  tint: "E8F0FB",
  good: "08705F",
  bad: "B2450B",
} as const;
const SERIES = [INK.accent, INK.faint, INK.good, INK.bad, "7A4BB0", "8A6A00"];
const FONT = "Arial";

/** In inches, on a slide of 13.33 by 7.5. */
export interface Box {
  x: number;
  y: number;
  w: number;
  h: number;
}

export const BODY: Box = { x: 0.6, y: 1.5, w: 12.13, h: 5 };
const GUTTER = 0.4;

export function halves({ x, y, w, h }: Box): [Box, Box] {
  const half = (w - GUTTER) / 2;
  return [
    { x, y, w: half, h },
    { x: x + half + GUTTER, y, w: half, h },
  ];
}

export interface Cell {
  text: string;
  fill?: string;
  colour?: string;
  isBold?: boolean;
}

export interface Column {
  title: string;
  /** Its part of the table's width, against the others'. */
  width: number;
  align?: "right" | "center";
}

export interface Chart {
  kind: "bars" | "columns";
  title: string;
  labels: string[];
  series: { name: string; values: number[] }[];
  /** Excel's format for the figures. */
  format?: string;
  /** The one bar that is in colour, where the others are there for comparison. */
  highlight?: number;
}

/** XML cannot hold most control characters, nor half of a surrogate pair, and pptxgenjs lets them through. */
function plain(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu, " ");
}

/** A letter is a little over half as wide as it is tall. */
function lettersIn(inches: number, points: number, lines: number): number {
  return Math.floor((lines * (inches - 0.2) * 72) / (points * (lines > 1 ? 0.55 : 0.52)));
}

/** A slide does not scroll, so text is cut to what its box holds. */
function fitted(text: string, inches: number, points: number, lines: number): string {
  return clipped(plain(text), lettersIn(inches, points, lines));
}

/** The most lines that any one text may take. A short one leaves its room to the others. */
function linesForEach(texts: string[], { w, h }: Box, points: number): number {
  const room = Math.floor((h * 72 - ((texts.length - 1) * points) / 2) / (points * 1.25));
  const needs = texts.map((text) => Math.ceil((2 * widthOf(text)) / lettersIn(w, points, 2)));
  let lines = room;
  while (lines > 1 && needs.reduce((sum, need) => sum + Math.min(need, lines), 0) > room) lines--;
  return Math.max(1, lines);
}

/** A chart's amounts keep enough digits to add up, and show about three. */
function amountFormatOf(amounts: number[]): string {
  const largest = Math.max(...amounts.map(Math.abs));
  if (largest >= 100) return largest >= 1e7 ? '#,##0.0,,"m"' : "#,##0";
  if (amounts.every((amount) => Number(amount.toPrecision(3)) === Number(amount.toPrecision(6)))) return "General";
  return `0.${"0".repeat(2 - Math.floor(Math.log10(largest)))}`;
}

/** One slide. All of a user's text passes through here, and comes out as text. */
export class Slide {
  private readonly slide: PptxGenJS.Slide;

  constructor(deck: PptxGenJS, title: string) {
    this.slide = deck.addSlide({ masterName: "Outrank" });
    this.slide.addText(fitted(title, BODY.w, 24, 2), { placeholder: "title" });
  }

  /** Paragraphs, each of which may start with a few words in bold. */
  text(box: Box, paragraphs: { label?: string; text: string; colour?: string }[], points: number): void {
    const lines = linesForEach(
      paragraphs.map(({ label = "", text }) => `${label} ${text}`),
      box,
      points,
    );
    const runs = paragraphs.flatMap(({ label, text, colour = INK.text }) => [
      ...(label ? [{ text: `${fitted(label, box.w, points, 1)} `, options: { bold: true, color: colour } }] : []),
      { text: fitted(text, box.w, points, lines), options: { breakLine: true, color: colour } },
    ]);
    this.slide.addText(runs, { ...box, fontSize: points, valign: "top", paraSpaceAfter: points / 2, margin: 0 });
  }

  /** A large figure under its name. */
  figure(box: Box, name: string, figure: string): void {
    const runs = [
      { text: fitted(name, box.w, 13, 1), options: { fontSize: 13, color: INK.muted, breakLine: true } },
      {
        text: plain(figure),
        options: { fontSize: figure.length > 5.5 * box.w ? 15 : 24, bold: true, color: INK.text },
      },
    ];
    this.slide.addText(runs, { ...box, fill: { color: INK.tint }, valign: "middle" });
  }

  table({ x, y, w, h }: Box, columns: Column[], rows: (string | Cell)[][], points: number = 12): void {
    const total = columns.reduce((sum, { width }) => sum + width, 0);
    const colW = columns.map(({ width }) => (w * width) / total);
    const height = Math.min(points / 16, h / (rows.length + 1));
    const lines = Math.max(1, Math.floor(((height - 0.04) * 72) / (points * 1.2)));
    const none = { type: "none" } as const;
    const cellOf = (given: string | Cell, column: number): PptxGenJS.TableCell => {
      const { text, fill, colour = INK.text, isBold } = typeof given === "string" ? ({ text: given } as Cell) : given;
      return {
        // An empty cell would take the default size, and make its row taller.
        text: fitted(text, colW[column] + 0.1, points, lines) || " ",
        options: {
          color: colour,
          bold: isBold,
          align: columns[column].align,
          ...(fill && { fill: { color: fill } }),
          border: [none, none, { type: "solid", pt: 0.75, color: INK.line }, none],
        },
      };
    };
    const header = columns.map(({ title }): Cell => ({ text: title, colour: INK.muted, isBold: true }));
    const cells = [header, ...rows].map((row) => row.map(cellOf));
    this.slide.addTable(cells, {
      x,
      y,
      w,
      colW,
      rowH: height,
      fontSize: points,
      valign: "middle",
      margin: [0.02, 0.05, 0.02, 0.05],
    });
  }

  /** PowerPoint's own kind of chart, whose figures open in Excel. */
  chart(box: Box, { kind, title, labels, series, format, highlight }: Chart): void {
    const code = format ?? amountFormatOf(series.flatMap(({ values }) => values));
    const data = series.map(({ name, values }) => ({
      name: plain(name),
      labels: labels.map((label) => clipped(plain(label), 32)),
      values: values.map((value) => Number(format ? value.toPrecision(3) : value.toFixed(placesFor(value)))),
    }));
    const hasFigures = labels.length * series.length <= 20;
    this.slide.addChart("bar", data, {
      ...box,
      altText: plain(title),
      showTitle: true,
      title: fitted(title, box.w, 14, 2),
      titleFontSize: 14,
      titleColor: INK.text,
      barDir: kind === "bars" ? "bar" : "col",
      barGapWidthPct: 50,
      catAxisOrientation: (kind === "bars" ? "maxMin" : "minMax") as "minMax",
      chartColors:
        highlight === undefined
          ? SERIES.slice(0, series.length)
          : labels.map((_, at) => (at === highlight ? INK.accent : INK.faint)),
      showLegend: series.length > 1,
      legendPos: "b",
      legendFontSize: 12,
      showValue: hasFigures,
      dataLabelPosition: "outEnd",
      dataLabelFontSize: 11,
      dataLabelFormatCode: code,
      catAxisLabelPos: "low",
      catAxisLabelFontSize: 12,
      valAxisHidden: hasFigures,
      valAxisLabelFormatCode: code,
      valGridLine: hasFigures ? { style: "none" } : { color: INK.line },
      // A bar's length means something only from zero.
      ...(series.every(({ values }) => values.every((value) => value >= 0)) && { valAxisMinVal: 0 }),
    });
  }

  footnote(text: string): void {
    if (text) this.text({ ...BODY, y: BODY.y + BODY.h + 0.08, h: 0.45 }, [{ text, colour: INK.muted }], 11);
  }

  /** For the speaker: in full, what the slide has room only to begin. */
  notes(lines: string[]): void {
    this.slide.addNotes(lines.map(plain).join("\n"));
  }
}

export function newDeck(title: string, footer: string): PptxGenJS {
  const deck = Object.assign(new PptxGenJS(), {
    layout: "LAYOUT_WIDE",
    title: plain(title),
    subject: "Funding plan",
    author: AUTHOR,
    company: "",
    theme: { headFontFace: FONT, bodyFontFace: FONT },
  });
  const foot = { y: 7.05, h: 0.3, fontSize: 10, color: INK.muted, margin: 0 };
  const heading = { ...BODY, y: 0.4, h: 0.95, fontSize: 24, bold: true, color: INK.text, margin: 0 };
  deck.defineSlideMaster({
    title: "Outrank",
    background: { color: "FFFFFF" },
    objects: [
      { rect: { x: 0, y: 0, w: "100%", h: 0.12, fill: { color: INK.accent } } },
      {
        placeholder: {
          options: { ...heading, name: "title", type: "title", align: "left", valign: "middle" },
          text: "",
        },
      },
      { text: { text: fitted(footer, 11, 10, 1), options: { ...foot, x: BODY.x, w: 11 } } },
    ],
    slideNumber: { ...foot, x: 12.2, w: 0.53, align: "right" },
  });
  return deck;
}

/** Adds a slide with this title. Where it can, the title states the finding. */
export type NewSlide = (title: string) => Slide;

/** A remark as a paragraph of `Slide.text`. */
export function said({ label, text }: Remark): Remark {
  return { label: `${label}.`, text };
}
