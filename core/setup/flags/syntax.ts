// The only place where a flag's value is split into its parts, or put together from them.
import { formatLimit } from "../../instance/amounts.ts";
import { AT_LINE_TITLES, type AtLine, type ChoiceRule, RULE_TITLES } from "../../instance/choice-rule.ts";
import { listOf, quote } from "../../instance/message.ts";
import {
  type Amounts,
  type Bound,
  type ClassRange,
  type ColumnName,
  type ColumnRange,
  type ColumnRate,
  type Computed,
  type Condition,
  type Goal,
  type GroupShare,
  type Limit,
  LINKS,
  type LinkWord,
  type OutlineChoice,
  type RangeSource,
  type Recurrence,
  type WordScale,
} from "../entries.ts";
import { type Mark, MARK_NAMES, type Marks, numberIn, parseMark, rangeIn, shifted } from "../numbers.ts";
import { keyword, splitList, valuesIn } from "../text.ts";
import type { Vocabulary } from "../vocabulary.ts";
import { masked, type Masked } from "./quoting.ts";

/** How to write names and numbers: as they are, or so that they cannot be misread. */
export interface Pen {
  name: (text: string) => string;
  number: (amount: number) => string;
}

/** One shape of a flag's value. */
export interface Syntax<Value> {
  /** As the help shows it, such as "COLUMN=AMOUNT". */
  form: string;
  /** Says what is wrong with a text that it cannot parse, if the form alone does not. */
  fault?(text: string): string;
  parse(text: string, vocabulary: Vocabulary): Value | undefined;
  print(value: Value, pen: Pen): string;
  /** For a page, which shows no flag. */
  describe(value: Value): string;
  /** The columns that it names. The first is the one that it is about. */
  columns?(value: Value): ColumnName[];
  /** Of two entries with one subject, a flag's replaces a setup's. It is the first column, unless this says otherwise. */
  subject?(value: Value): string;
  /** Whether it says nothing yet, as a filter does before any value is ticked. */
  isIdle?(value: Value): boolean;
}

const NUMBER_FAULT =
  "Write this as COLUMN=NUMBER, with the number in full and without separators, such as cost=1500000.";

const ofItsColumn = ({ column }: { column: ColumnName }): ColumnName[] => [column];

export function anyText(form: string): Syntax<string> {
  return { form, parse: (given) => given, print: (value) => value, describe: (value) => value };
}

export const COLUMN: Syntax<ColumnName> = { ...anyText("COLUMN"), columns: (name) => [name] };

export const JOINED_COLUMNS: Syntax<ColumnName[]> = {
  form: "COLUMN",
  parse(given, vocabulary) {
    const { text, restore } = masked(given, vocabulary);
    return vocabulary.isTitle(given) ? [given] : text.split("+").map(restore);
  },
  print: (names, pen) => names.map(pen.name).join("+"),
  describe: (names) => listOf(names),
  columns: (names) => names,
  isIdle: (names) => names.length === 0,
};

export const PERIODS: Syntax<string[]> = {
  form: "FY27..FY31",
  parse(given, vocabulary) {
    const { text, restore } = masked(given, vocabulary);
    return splitList(text, () => false).map(restore);
  },
  print: (names, pen) => names.map(pen.name).join(),
  describe: (names) => listOf(names),
  isIdle: (names) => names.length === 0,
};

export const MARK: Syntax<Mark> = {
  form: "point|comma",
  fault: (given) => `${quote(given)} is no decimal mark. Write point or comma.`,
  parse: parseMark,
  print: (mark) => MARK_NAMES[mark],
  describe: (mark) => MARK_NAMES[mark],
};

/** One of a few words, in any case or spacing. A page calls each by its title. */
function wordAmong<Word extends string>(form: string, titles: Record<Word, string>): Syntax<Word> {
  const words = Object.keys(titles) as Word[];
  return {
    form,
    fault: () => `Write this as ${listOf(words, words.length, "or")}.`,
    parse: (given) => words.find((word) => keyword(word) === keyword(given)),
    print: (word) => word,
    describe: (word) => titles[word],
  };
}

export const CHOICE_RULE: Syntax<ChoiceRule> = wordAmong("RULE", RULE_TITLES);

export const LINE: Syntax<AtLine> = wordAmong("skip|stop", AT_LINE_TITLES);

export const OUTLINE: Syntax<OutlineChoice> = {
  form: "tasks|LEVEL|all",
  fault: () => "Write this as tasks, all, or a level such as 1.",
  parse(given) {
    const word = keyword(given);
    if (word === "tasks" || word === "all") return word;
    return /^[1-9]\d?$/.test(word) ? Number(word) : undefined;
  },
  print: String,
  describe: (choice) => (typeof choice === "number" ? `level ${choice}` : choice),
};

