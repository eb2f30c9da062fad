import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

/** The panel's HTML. It may run its one script, and load nothing but its style and icon font. */
export function page(webview: vscode.Webview, folder: vscode.Uri): string {
  const link = (name: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const nonce = randomUUID();
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    `font-src ${webview.cspSource}`,
  ];
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>LTL</title>
    <link rel="stylesheet" href="${link("panel.css")}">
  </head>
  <body>
    <div id="panel"></div>
    <script nonce="${nonce}" src="${link("panel.js")}"></script>
  </body>
</html>`;
}
