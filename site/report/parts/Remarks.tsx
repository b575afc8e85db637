import type { JSX } from "preact";
import type { Remark } from "../../../core/instance/message.ts";

export function Remarks({ remarks, kind }: { remarks: Remark[]; kind?: "alert" }): JSX.Element {
  return (
    <>
      {remarks.map(({ label, text }) => (
        <p class={kind}>
          <strong>{label}.</strong> {text}
        </p>
      ))}
    </>
  );
}