/** A percentage or a fraction. The validator says what is wrong with anything else. */
export const RATE: Syntax<number | string> = {
  form: "RATE",
  parse(given, vocabulary) {
    const rate = given.trim();
    return rate.endsWith("%") ? rate : (numberIn(rate, vocabulary) ?? rate);
  },
  print: printAmounts,
  describe: String,
};

/** A fraction, or else a percentage with or without its sign. */
export const CONFIDENCE: Syntax<number | string> = {
  ...RATE,
  form: "80%",
  parse(given) {
    const plain = given.trim().replace(",", ".").replace(" ", "");
    return /^0?\.\d+$/.test(plain) ? Number(plain) : plain.replace(/(?<=[^%])$/, "%");
  },
};

export const LIMIT: Syntax<Limit> = {
  form: "COLUMN=AMOUNT",
  fault: () => NUMBER_FAULT,
  parse(given, vocabulary) {
    const { text, restore } = masked(given, vocabulary);
    const split = text.lastIndexOf("=");
    const amount = split < 0 ? undefined : amountsIn(text.slice(split + 1), vocabulary);
    return amount === undefined ? undefined : { column: restore(text.slice(0, split)), amount };
  },
  print: ({ column, amount }, pen) => `${pen.name(column)}=${printAmounts(amount, pen)}`,
  describe: ({ column, amount }) => `${column}, ${formatLimit(amount)}`,
  columns: ofItsColumn,
};

export const GOAL: Syntax<Goal> = {
  form: "COLUMN[=WEIGHT]",
  fault: () => NUMBER_FAULT,
  parse(given, vocabulary) {
    const { text, restore } = masked(given, vocabulary);
    const split = text.lastIndexOf("=");
    if (split < 0 || vocabulary.isTitle(given)) return { column: restore(text) };
    const weight = numberIn(text.slice(split + 1), vocabulary);
    return weight === undefined ? undefined : { column: restore(text.slice(0, split)), weight };
  },
  print: ({ column, weight }, pen) => pen.name(column) + (weight === undefined ? "" : `=${pen.number(weight)}`),
  describe: ({ column }) => column,
  columns: ofItsColumn,
};

export const CONDITION: Syntax<Condition> = {
  form: "COLUMN=A,B",
  fault: () => "Write this as COLUMN=A,B or COLUMN!=A, or as a comparison such as COLUMN>=5.",
  parse(given, vocabulary) {
    const mask = masked(given, vocabulary);
    const parts = afterTitle(mask, /!=|[<>]=?|=/g);
    if (!parts) return undefined;
    const { column, rest } = parts;
    const sign = parts.sign as Condition["sign"];
    if (sign === "=" || sign === "!=") {
      const isOneValue = (run: string): boolean => !mask.isQuoted(run) && vocabulary.isValue(column, run);
      return { column, sign, values: valuesIn(rest, isOneValue).map(mask.restore) };
    }
    const bound = numberIn(rest, vocabulary);
    return bound === undefined ? undefined : { column, sign, bound };
  },
  print(condition, pen) {
    const rest = "values" in condition ? condition.values.map(pen.name).join() : printAmounts(condition.bound, pen);
    return pen.name(condition.column) + condition.sign + rest;
  },
  describe: ({ column }) => column,
  columns: ofItsColumn,
  // A lower bound does not replace an upper one. As released, one with < or > replaces none at all.
  subject(condition) {
    if ("values" in condition) return condition.column;
    const { column, sign, bound } = condition;
    return sign.endsWith("=") ? column + sign[0] : `${column}${sign}${bound}`;
  },
  isIdle: (condition) => ("values" in condition ? condition.values.length === 0 : condition.bound === undefined),
};

