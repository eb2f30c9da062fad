import type { JSX } from "preact";
import type { Outcomes } from "../../src/shared/messages";
import type { Standing } from "../../src/shared/protocol";
import { Prose } from "../common/Prose";
import { sentence } from "../common/wording";
import { colourOf } from "./ClassBadge";

/** Says which mark of the hierarchy is the written class, and which the exact one. */
export function ClassKey({
  written,
  outcome,
}: {
  written: Standing;
  outcome: Outcomes["evidence"];
}): JSX.Element {
  const evidence = outcome && "value" in outcome ? outcome.value : null;
  const exact = evidence?.exact;
  const problem = outcome && "failure" in outcome ? outcome.failure : evidence?.exactProblem;
  return (
    <>
      <ul class="key">
        <li class={colourOf(written)}>
          <svg viewBox="0 0 24 18" aria-hidden="true">
            <rect class="filled" x={1} y={3} width={22} height={12} rx={6} />
          </svg>
          <span>
            Written in <strong>{written.label}</strong>
          </span>
        </li>
        {exact && (
          <li>
            <svg viewBox="0 0 24 18" aria-hidden="true">
              <rect class="ring" x={1} y={3} width={22} height={12} rx={6} />
            </svg>
            <span>
              Exactly <strong>{exact.label}</strong>, and {exact.liveness ? "" : "not "}liveness
            </span>
          </li>
        )}
      </ul>
      <p class="muted">
        Each class contains those below it.{" "}
        {exact?.lower && "The property is simpler than the way it is written."}
        {problem && <Prose text={sentence(`the exact class is not known: ${problem}`)} />}
      </p>
    </>
  );
}
