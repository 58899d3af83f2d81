// Each shell is loaded only when it is the one that runs.
async function main(args: readonly string[]): Promise<void> {
  if (args.includes("--stdio")) {
    const { serveOnStdio } = await import("./lsp/stdio.ts");
    serveOnStdio();
  } else {
    const { runInProcess } = await import("./cli/run.ts");
    process.exitCode = await runInProcess(args);
  }
}

void main(process.argv.slice(2));