export const SHARE: Syntax<GroupShare> = {
  form: "COLUMN=MIN..MAX",
  fault: () =>
    'Write this as COLUMN=MIN..MAX or COLUMN:GROUP=MIN..MAX, such as region=10%..40%, region:North=..500 or "Team=..40/40 of Hours". A bound is a list of amounts, or else one percentage.',
  parse(given, vocabulary) {
    const { text, restore, isTitle } = masked(given, vocabulary);
    const [, target, least = "", most = "", of] = /^(.+)=([^=]*?)\.\.([^=]*?)(?: of (.+))?$/s.exec(text) ?? [];
    const [min, max] = [least, most].map((side) => boundIn(side, vocabulary));
    const isMisread = (least.trim() !== "" && min === undefined) || (most.trim() !== "" && max === undefined);
    if (isMisread || (min ?? max) === undefined) return undefined;
    const colons = [...target.matchAll(/:|$/g)].map(({ index }) => index);
    const end = colons.findLast((index) => isTitle(target.slice(0, index))) ?? colons[0];
    const group = restore(target.slice(end + 1).trim());
    return {
      column: restore(target.slice(0, end)),
      ...(group && { group }),
      ...(min !== undefined && { min }),
      ...(max !== undefined && { max }),
      ...(of !== undefined && { of: restore(of) }),
    };
  },
  print({ column, group, min, max, of }, pen) {
    const target = pen.name(column) + (group === undefined ? "" : `:${pen.name(group)}`);
    const resource = of === undefined ? "" : ` of ${pen.name(of)}`;
    return `${target}=${printAmounts(min, pen)}..${printAmounts(max, pen)}${resource}`;
  },
  describe: ({ column, group }) => (group === undefined ? column : `${column}, ${group}`),
  columns: ({ column, of }) => (of === undefined ? [column] : [column, of]),
  subject: ({ column, group }) => (group === undefined ? column : `${column}:${group}`),
  isIdle: ({ min, max }) => (min ?? max) === undefined,
};

export const SCALE: Syntax<WordScale> = {
  form: "COLUMN=High:9,Low:1",
  fault: () => "Write this as COLUMN=WORD:NUMBER,WORD:NUMBER, such as priority=High:9,Medium:3,Low:1.",
  parse(given, vocabulary) {
    const mask = masked(given, vocabulary);
    const { column, rest = "" } = afterTitle(mask, /=/g) ?? {};
    const pairs = [...rest.matchAll(/(.+?):\s*([-+]?[\d.]+)\s*(?:,|$)/gsy)];
    const words = pairs.flatMap(([, word, digits]) => {
      const number = numberIn(digits, vocabulary);
      return number === undefined ? [] : { word: mask.restore(word.trim()), number };
    });
    const isWhole = words.length === pairs.length && pairs.map(([pair]) => pair).join("") === rest;
    return column && isWhole && words.length > 0 ? { column, words } : undefined;
  },
  print: ({ column, words }, pen) =>
    `${pen.name(column)}=${words.map(({ word, number }) => `${pen.name(word)}:${pen.number(number)}`).join()}`,
  describe: ({ column }) => column,
  columns: ofItsColumn,
  isIdle: ({ words }) => words.length === 0,
};

export const UNITS: Syntax<WordScale> = {
  ...SCALE,
  form: "COLUMN=day:1,week:5",
  fault: () => "Write this as COLUMN=UNIT:NUMBER,UNIT:NUMBER, such as cost=k:1000,m:1000000.",
};

/** The formula has quotes of its own, and is parsed once the columns are known. */
export const COMPUTED: Syntax<Computed> = {
  form: "NAME=A*B",
  fault: () => "Write this as NAME=FORMULA, such as expected=gain*chance.",
  parse(given) {
    const [, name, formula] = /^\s*([^=]*[^=\s])\s*=(.+)$/s.exec(given) ?? [];
    return name === undefined ? undefined : { name, formula };
  },
  print: ({ name, formula }) => `${name}=${formula}`,
  describe: ({ name, formula }) => `${name}, as ${formula}`,
  subject: ({ name }) => name,
};

export const COLUMN_RANGE: Syntax<ColumnRange> = {
  form: "COLUMN=-10%..+30%",
  fault: () => "Write this as COLUMN=LOW..HIGH, such as cost=-10%..+30%.",
  parse(given, vocabulary) {
    const { column, rest = "" } = afterTitle(masked(given, vocabulary), /=/g) ?? {};
    const range = rangeIn(rest, vocabulary);
    return column && range ? { column, range } : undefined;
  },
  print: ({ column, range }, pen) => `${pen.name(column)}=${range.map((point) => printAmounts(point, pen)).join("..")}`,
  describe: ({ column, range }) => `${column}, from ${range[0]} to ${range.at(-1)}`,
  columns: ofItsColumn,
};

export const COLUMN_RATE: Syntax<ColumnRate> = {
  form: "COLUMN=4%",
  fault: () => "Write this as COLUMN=RATE, such as cost=4%.",
  parse(given, vocabulary) {
    const { text, restore } = masked(given, vocabulary);
    const split = text.lastIndexOf("=");
    const amount = split < 0 ? undefined : numberIn(text.slice(split + 1), vocabulary);
    if (amount === undefined) return undefined;
    const rate = text.includes("%", split) ? `${shifted(amount, 2)}%` : amount;
    return { column: restore(text.slice(0, split)), rate };
  },
  print: ({ column, rate }, pen) =>
    `${pen.name(column)}=${typeof rate === "number" ? pen.number(rate) : `${pen.number(parseFloat(rate))}%`}`,
  describe: ({ column, rate }) => `${column}, ${rate}`,
  columns: ofItsColumn,
};

