// npm's `prepare` step: builds dist/ for `npm pack` and for an install from a git URL or a folder.
// `npm ci` runs the step too, but whoever runs that builds next.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fs.realpathSync(fileURLToPath(new URL("..", import.meta.url)));

/**
 * To prepare a git dependency, npm runs `npm install` in a temporary clone. Under `--global` that run is global
 * too: it puts a link to the clone where the package belongs, and the package is then deleted with the clone.
 */
function unlinkTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: isGitDependency, npm_config_global_prefix: prefix } = process.env;
  if (!isGitDependency || !prefix) return;
  const home = path.join(prefix, process.platform === "win32" ? "" : "lib", "node_modules/dovetail-java");
  if (fs.existsSync(home) && fs.lstatSync(home).isSymbolicLink() && fs.realpathSync(home) === root) {
    fs.unlinkSync(home);
    fs.mkdirSync(home);
  }
}

if (process.env.npm_command !== "ci") {
  unlinkTemporaryClone();
  // The settings of a global install, or of a dry run, are not meant for the packages that the build needs.
  const isOuter = (name) => /^npm_config_(global|location|prefix|local_prefix|omit|dry_run)$/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOuter(name)));
  for (const script of ["install.mjs", "build.mjs"]) {
    // The standard output of `npm pack` is the tarball's name.
    execFileSync(process.execPath, [path.join(root, "scripts", script)], { env, stdio: [0, 2, 2] });
  }
}
