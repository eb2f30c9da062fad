// Graphviz places circles and empty boxes, and the page fills them in. So the drawing takes the
// theme's fonts and colours, and no text of the user's passes through DOT or SVG source.

import type * as vscode from "vscode";
import { STATE_RADIUS, type Arrow, type Drawing, type Point } from "../shared/drawing";
import type { Graph } from "../shared/protocol";
import { runGraphviz } from "./graphviz";
import { LabelStack } from "./labels";

/** What a panel beside an editor has for the drawing, in pixels. */
const USUAL_ROOM = { width: 600, height: 320 };

/** Graphviz's `json0` output, as far as it is used. Its y axis points up. */
interface Placed {
  bb: string;
  objects: { name: string; pos?: string }[];
  edges: { id: string; pos: string; lp?: string }[];
}

/** Left to right, as automata are usually drawn, unless top down can be shown much larger. */
export async function layOut(graph: Graph, token: vscode.CancellationToken): Promise<Drawing> {
  const stacks = stackLabels(graph);
  const graphs = ["LR", "TB"].map((direction) => skeleton(stacks, direction));
  const outputs = await runGraphviz({ graphs, format: "json0" }, token);
  const scale = ({ width, height }: Drawing): number =>
    Math.min(1, USUAL_ROOM.width / width, USUAL_ROOM.height / height);
  return outputs
    .map((output) => read(graph, stacks, JSON.parse(output) as Placed))
    .reduce((across, down) => (scale(down) > 1.2 * scale(across) ? down : across));
}

function stackLabels(graph: Graph): LabelStack[] {
  return graph.states.flatMap(({ edges }, source) => {
    const stacks = new Map<number, LabelStack>();
    edges.forEach((edge, index) => {
      const stack = stacks.get(edge.target) ?? new LabelStack(source, edge.target);
      stack.add(index, edge);
      stacks.set(edge.target, stack);
    });
    return [...stacks.values()];
  });
}

function skeleton(stacks: LabelStack[], direction: string): string {
  const arrows = stacks.map(({ source, target, width, height }, index) => {
    const table = `table fixedsize="true" border="0" width="${width}" height="${height}"`;
    return `${source} -> ${target} [id=${index}, label=<<${table}><tr><td></td></tr></table>>]`;
  });
  // Graphviz lets the label of a loop hang over the next rank, so a strut widens the loop's own.
  const struts = stacks
    .filter(({ source, target }) => source === target)
    .map(({ source, width, height }) => {
      const size =
        direction === "LR" ? `width=${width / 72}, height=0` : `width=0, height=${height / 72}`;
      return `{ rank=same; ${source}; strut${source} [shape=box, ${size}] }`;
    });
  return `digraph {
    graph [rankdir=${direction}, nodesep=0.3, ranksep=0.15]
    node [shape=circle, fixedsize=true, label="", width=${(2 * STATE_RADIUS) / 72}]
    edge [arrowsize=0.7]
    entry [shape=point, width=0.01]
    entry -> 0 [id=entry]
    ${[...arrows, ...struts].join("\n")}
  }`;
}

function read(graph: Graph, stacks: LabelStack[], placed: Placed): Drawing {
  const [, , width = 0, height = 0] = placed.bb.split(",").map(Number);
  const point = (text = ""): Point => {
    const [x = 0, y = 0] = text.split(",").map(Number);
    return { x, y: height - y };
  };
  const nodes = new Map(placed.objects.map(({ name, pos }) => [name, pos]));
  const edges = new Map(placed.edges.map((edge) => [edge.id, edge]));
  // A spline is written `e,TIP START CONTROL CONTROL END …`.
  const arrowOf = (id: string): Arrow =>
    arrow((edges.get(id)?.pos ?? "").slice(2).split(" ").map(point));

  const states = graph.states.map((_, state) => point(nodes.get(`${state}`)));
  const bundles = stacks.map((stack, index) => ({
    ...arrowOf(`${index}`),
    source: stack.source,
    target: stack.target,
    labels: stack.placeAt(point(edges.get(`${index}`)?.lp)),
  }));
  return { width, height, entry: arrowOf("entry"), states, bundles };
}

function arrow([tip, start, ...curve]: Point[]): Arrow {
  const end = curve.at(-1);
  if (!tip || !start || !end) throw new Error("Graphviz left an edge out");
  const at = ({ x, y }: Point): string => `${x.toFixed(1)},${y.toFixed(1)}`;
  const barb = (side: number): Point => ({
    x: end.x + side * (tip.y - end.y),
    y: end.y - side * (tip.x - end.x),
  });
  return {
    line: `M${at(start)}C${curve.map(at).join(" ")}`,
    head: `M${at(tip)}L${at(barb(0.38))} ${at(barb(-0.38))}Z`,
  };
}
