// Applies real actions to the sample project in demo/, whose files differ in style, and prints the diffs.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const STYLES = { Cart: "two spaces", Item: "tabs", Receipt: "four spaces, braces on their own lines" };

/** What to show: a title, the action's kind, a class, the text to select in it, and any flags. */
const STEPS = [
  ["Move to a new file", "refactor.move.file", "Item", "Delivery"],
  ["Extract variable", "refactor.extract.variable", "Receipt", "shipping / 100.0", "--name", "dollars"],
  ["Generate getter and setter", "source.generate.accessors", "Item", "int stock"],
  ["Generate toString", "source.generate.toString", "Cart", "Cart"],
  ["Invert if", "refactor.rewrite.invertIf", "Cart", "if (total"],
  ["Invert if", "refactor.rewrite.invertIf", "Item", "if (stock"],
  ["Invert if", "refactor.rewrite.invertIf", "Receipt", "if (shipping"],
];

const root = fileURLToPath(new URL("..", import.meta.url));
const paint = (code, text) =>
  process.stdout.isTTY && !process.env.NO_COLOR ? `\x1b[${code}m${text}\x1b[0m` : text;

function rangeOf(source, selected) {
  const start = source.indexOf(selected);
  if (start < 0) throw new Error(`The sample has no \`${selected}\``);
  const positionOf = (offset) => {
    const lines = source.slice(0, offset).split("\n");
    return `${lines.length}:${lines.at(-1).length + 1}`;
  };
  return `${positionOf(start)}-${positionOf(start + selected.length)}`;
}

function show(project, [title, kind, name, selected, ...flags]) {
  const file = `src/shop/${name}.java`;
  const args = [
    "apply",
    kind,
    `${file}:${rangeOf(fs.readFileSync(path.join(project, file), "utf8"), selected)}`,
    ...flags,
  ];
  console.log(`${paint(1, `${title}, in a file with ${STYLES[name]}`)}\n$ dovetail ${args.join(" ")}`);
  const { status, stdout } = spawnSync(process.execPath, [path.join(root, "dist/dovetail.cjs"), ...args], {
    cwd: project,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  console.log(stdout.replace(/^[+-].*/gm, (line) => paint(line[0] === "+" ? 32 : 31, line)));
  if (status !== 0) process.exitCode = 1;
}

// A copy, so that the sample is a project of its own and not part of this repository.
const project = fs.mkdtempSync(path.join(os.tmpdir(), "dovetail-demo-"));
try {
  fs.cpSync(path.join(root, "demo"), project, { recursive: true });
  for (const step of STEPS) show(project, step);
} finally {
  fs.rmSync(project, { recursive: true, force: true });
}
