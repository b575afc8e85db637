import type { JSX } from "preact";
import { usePage } from "../context.ts";
import { motionOf } from "../../../core/view/motion.ts";
import { Stakeholders } from "../sections/Stakeholders.tsx";
import { Swing } from "../sections/Swing.tsx";
import { Weights } from "../sections/Weights.tsx";

export function Priorities(): JSX.Element {
  const { data } = usePage();
  const motion = motionOf(data);
  return (
    <>
      {motion && <Stakeholders motion={motion} />}
      {/* Down a ranked list, the weights are those of the published scheme. */}
      {!data.merit && [<Swing />, <Weights />]}
    </>
  );
}
