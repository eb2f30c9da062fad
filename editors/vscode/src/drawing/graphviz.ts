import path from "node:path";
import { Worker } from "node:worker_threads";
import * as vscode from "vscode";

export interface Job {
  /** In the DOT language. */
  graphs: string[];
  format: "svg" | "json0";
}

const PATIENCE_SECONDS = 15;

/** Graphviz's output for each graph. */
export async function runGraphviz(job: Job, token: vscode.CancellationToken): Promise<string[]> {
  const worker = new Worker(path.join(__dirname, "graphviz.js"), { workerData: job });
  let timer: NodeJS.Timeout | undefined;
  let listener: vscode.Disposable | undefined;
  try {
    return await new Promise<string[]>((resolve, reject) => {
      const late = new Error(`Graphviz found no layout in ${PATIENCE_SECONDS} seconds`);
      timer = setTimeout(() => reject(late), 1000 * PATIENCE_SECONDS);
      listener = token.onCancellationRequested(() => reject(new vscode.CancellationError()));
      worker.once("message", resolve).once("error", reject);
    });
  } finally {
    clearTimeout(timer);
    listener?.dispose();
    void worker.terminate();
  }
}
