import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Automaton } from "../../src/shared/messages";
import type { AutomatonKind } from "../../src/shared/protocol";
import { IconButton } from "../common/Icon";
import { counted } from "../common/wording";
import { send } from "../host";
import { Diagram } from "./Diagram";
import type { Highlight } from "./highlight";
import { Table } from "./Table";

interface Props {
  automaton: Automaton;
  kind: AutomatonKind;
  /** Stands after the numbers of states and edges. */
  measure: string;
  highlight: Highlight;
  pair: number | null;
  isStale: boolean;
}

/** An automaton as a drawing or a table, under its toolbar. */
export function Figure({ automaton, kind, measure, highlight, pair, isStale }: Props): JSX.Element {
  const { graph, drawing, states } = automaton;
  const [prefersTable, setPrefersTable] = useState(false);
  const hasDrawing = typeof drawing !== "string";
  const sizes = [counted(states, "state"), counted(graph.edgeCount, "edge"), measure];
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
          onClick={() => send({ type: "export", kind, to: "clipboard" })}
        />
        <IconButton
          icon="save"
          label="Save as…"
          disabled={isStale}
          onClick={() => send({ type: "export", kind, to: "file" })}
        />
      </div>
      {hasDrawing && !prefersTable ? (
        <Diagram graph={graph} drawing={drawing} highlight={highlight} pair={pair} />
      ) : (
        <Table graph={graph} hasMarks={kind === "drw"} highlight={highlight} />
      )}
    </>
  );
}
