import type { JSX } from "preact";
import type { Evidence, Example } from "../../src/shared/protocol";
import { Icon } from "../common/Icon";
import { classNames } from "../common/wording";
import { runOnAutomaton } from "../host";
import { Waveform } from "./Waveform";

export function ExamplesView({
  evidence,
  isStale,
}: {
  evidence: Evidence;
  isStale: boolean;
}): JSX.Element {
  const { atoms, satisfying, violating } = evidence;

  function section(example: Example | null, satisfies: boolean): JSX.Element {
    return (
      <section class={classNames("example", { satisfies })}>
        <div class="row">
          <strong class="row grow">
            <Icon name={satisfies ? "check" : "close"} />
            {satisfies ? "Satisfied by" : "Violated by"}
          </strong>
          {example && (
            <button
              class="secondary"
              disabled={isStale}
              onClick={() => runOnAutomaton(example.word)}
            >
              Step through on the DRW
            </button>
          )}
        </div>
        {example ? (
          <>
            <Waveform atoms={atoms} lasso={example} />
            <p class="formula muted">{example.word}</p>
          </>
        ) : (
          <p>No word: the formula is {satisfies ? "unsatisfiable" : "valid"}.</p>
        )}
      </section>
    );
  }

  return (
    <>
      {section(satisfying, true)}
      {section(violating, false)}
    </>
  );
}
