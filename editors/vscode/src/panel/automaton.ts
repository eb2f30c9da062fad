import * as vscode from "vscode";
import { layOut } from "../drawing/layout";
import { messageOf } from "../errors";
import type { Place, Server } from "../server/server";
import type { Automaton } from "../shared/messages";
import type { AutomatonKind } from "../shared/protocol";

/** The automaton of `place`, with a drawing if it is small enough for one. */
export async function fetchAutomaton(
  server: Server,
  place: Place,
  kind: AutomatonKind,
  token: vscode.CancellationToken,
): Promise<Automaton> {
  const options = { kind, format: "hoa", graph: true } as const;
  const {
    states,
    pairs,
    height = null,
    graph,
  } = await server.ask("ltl.emitAutomaton", place, options, token);
  if (!graph) throw new Error("this server is older than the extension; check ltl.serverPath");
  // An A1W's marks only repeat which states are accepting, and the page shows that on the states.
  if (kind === "a1w")
    for (const edge of graph.states.flatMap(({ edges }) => edges)) edge.infinite = [];
  const largest = vscode.workspace.getConfiguration("ltl.panel").get("largestDrawing", 0);
  const drawing =
    graph.truncated || graph.edgeCount > largest
      ? "too large to draw"
      : await layOut(graph, token).catch(messageOf);
  return { states, pairs, height, graph, drawing };
}
