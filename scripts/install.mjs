// Runs `npm ci` unless the lock file's packages are installed already, so that a fresh clone needs one command.
import { spawnSync } from "node:child_process";
import fs from "node:fs";

const root = new URL("..", import.meta.url);
const readJson = (file) => JSON.parse(fs.readFileSync(new URL(file, root), "utf8"));

function isInstalled([folder, { version, optional, link }]) {
  if (optional || !folder.includes("node_modules/")) return true;
  const manifest = `${folder}/package.json`;
  return fs.existsSync(new URL(manifest, root)) && (link || readJson(manifest).version === version);
}

if (!Object.entries(readJson("package-lock.json").packages).every(isInstalled)) {
  const command = "npm ci --include=dev --no-audit --no-fund";
  process.exitCode = spawnSync(command, { cwd: root, shell: true, stdio: "inherit" }).status ?? 1;
}
