import fs from "node:fs";
import type { Engine } from "../engine/engine.ts";
import { offsetAt, positionAt } from "../engine/positions.ts";
import { pathToUri } from "../project/uri.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Span } from "../syntax/tree.ts";
import { type Invocation, UsageError } from "./command.ts";
import { existingPath, openEngine } from "./project.ts";

export const PLACE = "FILE:LINE:COL[-LINE:COL]";

export interface OpenedFile {
  readonly engine: Engine;
  readonly file: SourceFile;
}

export function openFile(invocation: Invocation, operand: string): OpenedFile {
  const path = existingPath(invocation, operand);
  if (fs.statSync(path).isDirectory()) throw new UsageError(`${operand} is a folder, not a Java file.`);
  const engine = openEngine(invocation, [path]);
  return { engine, file: engine.file(pathToUri(path)) };
}

/** Lines and columns count characters from 1, and a range's end is exclusive. */
export function openPlace(
  invocation: Invocation,
  operand: string,
): OpenedFile & { readonly selection: Span } {
  const match = /^(.+?):(\d+):(\d+)(?:-(\d+):(\d+))?$/s.exec(operand);
  if (!match) throw new UsageError(`Expected ${PLACE}, not ${operand}`);
  const [, name, line, column, endLine = line, endColumn = column] = match;
  const { engine, file } = openFile(invocation, name);
  const start = offsetOf(file, Number(line), Number(column));
  const end = offsetOf(file, Number(endLine), Number(endColumn));
  if (end < start) throw new UsageError("The range ends before it starts.");
  return { engine, file, selection: { start, end } };
}

function offsetOf(file: SourceFile, line: number, column: number): number {
  if (line < 1 || column < 1) throw new UsageError("Lines and columns count from 1.");
  if (line > file.lineStarts.length) throw new UsageError(`Line ${line} is past the end of the file.`);
  const offset = offsetAt(file, { line: line - 1, character: column - 1 }, "utf-32");
  const reached = positionAt(file, offset, "utf-32").character + 1;
  if (reached < column)
    throw new UsageError(`Column ${column} is past the end of line ${line}, which ends at ${reached}.`);
  return offset;
}
