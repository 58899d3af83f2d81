// Installs code-server, the real VS Code that the tests drive in Chromium. Needs g++, make, python3 and ripgrep.
// Its own install script downloads binaries, so the steps that the tests need are done here, from npm alone.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import {
  CODE_SERVER_FOLDER,
  CODE_SERVER_PACKAGE,
  CODE_SERVER_VERSION,
  INSTALLED_MARK,
} from "../test/editors/code-server-folder.ts";
import { findOnPath } from "../test/support/jdk.ts";

/** With Node's headers at hand, node-gyp has nothing to download. */
function buildEnvironment(): NodeJS.ProcessEnv {
  const prefix = path.resolve(process.execPath, "../..");
  const hasHeaders = fs.existsSync(path.join(prefix, "include/node/node.h"));
  return {
    ...process.env,
    ...(hasHeaders ? { npm_config_nodedir: prefix } : {}),
    npm_config_build_from_source: "true",
    JOBS: "max",
  };
}

function npm(cwd: string, ...args: string[]): void {
  const quiet = ["--no-audit", "--no-fund", "--loglevel=error"];
  execFileSync("npm", [...args, "--prefix", cwd, ...quiet], {
    cwd,
    env: buildEnvironment(),
    stdio: "inherit",
  });
}

function install(ripgrep: string): void {
  fs.rmSync(CODE_SERVER_FOLDER, { recursive: true, force: true });
  fs.mkdirSync(CODE_SERVER_FOLDER, { recursive: true });
  fs.writeFileSync(path.join(CODE_SERVER_FOLDER, "package.json"), `{ "private": true }\n`);
  npm(
    CODE_SERVER_FOLDER,
    "install",
    "--save-exact",
    "--ignore-scripts",
    `code-server@${CODE_SERVER_VERSION}`,
  );
  npm(CODE_SERVER_FOLDER, "rebuild", "argon2");

  const vscode = path.join(CODE_SERVER_PACKAGE, "lib/vscode");
  npm(vscode, "install", "--omit=dev", "--ignore-scripts");
  npm(vscode, "rebuild", "@vscode/spdlog", "native-watchdog");
  fs.symlinkSync("node_modules", path.join(vscode, "node_modules.asar"));
  const binaries = path.join(vscode, "node_modules/@vscode/ripgrep/bin");
  fs.mkdirSync(binaries, { recursive: true });
  fs.symlinkSync(ripgrep, path.join(binaries, "rg"));
  fs.writeFileSync(INSTALLED_MARK, "");
}

if (!fs.existsSync(INSTALLED_MARK)) {
  const ripgrep = findOnPath("rg");
  if (!ripgrep) throw new Error("ripgrep is missing: apt-get install ripgrep");
  install(ripgrep);
}
console.log(`code-server is in ${CODE_SERVER_FOLDER}`);
