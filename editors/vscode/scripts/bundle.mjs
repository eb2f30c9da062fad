// Bundles the extension, its Graphviz worker and the panel's page into dist/.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";

const root = path.resolve(import.meta.dirname, "..");
const common = { absWorkingDir: root, outdir: "dist", bundle: true, minify: true, metafile: true };

rmSync(path.join(root, "dist"), { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...common,
    entryPoints: { extension: "src/extension.ts", graphviz: "src/drawing/worker.ts" },
    platform: "node",
    target: "node20",
    external: ["vscode"],
  }),
  build({
    ...common,
    entryPoints: [
      { in: "webview/main.tsx", out: "panel" },
      { in: "webview/styles/main.css", out: "panel" },
    ],
    target: "es2022",
    loader: { ".ttf": "file" },
  }),
]);

/** The name, licence and licence files of the package in `folder`. */
function notice(folder) {
  const read = (name) => readFileSync(path.join(root, folder, name), "utf8");
  const { name, version, license } = JSON.parse(read("package.json"));
  const texts = readdirSync(path.join(root, folder)).filter((file) => /^licen[cs]e/i.test(file));
  return [`${name} ${version} (${license})`, ...texts.map(read)].join("\n\n");
}

const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const packages = new Set(
  inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
);
const notices = [
  "This extension bundles the packages below. @viz-js/viz holds Graphviz (EPL, source at\n" +
    "https://graphviz.org) and Expat (MIT, https://libexpat.github.io) in object form.",
  ...[...packages].sort().map(notice),
];
writeFileSync(path.join(root, "dist/THIRD-PARTY.txt"), notices.join(`\n\n${"-".repeat(80)}\n\n`));
