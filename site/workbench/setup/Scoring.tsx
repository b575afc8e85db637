import type { JSX, TargetedEvent, TargetedSubmitEvent } from "preact";
import { useState } from "preact/hooks";
import { plural } from "../../../core/instance/message.ts";
import { isOnScale, scaleInWords } from "../../../core/setup/scoring.ts";
import { tidy } from "../../../core/setup/text.ts";
import { firstOf } from "../../../core/view/format.ts";
import { download } from "../../report/download.ts";
import { aimsOf } from "../changes/objectives.ts";
import { isSameId } from "../changes/parts.ts";
import {
  addingCriterion,
  progressOfSheets,
  removingCriterion,
  rescoring,
  type SheetProgress,
  withoutReviewers,
} from "../changes/scoring.ts";
import { useSession } from "../context.ts";
import { Remove } from "../controls/Choice.tsx";
import { Entry } from "../controls/Entry.tsx";
import { amountIn } from "../controls/typed-amount.ts";
import { useEditor } from "./editor.ts";
import { Fold } from "./Fold.tsx";

const MOST_NAMED = 5;

/** For a list without scores: the criteria, the sheet that goes out, and those that come back. */
export function Scoring(): JSX.Element {
  const { setup, act } = useEditor();
  const { criteria = [] } = setup;
  return (
    <Fold id="scoring" title="No scores yet? Have reviewers give them" count={criteria.length}>
      <p class="note">
        Name the criteria, send each reviewer the score sheet, and take the filled ones back. A project's score is the
        mean of those that it gets. A report never says who gave which.
      </p>
      {criteria.map((criterion) => (
        <div class="row item" key={criterion.id}>
          <span>
            <strong>{criterion.id}</strong>, {scaleInWords(criterion)} <small>{criterion.guide}</small>
          </span>
          <Remove what={`the criterion ${criterion.id}`} onRemove={() => act(removingCriterion(criterion.id))} />
        </div>
      ))}
      <CriterionForm />
      {criteria.length > 0 && <Sheets />}
    </Fold>
  );
}

function CriterionForm(): JSX.Element {
  const editor = useEditor();
  const [fault, setFault] = useState<string>();
  const add = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const [id, guide, from, to] = ["id", "guide", "min", "max"].map((key) => tidy(form.get(key) as string));
    const [min, max] = [amountIn(from), amountIn(to)];
    const isColumn = aimsOf(editor).some((aim) => isSameId(aim.id, id) && !aim.isScored);
    if (!id || isColumn) return setFault("Give the criterion a name that nothing under What matters has.");
    if (min === undefined || max === undefined || min >= max)
      return setFault("Write two numbers for the scale, the lower first.");
    setFault(undefined);
    editor.act(addingCriterion({ id, min, max, ...(guide && { guide }) }));
    event.currentTarget.reset();
  };
  const field = (name: string, label: string, more: { placeholder?: string; defaultValue?: string }): JSX.Element => (
    <div class="entry">
      <label>
        <span>{label}</span>
        <input name={name} {...more} />
      </label>
    </div>
  );
  return (
    <form class="item" onSubmit={add}>
      {field("id", "Criterion", { placeholder: "Such as Need" })}
      {field("min", "Lowest score", { defaultValue: "1" })}
      {field("max", "Highest score", { defaultValue: "5" })}
      {field("guide", "What to look for", { placeholder: "Optional" })}
      {fault && <small role="alert">{fault}</small>}
      <button>Add the criterion</button>
    </form>
  );
}

function Sheets(): JSX.Element {
  const session = useSession();
  const { setup, understood: instance, sheetNotes = [] } = session.state;
  const save = async (): Promise<void> => {
    const file =
      instance &&
      (await session.attempt("Saving the score sheet", () =>
        session.engine.ask("scoreSheetOf", instance, setup.criteria ?? []),
      ));
    if (file) download(`${session.keeper.stem}-scores.xlsx`, file);
  };
  const take = ({ currentTarget: input }: TargetedEvent<HTMLInputElement>): void => {
    const files = [...(input.files ?? [])];
    if (files.length > 0) void session.files.openScoreSheets(files).then(() => (input.value = ""));
  };
  return (
    <>
      <div class="item">
        <button disabled={!instance} onClick={save}>
          Save the score sheet
        </button>
        <label class="sheets">
          <span>Take filled sheets back</span>
          <input type="file" multiple onChange={take} />
        </label>
        <div role="status">
          {sheetNotes.map((note) => (
            <p class="note">{note}</p>
          ))}
        </div>
      </div>
      {progressOfSheets(setup, instance).map((sheet) => (
        <Returned key={sheet.reviewer} {...sheet} />
      ))}
    </>
  );
}

function Returned({ reviewer, complete, recused, missing, offScale }: SheetProgress): JSX.Element {
  const { act, instance } = useEditor();
  return (
    <div class="item" role="group" aria-label={`The sheet from ${reviewer}`}>
      <div class="row">
        <span>
          <strong>{reviewer}</strong>
          {instance && `: ${plural(complete, "project")} scored in full`}
        </span>
        <Remove
          what={`the sheet from ${reviewer}`}
          onRemove={() => act(({ setup }) => withoutReviewers(setup, [reviewer]))}
        />
      </div>
      {recused.length > 0 && <p class="note">Stood aside from: {firstOf(recused, MOST_NAMED)}.</p>}
      {missing.length > 0 && <p class="note">Missing: {firstOf(missing, MOST_NAMED)}.</p>}
      {offScale.map(({ at, project, criterion, score }) => (
        <div class="off-scale" key={`${at} ${criterion.id}`}>
          <Entry
            label={`Off the scale of ${scaleInWords(criterion)}: ${criterion.id} of ${project}`}
            value={score}
            parse={(text) => [amountIn(text) ?? NaN].find((typed) => isOnScale(criterion, typed))}
            advice={`Write a number from ${scaleInWords(criterion)}, or clear it.`}
            onCommit={(typed) => act(rescoring(at, criterion.id, typed))}
            onClear={() => act(rescoring(at, criterion.id, undefined))}
          />
        </div>
      ))}
    </div>
  );
}
