// Runs Graphviz in a thread of its own, which can be ended when a layout takes too long.

import { parentPort, workerData } from "node:worker_threads";
import { instance } from "@viz-js/viz";
import type { Job } from "./graphviz";

const { graphs, format } = workerData as Job;
void instance().then((viz) => {
  parentPort?.postMessage(graphs.map((graph) => viz.renderString(graph, { format })));
});
