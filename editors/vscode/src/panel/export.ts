import * as vscode from "vscode";
import { runGraphviz } from "../drawing/graphviz";
import type { Place, Server } from "../server/server";
import type { AutomatonKind } from "../shared/protocol";

const FORMATS = [
  { label: "HOA", id: "hoa", description: "for Spot, Owl and other automata tools" },
  { label: "DOT", id: "dot", description: "for Graphviz" },
  { label: "SVG", id: "svg", description: "a picture, black on white" },
] as const;

type Format = (typeof FORMATS)[number];

/** Asks for a format, then copies or saves the automaton of `place` in it. */
export async function exportAutomaton(
  server: Server,
  place: Place,
  kind: AutomatonKind,
  name: string,
  to: "clipboard" | "file",
): Promise<void> {
  const placeHolder = `${to === "file" ? "Save" : "Copy"} the automaton as`;
  const format = await vscode.window.showQuickPick(FORMATS, { placeHolder });
  if (!format) return;
  const text = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: `Writing ${format.label}` },
    (_, token) => render(server, place, kind, format, token),
  );
  if (to === "clipboard") {
    await vscode.env.clipboard.writeText(text);
    vscode.window.setStatusBarMessage(`Copied the automaton as ${format.label}`, 4000);
    return;
  }
  const { isUntitled, uri } = place.document;
  const folder = isUntitled
    ? vscode.workspace.workspaceFolders?.[0]?.uri
    : vscode.Uri.joinPath(uri, "..");
  const file = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, `${name}.${format.id}`),
    filters: { [format.label]: [format.id] },
  });
  if (file) await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(text));
}

async function render(
  server: Server,
  place: Place,
  kind: AutomatonKind,
  { id }: Format,
  token: vscode.CancellationToken,
): Promise<string> {
  const format = id === "hoa" ? "hoa" : "dot";
  const { text } = await server.ask("ltl.emitAutomaton", place, { kind, format }, token);
  return id === "svg"
    ? (await runGraphviz({ graphs: [text], format: "svg" }, token)).join("")
    : text;
}
