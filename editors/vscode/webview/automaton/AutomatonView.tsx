import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Automaton, Outcomes } from "../../src/shared/messages";
import type { Run } from "../../src/shared/protocol";
import { IconButton } from "../common/Icon";
import { counted } from "../common/wording";
import { send, useWord } from "../host";
import { Stepper } from "../word/Stepper";
import { WordEditor } from "../word/WordEditor";
import { Diagram } from "./Diagram";
import { highlightOf } from "./highlight";
import { Legend } from "./Legend";
import { Table } from "./Table";

interface Props {
  automaton: Automaton;
  fingerprint: string;
  /** Of the latest word. It may be for the next formula, whose automaton is not drawn yet. */
  outcome: Outcomes["run"];
  isStale: boolean;
}

export function AutomatonView({ automaton, fingerprint, outcome, isStale }: Props): JSX.Element {
  const { graph, drawing, states, pairs } = automaton;
  const [word, setWord] = useWord();
  const [prefersTable, setPrefersTable] = useState(false);
  const [pair, setPair] = useState<number | null>(null);
  const [stepped, setStepped] = useState<{ run: Run; position: number | null }>();
  const [kept, setKept] = useState<Outcomes["run"]>(null);
  if (outcome?.fingerprint === fingerprint && outcome !== kept) setKept(outcome);

  const latest = word.trim() && kept?.fingerprint === fingerprint ? kept : null;
  const answer = latest && "value" in latest ? latest.value.answer : null;
  const run = answer && "steps" in answer ? answer : null;
  const position = stepped?.run === run ? stepped.position : null;
  const highlight = highlightOf(run, position);
  const hasDrawing = typeof drawing !== "string";
  const sizes = [
    counted(states, "state"),
    counted(graph.edgeCount, "edge"),
    counted(pairs, "Rabin pair"),
  ];

  return (
    <>
      <div class="row toolbar">
        <span class="summary muted grow">
          {[...sizes, ...(hasDrawing ? [] : [drawing])].join(" · ")}
        </span>
        {hasDrawing && (
          <IconButton
            icon="table"
            label="Show as a table"
            isOn={prefersTable}
            onClick={() => setPrefersTable(!prefersTable)}
          />
        )}
        <IconButton
          icon="copy"
          label="Copy as…"
          disabled={isStale}
          onClick={() => send({ type: "export", to: "clipboard" })}
        />
        <IconButton
          icon="save"
          label="Save as…"
          disabled={isStale}
          onClick={() => send({ type: "export", to: "file" })}
        />
      </div>
      {hasDrawing && !prefersTable ? (
        <Diagram graph={graph} drawing={drawing} highlight={highlight} pair={pair} />
      ) : (
        <Table graph={graph} highlight={highlight} />
      )}
      <Legend
        graph={graph}
        pairs={pairs}
        satisfied={run?.acceptingPair ?? null}
        onPoint={setPair}
      />
      <section class="word">
        <WordEditor
          atoms={graph.atoms}
          word={word}
          outcome={latest}
          letter={position === null ? null : (run?.steps[position]?.letter ?? null)}
          isStale={isStale}
          onChange={setWord}
        >
          {run && (
            <Stepper
              graph={graph}
              run={run}
              position={position}
              onMove={(to) => setStepped({ run, position: to })}
            />
          )}
        </WordEditor>
      </section>
    </>
  );
}
