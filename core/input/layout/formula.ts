import jsep from "jsep";
import type { Where } from "../../instance/message.ts";
import { folded, tidy } from "../../setup/text.ts";
import { Refusal } from "../refusal.ts";
import { columnNamedBy } from "../table/named-columns.ts";
import type { Table } from "../table/table.ts";

/** Arithmetic on columns and numbers. It is only ever walked, and never run as code. */
export type Formula = { number: number } | { column: number } | { operator: string; left: Formula; right: Formula };

const LONGEST = 1000;
const OPERATORS = ["+", "-", "*", "/"];
const FORM = "Write this as NAME=FORMULA, with columns, numbers, + - * / and brackets, such as expected=gain*chance.";

/** A title may stand as it is, spaces and all, or in square brackets or double quotes. */
export function parseFormula(table: Table, text: string, where: Where): Formula {
  const names: string[] = [];
  const tokens =
    text.length > LONGEST ? [] : tokensOf(table, text.replaceAll("×", "*").replaceAll("÷", "/").replaceAll("−", "-"));
  const plain = tokens.map(({ name, text: own }) => (name === undefined ? own : `c${names.push(name) - 1}`));
  function convert(node: jsep.Expression): Formula {
    const given = node as jsep.CoreExpression;
    if (given.type === "Literal" && typeof given.value === "number") return { number: given.value };
    if (given.type === "Identifier") return { column: columnNamedBy(table, names[Number(given.name.slice(1))], where) };
    if (given.type === "UnaryExpression" && ["+", "-"].includes(given.operator))
      return { operator: "*", left: { number: given.operator === "-" ? -1 : 1 }, right: convert(given.argument) };
    if (given.type === "BinaryExpression" && OPERATORS.includes(given.operator))
      return { operator: given.operator, left: convert(given.left), right: convert(given.right) };
    throw new Refusal({ message: FORM, code: "misspelt", where });
  }
  let tree: jsep.Expression;
  try {
    tree = jsep(plain.join(" "));
  } catch {
    throw new Refusal({ message: FORM, code: "misspelt", where });
  }
  return convert(tree);
}

export function columnsUsedBy(formula: Formula): number[] {
  if ("operator" in formula) return [...columnsUsedBy(formula.left), ...columnsUsedBy(formula.right)];
  return "column" in formula ? [formula.column] : [];
}

/** A blank adds nothing to a sum, and leaves a product blank: unknown hours at a known rate are not free. */
export function evaluate(formula: Formula, numberAt: (column: number) => number | undefined): number | undefined {
  if ("number" in formula) return formula.number;
  if ("column" in formula) return numberAt(formula.column);
  const [left, right] = [formula.left, formula.right].map((side) => evaluate(side, numberAt));
  if (formula.operator === "+" || formula.operator === "-")
    return (left ?? right) === undefined ? undefined : (left ?? 0) + (formula.operator === "+" ? 1 : -1) * (right ?? 0);
  if (left === undefined || right === undefined) return undefined;
  return formula.operator === "*" ? left * right : left / right;
}

/** Titles may hold what would be operators, as "Cost (net)" does, so the longest title that fits is taken first. */
function tokensOf({ titles }: Table, formula: string): { text: string; name?: string }[] {
  const known = titles.filter(Boolean).sort((a, b) => b.length - a.length);
  const tokens: { text: string; name?: string }[] = [];
  for (let rest = tidy(formula).trim(); rest; rest = rest.slice(tokens[tokens.length - 1].text.length).trimStart()) {
    const title = known.find(
      (each) => folded(rest.slice(0, each.length)) === folded(each) && /^ ?([-+*/)]|$)/.test(rest.slice(each.length)),
    );
    const [text, bracketed, quoted] = /^(?:\[([^\]]+)\]|"([^"]+)"|[-+*/()]|[^-+*/()]+)/.exec(rest) ?? [rest];
    const isPlain = /^([-+*/()]|(\d+\.?\d*|\.\d+)%? ?)$/.test(text);
    if (title !== undefined) tokens.push({ text: rest.slice(0, title.length), name: title });
    else if (isPlain) tokens.push({ text });
    else tokens.push({ text, name: bracketed ?? quoted ?? text.trim() });
  }
  return tokens.map((token) =>
    token.name === undefined && token.text.includes("%") ? { text: `(${parseFloat(token.text)}/100)` } : token,
  );
}
