import type { JSX } from "preact";
import type { PreviewColumn } from "../../../core/input/preview.ts";
import { capitalised } from "../../report/format.ts";
import { Choice } from "../controls/Choice.tsx";
import { useEditor } from "./editor.ts";
import { titleOf } from "./flags.ts";
import { type Role, ROLES, rolesOf, withoutRole, withRole } from "./roles.ts";

const IN_PAGE_WORDS: Record<string, string> = { resource: "Cost", objective: "Matters", id: "ID" };

/** Says what a column is, above it. Where it is several things, this is the first, and the panels show the others. */
export function RoleChoice({ column }: { column: PreviewColumn }): JSX.Element {
  const editor = useEditor();
  const { options, edit, drafts, setDrafts } = editor;
  const otherDrafts = drafts.filter((each) => each.flag !== "where" || each.column.letter !== column.letter);
  const [role = otherDrafts.length < drafts.length ? "where" : undefined] = rolesOf(editor, column);
  const pick = (picked: Role | undefined): void => {
    const isGiven = role !== undefined && rolesOf(editor, column).includes(role);
    const without = isGiven ? withoutRole(editor, column, role) : options;
    setDrafts(picked === "where" ? [...otherDrafts, { flag: picked, column }] : otherDrafts);
    edit(picked && picked !== "where" ? withRole({ ...editor, options: without }, column, picked) : without);
  };
  // The file's own titles and rows give roles too, which cannot be taken away here.
  const [found] = role ? [] : column.roles;
  const unsaid = found ? (IN_PAGE_WORDS[found] ?? capitalised(found)) : "Not used";
  const isTaken = role !== undefined || (found !== undefined && found !== "group");
  return (
    <span
      class={["role", isTaken && "taken", (role ? ROLES[role] : unsaid).length > 8 && "long"].filter(Boolean).join(" ")}
    >
      <Choice<Role | undefined>
        label={`Meaning of ${titleOf({ name: "", column })}`}
        isBare
        choices={[[undefined, unsaid], ...(Object.entries(ROLES) as [Role, string][])]}
        value={role}
        onPick={pick}
      />
    </span>
  );
}
