import type { JSX, TargetedEvent } from "preact";
import { useEffect, useState } from "preact/hooks";
import { download } from "../../report/download.ts";
import { TopBar } from "../../report/parts/Masthead.tsx";
import { Section } from "../../report/parts/Section.tsx";
import { assetBytes, EXAMPLES } from "../assets.ts";
import { useSession } from "../context.ts";
import { Dock } from "../controls/Dock.tsx";
import { Stages } from "../controls/Stages.tsx";

export function StartScreen(): JSX.Element {
  const session = useSession();
  const [typed, setTyped] = useState("");
  const openCells = (text: string): void => void session.files.open([new File([text], "pasted-cells.tsv")], true);
  useEffect(() => {
    const paste = (event: ClipboardEvent): void => {
      const [text, files] = [event.clipboardData?.getData("text/plain"), [...(event.clipboardData?.files ?? [])]];
      // A spreadsheet also puts a picture of its cells on the clipboard, so text comes first.
      if (text?.trim().includes("\n")) openCells(text);
      else if (files.length > 0) void session.files.open(files);
      else return;
      event.preventDefault();
    };
    addEventListener("paste", paste);
    return () => removeEventListener("paste", paste);
  }, []);
  const choose = ({ currentTarget: input }: TargetedEvent<HTMLInputElement>): void => {
    const files = [...(input.files ?? [])];
    if (files.length > 0) void session.files.open(files).then(() => (input.value = ""));
  };
  return (
    <>
      <TopBar>
        <Stages />
      </TopBar>
      <main>
        <h1 class="verdict">Choose which projects to fund</h1>
        <p class="lead">
          Bring your list of projects, with what each costs and what it is worth. Outrank finds the plan that makes the
          most of your budget, and lets you try changes to it.
        </p>
        <p class="privacy">
          <strong>Your file never leaves this computer.</strong> All the work is done in this page, which cannot connect
          to anything and works offline.
        </p>
        <div class="halves">
          <label class="card target">
            <strong>Drop a file here, or choose one</strong>
            <span class="muted">
              Excel, CSV, OpenDocument, Pabulib or JSON, as it is. An earlier report or result opens too, and a saved
              setup may come with its spreadsheet.
            </span>
            <input type="file" multiple onChange={choose} />
          </label>
          <Section id="paste" title="Or paste cells" note="Copy them in your spreadsheet, with the row of titles.">
            <textarea
              aria-label="Paste cells here"
              placeholder="Paste here"
              rows={3}
              value={typed}
              onInput={(event) => setTyped(event.currentTarget.value)}
            />
            {typed.trim() && <button onClick={() => openCells(typed)}>Use these cells</button>}
          </Section>
        </div>
        <Section id="examples" title="Or try an example">
          <ul class="options">
            {EXAMPLES.map(({ file, title, text }) => (
              <li>
                <h3>{title}</h3>
                <p class="muted">{text}</p>
                <button
                  aria-label={`Open: ${title}`}
                  onClick={() => session.files.open([new File([assetBytes(file)], file)], true)}
                >
                  Open
                </button>
              </li>
            ))}
          </ul>
          <p class="muted">
            No list yet?{" "}
            <button class="link" onClick={() => download("outrank-starter.xlsx", assetBytes("starter.xlsx"))}>
              Save the starter workbook
            </button>
            , which explains each sheet.
          </p>
        </Section>
        <Dock />
      </main>
    </>
  );
}
