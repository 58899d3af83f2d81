import type { ParseArgsConfig } from "node:util";

export const EXIT = { done: 0, refused: 1, badUsage: 2, fault: 3 } as const;

/** One subcommand. `commands/all.ts` lists them; usage and `--help` come from these fields. */
export interface Command {
  readonly name: string;
  /** What follows the name: `FILE [--json]`. */
  readonly usage: string;
  readonly summary: string;
  readonly flags: Readonly<Record<string, Flag>>;
  /** Returns the exit code. Throws a Refusal for 1, and a UsageError for 2. */
  run(invocation: Invocation): Promise<number> | number;
}

export type Flag = NonNullable<ParseArgsConfig["options"]>[string] & {
  /** What the help calls the flag's value: `NAME`. */
  readonly value?: string;
  readonly help: string;
};

export interface Terminal {
  readonly cwd: string;
  readonly out: (output: string | Uint8Array) => void;
  readonly err: (message: string) => void;
  /** Whether a person watches `err`, so that progress is worth showing. */
  readonly isInteractive: boolean;
}

export interface Invocation extends Terminal {
  readonly operands: readonly string[];
  readonly flags: Readonly<Record<string, string | boolean | (string | boolean)[] | undefined>>;
}

export class UsageError extends Error {}

/** Exactly the named operands. */
export function operandsOf({ operands }: Invocation, ...names: string[]): readonly string[] {
  if (operands.length < names.length) throw new UsageError(`${names[operands.length]} is missing.`);
  if (operands.length > names.length) throw new UsageError(`Unexpected argument: ${operands[names.length]}`);
  return operands;
}

export function stringFlag({ flags }: Invocation, name: string): string | undefined {
  const value = flags[name];
  return typeof value === "string" ? value : undefined;
}

/** Of a flag that may be repeated. */
export function stringsFlag({ flags }: Invocation, name: string): string[] {
  return [flags[name] ?? []].flat().map(String);
}

/** Rows with their columns lined up. */
export function table(rows: readonly (readonly string[])[], indent = ""): string {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = rows[0]?.map((_, column) => widthOf(column));
  const lineOf = (row: readonly string[]): string =>
    row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join("  ");
  return rows.map((row) => `${indent}${lineOf(row).trimEnd()}\n`).join("");
}
