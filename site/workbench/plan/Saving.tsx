import { strFromU8 } from "fflate";
import type { JSX } from "preact";
import type { ReadOptions } from "../../../core/input/options.ts";
import { download } from "../../report/download.ts";
import { Section } from "../../report/parts/Section.tsx";
import { assetBytes } from "../assets.ts";
import { optionsWith } from "../changes.ts";
import { useSession } from "../context.ts";
import type { Engine } from "../engine/engine.ts";
import { bytesOf } from "../engine/reading.ts";
import type { OpenFile, Step } from "../state.ts";

interface Offer {
  title: string;
  text: string;
  name: string;
  /** Absent where only a search in this page can give it. */
  make?: () => Promise<string | Uint8Array>;
  /** The work can be taken up again from this file. */
  keepsWork?: boolean;
}

function offersOf(engine: Engine, source: OpenFile, { result, instance }: Step, options: ReadOptions): Offer[] {
  const stem = source.name.replace(/\.\w+$/, "");
  const offers: Offer[] = [
    {
      title: "Report",
      text: "One file to email. It opens in any browser, and here again.",
      name: `${stem}-report.html`,
      make: result && (() => engine.ask("reportHtml", strFromU8(assetBytes("report")), result)),
      keepsWork: true,
    },
    {
      title: "Decisions for Excel",
      text: "Each project's decision and its reason, beside your own columns.",
      name: "result.xlsx",
      make: result && (async () => (await engine.ask("spreadsheetsOf", result))["result.xlsx"]),
    },
    {
      title: "Workbook",
      text: "The projects with your budgets, rules and changes, to edit and solve again.",
      name: `${stem}-workbook.xlsx`,
      make: () => engine.ask("workbookOf", instance),
      keepsWork: true,
    },
    {
      title: "Setup",
      text: "How to read next month's export: open the two together, or put them side by side in the inbox.",
      name: `${source.name}.setup.json`,
      make: () => engine.ask("writeSetup", options),
      keepsWork: !source.isOurs,
    },
  ];
  const itself = { title: "The list itself", text: "The file that the setup belongs to.", name: source.name };
  return source.isOurs ? [...offers, { ...itself, make: () => bytesOf(source.file) }] : offers;
}

export function Saving({ step }: { step: Step }): JSX.Element | null {
  const session = useSession();
  const { source } = session.state;
  if (!source) return null;
  const options = optionsWith(step.options, step.changes, step.instance);
  const save = async ({ name, make, keepsWork }: Offer): Promise<void> => {
    const contents = make && (await session.attempt(`Saving ${name}`, make));
    if (contents === undefined) return;
    download(name, contents);
    if (keepsWork && session.state.options === step.options) session.set({ isUnsaved: false });
  };
  const namesRows =
    step.instance.projects.every(({ id }) => /^\d+$/.test(id)) &&
    !options.id &&
    (options.rules ?? options.interactions ?? options.scenarios);
  return (
    <Section id="saving" title="Save" note="The files go to your browser's downloads.">
      {(step.isQuick || !step.result) && (
        <p class="finding">
          {step.result
            ? "This plan came from a short search that kept close to the one before. The workbook and the setup get a full search, which may recommend another."
            : "This plan came from a report. To save a new report or the decisions, search again."}{" "}
          <button onClick={() => session.plans.searchAfresh()}>Search in full</button>
        </p>
      )}
      {namesRows && (
        <p class="banner">
          If these projects' ids are their row numbers, your rules hold only while the rows stay in this order. Choose
          an ID column under Set up before you use the setup on another export.
        </p>
      )}
      <ul class="options">
        {offersOf(session.engine, source, step, options).map((offer) => (
          <li>
            <h3>{offer.title}</h3>
            <p class="muted">{offer.text}</p>
            <button
              disabled={!offer.make}
              aria-label={`Save ${offer.name}`}
              title={offer.name}
              onClick={() => save(offer)}
            >
              Save
            </button>
          </li>
        ))}
      </ul>
    </Section>
  );
}
