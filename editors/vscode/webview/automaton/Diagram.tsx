import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { STATE_RADIUS, type Drawing } from "../../src/shared/drawing";
import type { Graph } from "../../src/shared/protocol";
import { IconButton } from "../common/Icon";
import { classNames, spelledOut } from "../common/wording";
import { ArrowShape, BundleShape } from "./BundleShape";
import type { Highlight } from "./highlight";
import { PanZoom } from "./panZoom";
import { tipFor, Tooltip, type Tip } from "./Tooltip";

interface Props {
  graph: Graph;
  drawing: Drawing;
  highlight: Highlight;
  /** The pair that is pointed at in the legend. */
  pair: number | null;
}

export function Diagram({ graph, drawing, highlight, pair }: Props): JSX.Element {
  const frame = useRef<SVGSVGElement>(null);
  const content = useRef<SVGGElement>(null);
  const panZoom = useRef<PanZoom>(null);
  const [tip, setTip] = useState<Tip | null>(null);

  useLayoutEffect(() => {
    if (frame.current && content.current)
      panZoom.current = new PanZoom(frame.current, content.current, drawing);
    setTip(null);
    return () => panZoom.current?.dispose();
  }, [drawing]);

  useEffect(() => {
    const current = highlight.state === null ? undefined : drawing.states[highlight.state];
    if (current) panZoom.current?.reveal(current);
  }, [drawing, highlight.state]);

  const states = drawing.states.map((at, state) => {
    const formula = graph.states[state]?.formula ?? "";
    const isAccepting = graph.states[state]?.accepting ?? false;
    const title = `State ${state}${isAccepting ? " is accepting, and" : ""} accepts`;
    const explain = (event: Event): void => setTip(tipFor(event, title, formula));
    return (
      <g
        key={state}
        id={`s${state}`}
        class={classNames("state", { "is-current": highlight.state === state })}
        transform={`translate(${at.x} ${at.y})`}
        role="img"
        aria-label={`${title} ${spelledOut(formula)}`}
        tabindex={0}
        onPointerEnter={explain}
        onPointerLeave={() => setTip(null)}
        onFocus={(event) => {
          panZoom.current?.reveal(at);
          explain(event);
        }}
        onBlur={() => setTip(null)}
      >
        <circle r={STATE_RADIUS} />
        {isAccepting && <circle class="accepting" r={STATE_RADIUS - 3.5} />}
        <text>{state}</text>
      </g>
    );
  });

  return (
    <div class="diagram" onWheel={() => setTip(null)}>
      <svg
        ref={frame}
        role="group"
        aria-label="The automaton. Arrow keys pan, plus and minus zoom, and 0 fits it."
        tabindex={0}
        onKeyDown={(event) => {
          setTip(null);
          panZoom.current?.handleKey(event);
        }}
      >
        <g ref={content}>
          {drawing.entries.map((entry, index) => (
            <g key={`entry${index}`} class="arrow entry">
              <ArrowShape arrow={entry} />
            </g>
          ))}
          {drawing.bundles.map((bundle, index) => (
            <BundleShape
              key={index}
              bundle={bundle}
              edges={graph.states[bundle.source]?.edges ?? []}
              highlight={highlight}
              pair={pair}
              onTip={setTip}
            />
          ))}
          {states}
        </g>
      </svg>
      <div class="zoom">
        <IconButton icon="zoom-in" label="Zoom in" onClick={() => panZoom.current?.zoom(1)} />
        <IconButton icon="zoom-out" label="Zoom out" onClick={() => panZoom.current?.zoom(-1)} />
        <IconButton icon="screen-full" label="Fit" onClick={() => panZoom.current?.fit()} />
      </div>
      {tip && <Tooltip tip={tip} />}
    </div>
  );
}
