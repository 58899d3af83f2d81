// Starts a tool with a list of arguments, and stops it with all that it started.
import readline from "node:readline";
import spawn from "cross-spawn";

export interface Command {
  readonly program: string;
  readonly arguments: readonly string[];
  readonly folder: string;
  readonly env?: Readonly<Record<string, string>>;
}

/** How long a cancelled tool may take to shut down. */
const GRACE_MS = 3000;

/** Gives the exit code, or the signal that ended it. Rejects if it cannot be started. */
export function runProcess(
  command: Command,
  signal: AbortSignal,
  onLine: (line: string) => void,
): Promise<number | string> {
  const isWindows = process.platform === "win32";
  const child = spawn(command.program, command.arguments, {
    cwd: command.folder,
    env: { ...process.env, ...command.env },
    stdio: ["ignore", "pipe", "pipe"],
    // Its own process group, so that the JVMs that Maven forks can be stopped with it.
    detached: !isWindows,
    windowsHide: true,
  });
  for (const input of [child.stdout, child.stderr]) {
    if (input) readline.createInterface({ input, crlfDelay: Infinity }).on("line", onLine);
  }

  function stop(how: NodeJS.Signals): void {
    if (child.pid === undefined) return;
    try {
      if (isWindows) spawn.sync("taskkill", ["/pid", String(child.pid), "/t", "/f"]);
      else process.kill(-child.pid, how);
    } catch {
      // It has ended already.
    }
  }
  const kill = (): void => stop("SIGKILL");
  const timers: NodeJS.Timeout[] = [];
  const cancel = (): void => {
    stop("SIGTERM");
    timers.push(setTimeout(kill, GRACE_MS));
  };
  signal.addEventListener("abort", cancel);
  process.once("exit", kill);

  return new Promise<number | string>((resolve, reject) => {
    child.once("error", reject);
    child.once("close", (code, endedBy) => resolve(code ?? endedBy ?? -1));
    // A daemon that it leaves behind may hold the pipes open for ever.
    child.once("exit", () =>
      timers.push(
        setTimeout(() => [child.stdout, child.stderr].forEach((pipe) => pipe?.destroy()), GRACE_MS),
      ),
    );
  }).finally(() => {
    if (signal.aborted) kill();
    for (const timer of timers) clearTimeout(timer);
    signal.removeEventListener("abort", cancel);
    process.removeListener("exit", kill);
  });
}
