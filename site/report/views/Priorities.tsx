import type { JSX } from "preact";
import { usePage } from "../context.ts";
import { motionOf } from "../../../core/view/motion.ts";
import { Stakeholders } from "../sections/Stakeholders.tsx";
import { Weights } from "../sections/Weights.tsx";

export function Priorities(): JSX.Element {
  const motion = motionOf(usePage().data);
  return (
    <>
      {motion && <Stakeholders motion={motion} />}
      <Weights />
    </>
  );
}
