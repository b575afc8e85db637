import type { JSX } from "preact";
import {
  AT_LINE,
  AT_LINE_TITLES,
  CHOICE_RULES,
  type ChoiceRule,
  isInOrder,
  RULE_TITLES,
} from "../../../core/instance/choice-rule.ts";
import { settingOf } from "../../../core/setup/settings.ts";
import { Section } from "../../report/parts/Section.tsx";
import { choosingBy, choosingIn, isRuleOpen } from "../changes/choosing.ts";
import { setting } from "../changes/framing.ts";
import { Choice } from "../controls/Choice.tsx";
import { useEditor } from "./editor.ts";

const ADVICE: Record<ChoiceRule, string> = {
  outranking: "For trading objectives against one another. Which plan it picks can depend on the other candidates.",
  score: "For weights that are agreed rates of exchange. The highest total wins, however unbalanced.",
  merit:
    "For a round that must fund its best proposals first. Floors, caps and rules still hold, and the weights are those of your published scheme.",
  valueForMoney: "As for merit, but each project is ranked by its merit over its cost.",
};

export function RuleOfChoice(): JSX.Element {
  const { setup, instance, act } = useEditor();
  const { rule = "outranking", atLine = "skip" } = choosingIn(setup, instance);
  const { title } = settingOf("rule");
  return (
    <Section id="choosing" title={title}>
      <Choice
        label={title}
        isBare
        choices={CHOICE_RULES.map((each) => [each, RULE_TITLES[each]] as const)}
        value={rule}
        onPick={(picked) => act(choosingBy(picked))}
      />
      <p class="note">{ADVICE[rule]}</p>
      {isInOrder({ preferences: { rule } }) && (
        <>
          <p class="note">{settingOf("atLine").title}:</p>
          <Choice
            isBare
            label={settingOf("atLine").title}
            choices={AT_LINE.map((each) => [each, AT_LINE_TITLES[each]] as const)}
            value={atLine}
            onPick={(picked) => act(setting("atLine", picked))}
          />
        </>
      )}
    </Section>
  );
}

/** Asked beside the brief. It needs no answer, since the default is sound for those who are free to choose. */
export function RuleQuestion(): JSX.Element | null {
  const editor = useEditor();
  if (!editor.instance || !isRuleOpen(editor, editor.instance)) return null;
  const answer = (rule: ChoiceRule, label: string): JSX.Element => (
    <button onClick={() => editor.act(choosingBy(rule))}>{label}</button>
  );
  return (
    <p class="ask-rule">
      These scores look like ratings. Must the best-rated projects be funded first, as in most grant rounds? A plan that
      is chosen as a whole may pass over the best for several cheaper ones. {answer("merit", "Fund in order of merit")}{" "}
      {answer("outranking", "Choose the plan as a whole")}
    </p>
  );
}
