import type { JSX } from "preact";
import type { StepMethod } from "../../src/shared/protocol";
import { send } from "../host";

const METHODS: { id: StepMethod; title: string; explanation: string }[] = [
  { id: "rewrite", title: "Three stages", explanation: "One pass of the rewrite rules" },
  {
    id: "best",
    title: "Smallest result",
    explanation: "Also tries the dual rules, and prunes by meaning",
  },
];

export function MethodChoice({
  method,
  isStale,
}: {
  method: StepMethod;
  isStale: boolean;
}): JSX.Element {
  return (
    <div class="row toolbar methods" role="group" aria-label="Method">
      <span class="muted grow">Normalization to Δ2</span>
      {METHODS.map(({ id, title, explanation }) => (
        <button
          key={id}
          title={explanation}
          aria-pressed={id === method}
          disabled={isStale}
          onClick={() => id !== method && send({ type: "chooseMethod", method: id })}
        >
          {title}
        </button>
      ))}
    </div>
  );
}
