// Real VS Code: code-server with our .vsix installed, and a page of Chromium on it.
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { type Browser, chromium, type Page } from "playwright-core";
import { writeFiles } from "../support/temp.ts";
import { missing, needProgram } from "../support/tools.ts";
import { CODE_SERVER_PACKAGE, INSTALLED_MARK, TEST_CACHE } from "./code-server-folder.ts";
import { inRepository } from "./headless.ts";
import { PROJECT_NAME } from "./scenarios.ts";

const run = promisify(execFile);
const ENTRY = path.join(CODE_SERVER_PACKAGE, "out/node/entry.js");

const SETTINGS = {
  "files.autoSave": "afterDelay",
  "files.autoSaveDelay": 100,
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.reduceMotion": "on",
  "workbench.tips.enabled": false,
  "editor.minimap.enabled": false,
  "editor.cursorBlinking": "solid",
  "extensions.ignoreRecommendations": true,
  "git.enabled": false,
  "remote.autoForwardPorts": false,
  // Its request comes just after a key press as quick as ours, and withdraws the commands of the open menu.
  "editor.lightbulb.enabled": "off",
};

/** The path of Chromium. Call it inside a test. */
export function needCodeServer() {
  if (!fs.existsSync(INSTALLED_MARK)) missing("code-server (npm run install-code-server)");
  return needProgram("chromium", "chromium");
}

export class CodeServer {
  readonly home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "dovetail-code-")));
  readonly project = path.join(this.home, PROJECT_NAME);
  readonly #extensions = path.join(this.home, "extensions");
  readonly #arguments = [ENTRY, "--user-data-dir", `${this.home}/data`, "--extensions-dir", this.#extensions];
  readonly #environment = {
    ...process.env,
    XDG_CONFIG_HOME: this.home,
    XDG_DATA_HOME: this.home,
    XDG_CACHE_HOME: TEST_CACHE,
    EXTENSIONS_GALLERY: "{}",
  };
  #process: ChildProcess | undefined;
  #browser: Browser | undefined;

  /** Opens the project, which is not trusted at first. */
  async start(executablePath: string): Promise<Page> {
    writeFiles(this.home, { "data/User/settings.json": JSON.stringify(SETTINGS) });
    const vsix = path.join(this.home, "dovetail.vsix");
    await run(process.execPath, ["--import", "tsx", "scripts/build-vsix.ts", vsix], {
      cwd: inRepository(""),
    });
    await this.install(vsix);
    const url = await this.#listen();
    this.#browser = await chromium.launch({
      executablePath,
      timeout: 0,
      args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
    const page = await this.#browser.newPage({ viewport: { width: 1100, height: 700 } });
    await page.goto(`${url}?folder=${encodeURIComponent(this.project)}`, { timeout: 0 });
    return page;
  }

  async install(vsix: string) {
    await run(process.execPath, [...this.#arguments, "--install-extension", vsix], {
      env: this.#environment,
    });
  }

  /** The language servers that run from this instance's own copy of the extension. */
  languageServers(): number[] {
    const isOurs = (id: string) => {
      try {
        const command = fs.readFileSync(`/proc/${id}/cmdline`, "utf8");
        return command.includes(this.#extensions) && command.includes("server/dovetail.cjs");
      } catch {
        return false;
      }
    };
    return fs
      .readdirSync("/proc")
      .filter((id) => /^\d+$/.test(id) && isOurs(id))
      .map(Number);
  }

  async stop() {
    await this.#browser?.close();
    const server = this.#process;
    if (server?.pid && server.exitCode === null && server.signalCode === null) {
      process.kill(-server.pid, "SIGKILL");
      await once(server, "exit");
    }
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }

  #listen(): Promise<string> {
    const off = ["proxy", "telemetry", "update-check", "getting-started-override"].map(
      (each) => `--disable-${each}`,
    );
    const args = [...this.#arguments, "--bind-addr", "127.0.0.1:0", "--auth", "none", ...off];
    // In a process group of its own, so that `stop` ends its children too.
    const server = (this.#process = spawn(process.execPath, args, {
      env: this.#environment,
      detached: true,
    }));
    return new Promise((resolve, reject) => {
      let output = "";
      const read = (data: Buffer) => {
        const url = /listening on (http:\S+)\s/.exec((output += data.toString()))?.[1];
        if (url) resolve(url);
      };
      server.stdout.on("data", read);
      server.stderr.on("data", read);
      server.on("exit", () => reject(new Error(`code-server ended:\n${output}`)));
    });
  }
}
