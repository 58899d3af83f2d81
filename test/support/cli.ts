import { run } from "../../server/src/cli/run.ts";

export interface CliResult {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
  /** Standard output as it was written. */
  readonly bytes: Buffer;
}

/** Runs the command line in this process. */
export async function dovetail(cwd: string, ...args: string[]): Promise<CliResult> {
  const chunks: Buffer[] = [];
  let stderr = "";
  const code = await run(args, {
    cwd,
    out: (output) => chunks.push(Buffer.from(output)),
    err: (message) => (stderr += message),
    isInteractive: false,
  });
  const bytes = Buffer.concat(chunks);
  return { code, stdout: bytes.toString(), stderr, bytes };
}
