// Builds a .vsix for this platform with the server inside: `node scripts/package.mjs [OUT.vsix]`.
// The server is $LTLS if that is set, and else a release build.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { createVSIX } from "@vscode/vsce";

const root = path.resolve(import.meta.dirname, "..");
const repository = path.resolve(root, "../..");
// npm runs scripts in the package's folder, but the user's paths are meant from where they stand.
const fromUser = (file) => path.resolve(process.env.INIT_CWD ?? ".", file);

function buildServer() {
  const command = "build --release --locked -p ltls --message-format=json-render-diagnostics";
  const options = { cwd: repository, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] };
  const messages = execFileSync("cargo", command.split(" "), options).trim().split("\n");
  return messages.map((line) => JSON.parse(line)).findLast((it) => it.executable).executable;
}

const server = process.env.LTLS ? fromUser(process.env.LTLS) : buildServer();
await import("./bundle.mjs");

const bundled = path.join(root, "dist", process.platform === "win32" ? "ltls.exe" : "ltls");
copyFileSync(server, bundled);
chmodSync(bundled, 0o755);

const licences = ["MIT", "APACHE"].map((name) =>
  readFileSync(path.join(repository, `LICENSE-${name}`)),
);
writeFileSync(
  path.join(root, "dist/LICENSE.txt"),
  ["Use this under either of the two licences below, as you choose.", ...licences].join("\n\n"),
);

const packagePath = process.argv[2]
  ? fromUser(process.argv[2])
  : path.join(repository, "target/ltl.vsix");
mkdirSync(path.dirname(packagePath), { recursive: true });
await createVSIX({
  cwd: root,
  packagePath,
  target: `${process.platform}-${process.arch === "arm" ? "armhf" : process.arch}`,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
