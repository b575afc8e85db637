import { type Path, quote } from "../../instance/message.ts";
import type { Note } from "../../setup/note.ts";
import { isAmbiguous, type Mark, markShownBy, parseTyped, shifted } from "../../setup/numbers.ts";
import { markRemedies } from "./either-mark.ts";

/** Where JSON holds numbers. A percentage stays one in a bound or a threshold, and is a hundredth anywhere else. */
const NUMBER =
  /^(version|(projects|interactions|projects\.#\.options)\.#\.((values|costs|recurring)\..*|duration)|(scenarios|stakeholders)\.#\.weights\..*|objectives\.#\.(weight|reach|target)|(objectives|resources)\.#\.correlation|projects\.#\.(underway\.(elapsed|stated)|actual\.(spent|left)\..*)|shares\.#\.(min|max)\.#|resources\.#\.max(\.#)?|interactions\.#\.(min|max)|rules\.#\.(count|lag)|preferences\.(lambda|beta|epsilon)|search\.(?!effort|algorithm|nightly|steady|roll|without)\w+)$/s;
const BOUND =
  /^(objectives\.#\.(indifference|preference|preVeto|veto|discount)|resources\.#\.(min(\.#)?|confidence|escalation)|projects\.#\.(chance|minAward|(options\.#\.)?(cost|value)Ranges\..*)|scenarios\.#\.limits\..*|shares\.#\.(min|max))$/;
const TEXT =
  /^(\w+\.#\.(id|name|project|(projects|fund|exclude)\.#|group|earliest|latest|start|option|(baseline|underway)\.(start|option|asOf)|actual\.(asOf|option)|overrides\.#\.(project|start|option)|options\.#\.(id|name))|resources\.#\.(pricesOf|totalOf)|periods\.#|projects\.#\.groups\..*)$/s;
const FLAG =
  /^(projects\.#\.(baseline|underway)|(scenarios\.#\.)?overrides\.#\.fund|resources\.#\.carryOver|search\.(nightly|steady|roll))$/;
const OPTIONAL = /(^|\.)(name|description|unit|status|baseline)$/;

/** Turns numbers in quotes into numbers, and ids without quotes into text, in place. What it cannot read it leaves to the validator. */
export function unquoteNumbers(data: unknown, mark: Mark | undefined): (Note & { path: Path })[] {
  const findings: (Note & { path: Path })[] = [];
  const path: Path = [];

  function convert(value: unknown, place: string): unknown {
    if (value === null) return OPTIONAL.test(place) && !NUMBER.test(place) ? undefined : value;
    if (typeof value === "number") return TEXT.test(place) ? String(value) : value;
    if (typeof value !== "string") return value;
    if (FLAG.test(place)) return /^(true|false)$/i.test(value) ? value.toLowerCase() === "true" : value;
    const isBound = BOUND.test(place);
    const typed = (isBound || NUMBER.test(place)) && parseTyped(value);
    if (!typed) return value;
    if (!mark && isAmbiguous(typed) && value.includes(",")) {
      const message = `${quote(value)} could be ${typed.readings["."]} or ${typed.readings[","]}. Write it without quotes and commas.`;
      findings.push({ path: [...path], message, code: "ambiguousNumber", remedies: markRemedies(typed) });
    }
    const number = typed.readings[mark ?? markShownBy(typed) ?? "."] ?? typed.readings["."];
    if (number === undefined || !typed.isPercentage) return number ?? value;
    return isBound ? `${value.startsWith("+") ? "+" : ""}${number}%` : shifted(number, -2);
  }

  function walk(container: Record<string | number, unknown>, place: string): void {
    const isList = Array.isArray(container);
    for (const key of isList ? container.keys() : Object.keys(container)) {
      const value = container[key];
      const inner = place + (isList ? "#" : key);
      path.push(key);
      if (typeof value === "object" && value !== null) walk(value as typeof container, `${inner}.`);
      else {
        container[key] = convert(value, inner);
        if (container[key] === undefined) delete container[key];
      }
      path.pop();
    }
  }

  if (typeof data === "object" && data !== null) walk(data as Record<string, unknown>, "");
  return findings;
}
