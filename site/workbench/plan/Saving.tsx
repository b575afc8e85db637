import { strFromU8 } from "fflate";
import type { JSX } from "preact";
import { PLAN_FILE_ENDING } from "../../../core/input/plan-file.ts";
import { canPublish, handOver } from "../../account/handover.ts";
import { usePage } from "../../report/context.ts";
import { download } from "../../report/download.ts";
import { Section } from "../../report/parts/Section.tsx";
import { assetBytes } from "../assets.ts";
import { useSession } from "../context.ts";
import type { Session } from "../session.ts";
import type { Question, Step } from "../state.ts";

interface Offer {
  title: string;
  text: string;
  name: string;
  make: () => Promise<string | Uint8Array | undefined>;
}

function offersOf(
  { engine, keeper, framing }: Session,
  { source, setup }: Question,
  { result, instance }: Step,
): Offer[] {
  const { stem } = keeper;
  const offers: Offer[] = [
    {
      title: "Plan file",
      text: "All of your work, with the whole of your own file. It opens here again, and runs on the command line.",
      name: stem + PLAN_FILE_ENDING,
      make: () => keeper.fileToDownload(),
    },
    {
      title: "Report",
      text: "One file to email. It opens in any browser, and has none of your file's other sheets.",
      name: `${stem}-report.html`,
      make: () => engine.ask("reportHtml", strFromU8(assetBytes("report")), result),
    },
    {
      title: "Slides",
      text: "For the board, in PowerPoint, with charts that you can edit.",
      name: `${stem}-slides.pptx`,
      make: () => engine.ask("slidesOf", result),
    },
    {
      title: "Feedback",
      text: "A page for each applicant, which names no other and no reviewer, and a sheet for a mail merge.",
      name: `${stem}-feedback.zip`,
      make: () => engine.ask("feedbackZipOf", result),
    },
    {
      title: "Decisions for Excel",
      text: "Each project's decision and its reason, beside your own columns.",
      name: `${stem}-result.xlsx`,
      make: async () => (await engine.ask("spreadsheetsOf", result))["result.xlsx"],
    },
    {
      title: "Workbook",
      text: "The question without its answer: projects, budgets, rules and overrides, to edit and solve afresh.",
      name: `${stem}-workbook.xlsx`,
      make: () => engine.ask("workbookOf", instance, result.log),
    },
    {
      title: "Setup",
      text: "How to read an export like this one, for the command line or the inbox.",
      name: `${source.name}.setup.json`,
      make: () => engine.ask("writeSetup", setup, framing.columns),
    },
  ];
  const itself = { title: "The list itself", text: "The file that the setup belongs to.", name: source.name };
  return source.isOurs ? [...offers, { ...itself, make: () => Promise.resolve(source.bytes) }] : offers;
}

export function Saving({ step }: { step: Step }): JSX.Element | null {
  const session = useSession();
  const { question, instance } = step;
  if (!question) return null;
  const { rules, interactions, scenarios } = question.setup;
  const save = async ({ name, make }: Offer): Promise<void> => {
    const contents = await session.attempt(`Saving ${name}`, make);
    if (contents !== undefined) download(name, contents);
  };
  return (
    <Section id="saving" title="Save" note="Each goes to your browser's downloads, as the plan is on the screen now.">
      {instance.rowIds && (rules ?? interactions ?? scenarios) && (
        <p class="banner">
          Projects without an id go by their row numbers, so the setup's rules hold only while the rows stay in this
          order. Drop the next export on this page, which matches the rows, or choose an ID column under Set up.
        </p>
      )}
      <ul class="options">
        {offersOf(session, question, step).map((offer) => (
          <li>
            <h3>{offer.title}</h3>
            <p class="muted">{offer.text}</p>
            <button
              aria-label={`Save ${offer.name}`}
              title={offer.name}
              disabled={Boolean(session.state.busy)}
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

/** On a site with sign-in: hands the plan file to the page that publishes it. */
export function Publish(): JSX.Element | null {
  const session = useSession();
  const { plan } = usePage();
  if (!canPublish()) return null;
  const { keeper } = session;
  const publish = (): unknown =>
    session.attempt("Publishing", () => handOver(keeper.stem + PLAN_FILE_ENDING, () => keeper.fileToDownload()));
  return (
    <button disabled={plan.index > 0 || Boolean(session.state.busy)} onClick={publish}>
      Publish
    </button>
  );
}
