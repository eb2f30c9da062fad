import type { JSX } from "preact";
import type { Outcome } from "../../src/shared/messages";
import { send } from "../host";
import { Notice } from "./Notice";
import { Prose } from "./Prose";
import { classNames, sentence } from "./wording";

interface Props<T> {
  outcome: Outcome<T> | null;
  /** Of the formula in the header. */
  fingerprint: string;
  isStale: boolean;
  isBusy: boolean;
  children: (value: T, fingerprint: string) => JSX.Element;
}

/** Shows a result once it is there. Until then the one before it fades, so that nothing flickers. */
export function Awaited<T>({
  outcome,
  fingerprint,
  isStale,
  isBusy,
  children,
}: Props<T>): JSX.Element {
  const isCurrent = outcome?.fingerprint === fingerprint;
  if (!isCurrent && isStale && !isBusy) {
    return <Notice icon="history">There is no earlier result to show here.</Notice>;
  }
  if (outcome && "value" in outcome) {
    return (
      <div class={classNames("result", { "is-outdated": !isCurrent })} inert={!isCurrent}>
        {children(outcome.value, outcome.fingerprint)}
      </div>
    );
  }
  if (!outcome || !isCurrent) return <div class="result" />;
  return (
    <Notice icon="circle-slash">
      <Prose text={sentence(outcome.failure)} />
      {outcome.failure.includes("ltl.limits") && (
        <button class="secondary" onClick={() => send({ type: "openSettings" })}>
          Open Settings
        </button>
      )}
    </Notice>
  );
}
