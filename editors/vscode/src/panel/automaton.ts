import * as vscode from "vscode";
import { layOut } from "../drawing/layout";
import { messageOf } from "../errors";
import type { Place, Server } from "../server/server";
import type { Automaton } from "../shared/messages";

/** The automaton of `place`, with a drawing if it is small enough for one. */
export async function fetchAutomaton(
  server: Server,
  place: Place,
  token: vscode.CancellationToken,
): Promise<Automaton> {
  const options = { format: "hoa", graph: true } as const;
  const { states, pairs, graph } = await server.ask("ltl.emitAutomaton", place, options, token);
  if (!graph) throw new Error("this server is older than the extension; check ltl.serverPath");
  const largest = vscode.workspace.getConfiguration("ltl.panel").get("largestDrawing", 0);
  const drawing =
    graph.truncated || graph.edgeCount > largest
      ? "too large to draw"
      : await layOut(graph, token).catch(messageOf);
  return { states, pairs, graph, drawing };
}
