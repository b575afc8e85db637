import type { JSX } from "preact";
import { renderToString } from "preact-render-to-string";
import { formatAmount } from "../../core/instance/amounts.ts";
import type { Feedback, Round } from "../../core/view/feedback.ts";
import { FEEDBACK_MARK } from "./mark.ts";

/** It has no script and no data, and loads nothing. */
const HEAD = `<meta charset="utf-8">${FEEDBACK_MARK}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
@page { margin: 18mm; }
body { max-width: 42rem; margin: 2rem auto; padding: 0 1rem; font: 11pt/1.45 system-ui, sans-serif; color: #17202e; overflow-wrap: anywhere; }
h1 { margin: 0.2rem 0; font-size: 1.6rem; line-height: 1.2; }
h2 { margin: 1.3rem 0 0.3rem; font-size: 1.05rem; }
p { margin: 0.3rem 0; }
.muted { color: #556072; }
.decision { margin: 1.2rem 0; padding: 0.2rem 1rem 0.6rem; border-left: 4px solid #556072; }
.decision.funded { border-color: #08705f; }
.decision h2 { margin-top: 0.4rem; font-size: 1.3rem; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 0.25rem 0; border-bottom: 1px solid #e1e5eb; text-align: right; }
th:first-child { text-align: left; }
tbody th { font-weight: 400; }
tfoot td { font-weight: 700; }
@media print { body { margin: 0; } }
</style>`;

/** One applicant's page, as a whole file. */
export function letterOf(round: Round, feedback: Feedback): string {
  const title = renderToString(<title>{`${feedback.name} · ${round.title}`}</title>);
  const body = renderToString(<Letter round={round} feedback={feedback} />);
  return `<!doctype html>\n<html lang="en"><head>${HEAD}${title}</head><body>${body}</body></html>\n`;
}

function Letter({ round, feedback }: { round: Round; feedback: Feedback }): JSX.Element {
  const { reference, name, decision, isFunded, reason, amount, rank, reservePlace, partAward } = feedback;
  const particulars = [
    reference !== undefined && reference !== name && `Reference: ${reference}`,
    amount && `${isFunded ? "Awarded" : "Requested"}: ${amount}`,
  ];
  return (
    <main>
      <p class="muted">{round.title}</p>
      <h1>{name}</h1>
      <p class="muted">{particulars.filter(Boolean).join(" · ")}</p>
      <section class={isFunded ? "decision funded" : "decision"}>
        <h2>{decision}</h2>
        <p>{reason}</p>
        {reservePlace !== undefined && <p>It is number {formatAmount(reservePlace)} on the reserve list.</p>}
        {partAward && <p>A part award of {partAward} could be offered.</p>}
      </section>
      {rank && <Scores round={round} feedback={feedback} rank={rank} />}
      <h2>The line</h2>
      <p>{round.line}</p>
      <h2>How projects were chosen</h2>
      <p>{round.method}</p>
    </main>
  );
}

function Scores(props: { round: Round; feedback: Feedback; rank: NonNullable<Feedback["rank"]> }): JSX.Element {
  const { round, feedback, rank } = props;
  return (
    <>
      <h2>
        Ranked {formatAmount(rank.place)} of {formatAmount(rank.of)}
      </h2>
      <table>
        <thead>
          <tr>
            <th scope="col">Criterion</th>
            <th scope="col">Weight</th>
            <th scope="col">Score</th>
          </tr>
        </thead>
        <tbody>
          {feedback.scores.map(({ criterion, weight, score }) => (
            <tr>
              <th scope="row">{criterion}</th>
              <td>{weight}</td>
              <td>{score}</td>
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row">{round.markTitle}</th>
            <td colSpan={2}>{rank.mark}</td>
          </tr>
        </tfoot>
      </table>
      <p class="muted">{feedback.remarks.join(" ")}</p>
    </>
  );
}
