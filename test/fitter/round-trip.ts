// Takes statements and members out of real files, puts them back through the fitter, and compares with what
// the author wrote. Usage: npx tsx test/fitter/round-trip.ts [--show] FILE...
import { readFileSync } from "node:fs";
import { fit } from "../../server/src/edit/fitter/fit.ts";
import type { RawEdit } from "../../server/src/edit/text-edit.ts";
import { Styles } from "../../server/src/style/styles.ts";
import { DEFAULT_SETTINGS } from "@dovetail/shared/settings";
import { SourceFile } from "../../server/src/syntax/source-file.ts";
import type { Node } from "../../server/src/syntax/tree.ts";
import { findAll } from "../../server/src/syntax/walk.ts";

const PER_FILE = 12;
const show = process.argv.includes("--show");
const styles = new Styles({
  settingsFor: () => DEFAULT_SETTINGS,
  file: () => undefined,
  folderOf: () => undefined,
  warn() {},
});
const tally = new Map<string, { same: number; times: number[] }>();

function attempt(name: string, file: SourceFile, edits: RawEdit[], expected: string): string {
  const style = styles.styleOf(file);
  const started = performance.now();
  const { text } = fit(file, edits, style);
  const counts = tally.get(name) ?? { same: 0, times: [] };
  tally.set(name, counts);
  counts.times.push(performance.now() - started);
  if (text === expected) counts.same++;
  else if (show) {
    const [want, got] = [expected.split("\n"), text.split("\n")];
    const line = want.findIndex((each, i) => each !== got[i]);
    console.log(`## ${name} ${file.uri}:${line + 1}\n ${want[line - 1]}\n-${want[line]}\n+${got[line]}`);
  }
  return text;
}

function tryNode(file: SourceFile, node: Node): void {
  const { start, end } = node;
  const text = file.textOf(node);
  const moved = [{ start: 0, end: text.length, file, offset: start }];
  attempt("moved in place", file, [{ start, end, text, moved }], file.text);
  const hasWraps = /^[ \t]*[^\s/*@].*[^\s{};:/][ \t]*\r?$|"""|\/\*/m.test(text);
  if (!hasWraps)
    attempt("generated", file, [{ start, end, text: text.replace(/\n[ \t]+/g, "\n") }], file.text);
  if (node.parent?.kind !== "Block" || !/\n[ \t]*$/.test(file.text.slice(start - 80, start))) return;
  if (!/^\r?\n/.test(file.text.slice(end, end + 2))) return;
  const around = [
    { start, end: start, text: "{\n" },
    { start: end, end, text: "\n}" },
  ];
  const wrapped = fit(file, around, styles.styleOf(file));
  const nested = new SourceFile(file.uri, wrapped.text);
  const braces = [wrapped.mapOffset(start), wrapped.mapOffset(end + 3)];
  attempt(
    "braces on and off",
    nested,
    braces.map((at) => ({ start: at, end: at + 1, text: "" })),
    file.text,
  );
}

for (const path of process.argv.slice(2).filter((argument) => argument !== "--show")) {
  const file = new SourceFile(`untitled:${path}`, readFileSync(path, "utf8"));
  const nodes = findAll(file.unit, "Block", "ClassBody").flatMap((list): readonly Node[] =>
    list.kind === "Block" ? list.statements : list.members,
  );
  const step = Math.ceil(nodes.length / PER_FILE);
  for (let i = 0; i < nodes.length; i += step) tryNode(file, nodes[i]);
}
for (const [name, { same, times }] of tally) {
  const median = times.sort((a, b) => a - b)[times.length >> 1].toFixed(2);
  console.log(`${name}: ${same} of ${times.length} as the author wrote them; median ${median} ms`);
}
