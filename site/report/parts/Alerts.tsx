import type { JSX } from "preact";
import type { Remark } from "../../../core/instance/message.ts";

export function Alerts({ alerts }: { alerts: Remark[] }): JSX.Element {
  return (
    <>
      {alerts.map(({ label, text }) => (
        <p class="alert">
          <strong>{label}.</strong> {text}
        </p>
      ))}
    </>
  );
}
