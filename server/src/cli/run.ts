import { parseArgs } from "node:util";
import { describeFault, refusalIn, StaleError } from "../engine/errors.ts";
import { VERSION } from "../engine/version.ts";
import { TextFileError } from "../project/text-file.ts";
import {
  type Command,
  EXIT,
  type Flag,
  type Invocation,
  table,
  type Terminal,
  UsageError,
} from "./command.ts";
import { ALL_COMMANDS } from "./commands/all.ts";

const COMMON_FLAGS: Readonly<Record<string, Flag>> = {
  project: { type: "string", value: "FOLDER", help: "The project's root, where it is not found by itself" },
  set: {
    type: "string",
    multiple: true,
    value: "SETTING=VALUE",
    help: "A setting, as in dovetail.offerRisky=true",
  },
  help: { type: "boolean", short: "h", help: "Show this help" },
};

export function runInProcess(args: readonly string[]): Promise<number> {
  // A reader such as `head` may leave early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  return run(args, {
    cwd: process.cwd(),
    out: (output) => process.stdout.write(output),
    err: (message) => process.stderr.write(message),
    isInteractive: process.stderr.isTTY,
  });
}

/** Returns the exit code. */
export async function run([name, ...args]: readonly string[], terminal: Terminal): Promise<number> {
  const print = (text: string): number => {
    terminal.out(text);
    return EXIT.done;
  };
  if (name === "--version" || name === "-v") return print(`${VERSION}\n`);
  if (name === "--help" || name === "-h" || name === "help") return print(overview());
  const command = ALL_COMMANDS.find((each) => each.name === name);
  if (!command) {
    terminal.err(
      name === undefined ? overview() : `There is no command \`${name}\`. Try \`dovetail --help\`.\n`,
    );
    return EXIT.badUsage;
  }
  try {
    const invocation = { ...terminal, ...parse(command, args) };
    return invocation.flags.help ? print(helpOf(command)) : await command.run(invocation);
  } catch (error) {
    return report(error, command, terminal);
  }
}

function parse(command: Command, args: string[]): Pick<Invocation, "operands" | "flags"> {
  try {
    const options = { ...command.flags, ...COMMON_FLAGS };
    const { positionals, values } = parseArgs({ args, options, allowPositionals: true });
    return { operands: positionals, flags: values };
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/ To specify a positional.*/s, ""));
  }
}

function report(error: unknown, command: Command, terminal: Terminal): number {
  if (error instanceof UsageError) {
    terminal.err(`${error.message}\nUsage: dovetail ${command.name} ${command.usage}\n`);
    return EXIT.badUsage;
  }
  const reason =
    error instanceof TextFileError || error instanceof StaleError ? error.message : refusalIn(error);
  terminal.err(reason === undefined ? `Dovetail failed: ${describeFault(error)}\n` : `${reason}\n`);
  return reason === undefined ? EXIT.fault : EXIT.refused;
}

function overview(): string {
  const commands = ALL_COMMANDS.map(
    ({ name, usage, summary }) => `  dovetail ${name} ${usage}\n      ${summary}\n`,
  );
  return [
    "Dovetail refactors Java, with edits that match the file.\n",
    `Usage:\n  dovetail --stdio\n      Serve an editor over LSP\n${commands.join("")}  dovetail --version\n`,
    "Lines and columns count from 1, and a range's end is exclusive.",
    "Exit codes: 0 done, 1 refused, 2 bad usage. `dovetail COMMAND --help` lists a command's flags.\n",
  ].join("\n");
}

function helpOf({ name, usage, summary, flags }: Command): string {
  const rows = Object.entries({ ...flags, ...COMMON_FLAGS }).map(([flag, { value = "", help }]) => [
    `--${flag} ${value}`,
    help,
  ]);
  return `Usage: dovetail ${name} ${usage}\n\n${summary}.\n\n${table(rows, "  ")}`;
}