export const RECURRENCE: Syntax<Recurrence> = {
  form: "COLUMN[=COST]",
  fault: () => "Write this as COLUMN, or as COLUMN=COST with the cost whose budget counts it, such as upkeep=cost.",
  parse(given, vocabulary) {
    const mask = masked(given, vocabulary);
    const parts = vocabulary.isTitle(given) ? undefined : afterTitle(mask, /=/g);
    if (!parts) return { column: mask.restore(mask.text) };
    return parts.column && parts.rest ? { column: parts.column, budget: mask.restore(parts.rest) } : undefined;
  },
  print: ({ column, budget }, pen) => pen.name(column) + (budget === undefined ? "" : `=${pen.name(budget)}`),
  describe: ({ column, budget }) => (budget === undefined ? column : `${column}, in the budget of ${budget}`),
  columns: ({ column, budget }) => (budget === undefined ? [column] : [column, budget]),
};

export const RANGE_SOURCE: Syntax<RangeSource> = {
  form: "COLUMN=COLUMN",
  fault: () => "Write this as COLUMN=COLUMN, such as cost=minimum.",
  parse(given, vocabulary) {
    const mask = masked(given, vocabulary);
    const { column, rest } = afterTitle(mask, /=/g) ?? {};
    return column && rest ? { column, from: mask.restore(rest) } : undefined;
  },
  print: ({ column, from }, pen) => `${pen.name(column)}=${pen.name(from)}`,
  describe: ({ column, from }) => `${column}, from ${from}`,
  columns: ({ column, from }) => [column, from],
};

export const KINDED_LINKS: Syntax<RangeSource> = {
  ...RANGE_SOURCE,
  fault: () => "Write this as COLUMN=COLUMN, with the links first and then their kinds, such as target=relation.",
  describe: ({ column, from }) => `${column}, by ${from}`,
};

export const LINK_KIND: Syntax<LinkWord> = {
  form: "WORD=requires",
  fault: () => `Write this as WORD=KIND, where the kind is ${listOf([...LINKS, "none"], 8, "or")}.`,
  parse(given) {
    const [, word, said] = /^(.+)=([^=]+)$/s.exec(given) ?? [];
    const kind = [...LINKS, "none" as const].find((each) => each === keyword(said));
    return kind && { word, kind };
  },
  print: ({ word, kind }) => `${word}=${kind}`,
  describe: ({ word, kind }) => `${word} means ${kind}`,
  subject: ({ word }) => word,
};

export const CLASS_RANGE: Syntax<ClassRange> = {
  form: "3=-20%..+30%",
  fault: () => "Write this as CLASS=LOW..HIGH in percentages, such as 3=-20%..+30%.",
  parse(given, vocabulary) {
    const [, name, points = ""] = /^(.+)=([^=]+)$/s.exec(given) ?? [];
    const range = rangeIn(points, vocabulary);
    return range?.every((point) => typeof point === "string") ? { name, range } : undefined;
  },
  print: ({ name, range }) => `${name}=${range.join("..")}`,
  describe: ({ name, range }) => `${name}, from ${range[0]} to ${range.at(-1)}`,
  subject: ({ name }) => name,
};

/** A title may itself hold a sign, so the value is split at the first that follows a whole title, or else at the first. */
function afterTitle(
  { text, restore, isTitle }: Masked,
  signs: RegExp,
): { column: ColumnName; sign: string; rest: string } | undefined {
  const found = [...text.matchAll(signs)];
  const split = found.find(({ index }) => isTitle(text.slice(0, index))) ?? found.at(0);
  if (!split) return undefined;
  const { 0: sign, index } = split;
  return { column: restore(text.slice(0, index)), sign, rest: text.slice(index + sign.length) };
}

/** One amount, or one for each period, such as 100/120/90. */
function amountsIn(text: string, marks: Marks): Amounts | undefined {
  const amounts = text.split(/[/;]/).map((part) => numberIn(part, marks));
  if (!amounts.every((amount) => amount !== undefined)) return undefined;
  return amounts.length > 1 ? amounts : amounts[0];
}

function boundIn(text: string, marks: Marks): Bound | undefined {
  const amounts = amountsIn(text, marks);
  if (!amounts || !text.includes("%")) return amounts;
  return Array.isArray(amounts) ? undefined : `${shifted(amounts, 2)}%`;
}

function printAmounts(amounts: Bound | undefined, pen: Pen): string {
  return typeof amounts === "string" ? amounts : [amounts ?? []].flat().map(pen.number).join("/");
}
