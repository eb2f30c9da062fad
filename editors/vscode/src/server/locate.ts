import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import * as vscode from "vscode";

const BINARY = process.platform === "win32" ? "ltls.exe" : "ltls";

/**
 * The server to run: the configured one, or else the bundled one, or else one on the PATH.
 * Throws a message for the user if there is none.
 */
export function locateServer(extension: vscode.Uri): string {
  // The manifest restricts this setting, so VS Code hides the value of an untrusted workspace.
  const configured = vscode.workspace.getConfiguration("ltl").get("serverPath", "").trim();
  const bundled = path.join(extension.fsPath, "dist", BINARY);
  const found = (configured ? meaningsOf(configured) : [bundled, ...onPath(BINARY)]).find(canRun);
  if (found !== undefined) return found;
  throw new Error(
    configured
      ? "ltl.serverPath does not name a program. Correct it, or clear it to use the bundled server."
      : "This copy of the LTL extension has no server. Install ltls on your PATH, or set ltl.serverPath.",
  );
}

function meaningsOf(configured: string): string[] {
  if (/^~[\\/]/.test(configured)) return [path.join(homedir(), configured.slice(2))];
  if (path.isAbsolute(configured)) return [configured];
  if (!/[\\/]/.test(configured)) return onPath(configured);
  // A user's own relative path would otherwise run a program out of any folder that they open.
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0] : undefined;
  return folder ? [path.join(folder.uri.fsPath, configured)] : [];
}

function onPath(name: string): string[] {
  const names = process.platform === "win32" ? [name, `${name}.exe`] : [name];
  const folders = (process.env.PATH ?? "")
    .split(path.delimiter)
    .filter((it) => path.isAbsolute(it));
  return folders.flatMap((folder) => names.map((file) => path.join(folder, file)));
}

function canRun(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
