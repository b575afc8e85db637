import type { JSX } from "preact";
import type { PreviewColumn } from "../../../core/input/preview-columns.ts";
import { capitalised } from "../../../core/instance/message.ts";
import { titleOf } from "../changes/columns.ts";
import { casting, type Role, ROLES, rolesOf, titleOfRole } from "../changes/roles.ts";
import { Choice } from "../controls/Choice.tsx";
import { useEditor } from "./editor.ts";

const IN_PAGE_WORDS: Record<string, string> = {
  resource: "Cost",
  recurring: "Running cost",
  objective: "Matters",
  id: "ID",
};

/** Says what a column is, above it. Where it is several things, this is the first, and the panels show the others. */
export function RoleChoice({ column }: { column: PreviewColumn }): JSX.Element {
  const editor = useEditor();
  const role = rolesOf(editor, column).at(0);
  // The file's own titles and rows give roles too, which cannot be taken away here.
  const [found] = role ? [] : column.roles;
  const unsaid = found ? (IN_PAGE_WORDS[found] ?? capitalised(found)) : "Not used";
  const isTaken = role !== undefined || (found !== undefined && found !== "group");
  return (
    <span
      class={["role", isTaken && "taken", (role ? titleOfRole(role) : unsaid).length > 8 && "long"]
        .filter(Boolean)
        .join(" ")}
    >
      <Choice<Role | undefined>
        label={`Meaning of ${titleOf(column)}`}
        isBare
        choices={[[undefined, unsaid], ...ROLES.map((each) => [each, titleOfRole(each)] as const)]}
        value={role}
        onPick={(picked) => editor.act(casting(column, picked))}
      />
    </span>
  );
}
