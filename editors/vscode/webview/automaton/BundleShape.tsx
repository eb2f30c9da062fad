import type { JSX } from "preact";
import {
  LINE_HEIGHT,
  MARK_SIZE,
  type Arrow,
  type Bundle,
  type Label,
} from "../../src/shared/drawing";
import type { Edge } from "../../src/shared/protocol";
import { classNames, together } from "../common/wording";
import { edgeId, type Highlight } from "./highlight";
import { markName, MarkShape, marksOf } from "./Mark";
import { tipFor, type Tip } from "./Tooltip";

interface Props {
  bundle: Bundle;
  /** All those of the bundle's source. */
  edges: Edge[];
  highlight: Highlight;
  pair: number | null;
  onTip: (tip: Tip | null) => void;
}

export function BundleShape({ bundle, edges, highlight, pair, onTip }: Props): JSX.Element {
  const { source, targets } = bundle;
  const members = bundle.labels.flatMap((label) => {
    const edge = edges[label.edge];
    return edge ? { label, edge, id: edgeId(source, label.edge) } : [];
  });
  const flags = (some: typeof members): Record<string, boolean> => ({
    "is-strong": some.some(({ id }) => highlight.strong.has(id)),
    "is-faint": some.some(({ id }) => highlight.faint.has(id)),
    "is-dimmed":
      pair !== null && !some.some(({ edge }) => marksOf(edge).some((mark) => mark.pair === pair)),
  });
  return (
    <g class="bundle">
      <g class={classNames("arrow", flags(members))}>
        <path class="reach" d={bundle.line} />
        <ArrowShape arrow={bundle} />
      </g>
      {members.map((member) => (
        <g
          key={member.id}
          id={member.id}
          class={classNames("edge", flags([member]))}
          onPointerEnter={(event) =>
            onTip(tipFor(event, `From ${source} to ${together(targets)} on`, member.edge.label))
          }
          onPointerLeave={() => onTip(null)}
        >
          <LabelShape label={member.label} edge={member.edge} />
        </g>
      ))}
    </g>
  );
}

export function ArrowShape({ arrow }: { arrow: Arrow }): JSX.Element {
  return (
    <>
      <path class="line" d={arrow.line} />
      <path class="head" d={arrow.head} />
    </>
  );
}

function LabelShape({ label, edge }: { label: Label; edge: Edge }): JSX.Element {
  const { lines, textAt, marksAt, divider } = label;
  return (
    <>
      {divider && <path class="divider" d={divider} />}
      {lines.map((line, index) => (
        <text
          key={index}
          class="label"
          x={textAt.x}
          y={textAt.y + (index - (lines.length - 1) / 2) * LINE_HEIGHT}
        >
          {line}
        </text>
      ))}
      {marksOf(edge).map((mark, index) => (
        <MarkShape
          key={markName(mark)}
          mark={mark}
          x={marksAt.x + index * MARK_SIZE}
          y={marksAt.y}
        />
      ))}
    </>
  );
}
