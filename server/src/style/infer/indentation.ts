// A file's indentation, read from the steps between a construct and what it contains. Comments, text
// blocks and wrapped lines are no steps, so they cannot mislead.
import { opensLine } from "../../syntax/lines.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Node } from "../../syntax/tree.ts";
import { isLoop } from "../../syntax/nodes.ts";
import { headerStartOf } from "./braces.ts";
import { columnsOf, indentationAt } from "./lines.ts";
import type { Survey } from "./survey.ts";

/** Plain tabs have neither width. */
export interface Indentation {
  readonly insertSpaces: boolean;
  readonly indentSize?: number;
  readonly tabWidth?: number;
}

interface Step {
  readonly outer: string;
  readonly inner: string;
}

const SPACES: readonly Indentation[] = [4, 2, 3, 8, 1, 5, 6].map((indentSize) => ({
  insertSpaces: true,
  indentSize,
}));
const TABS: Indentation = { insertSpaces: false };
const MIXES: readonly Indentation[] = [
  { insertSpaces: false, indentSize: 4, tabWidth: 8 },
  { insertSpaces: false, indentSize: 2, tabWidth: 8 },
  { insertSpaces: false, indentSize: 3, tabWidth: 8 },
  { insertSpaces: false, indentSize: 2, tabWidth: 4 },
];
const TAB_WIDTHS = [4, 8, 2, 3];
const LEADING_TAB = /^ *\t/m;
/** So that one long, oddly indented block does not outvote the rest. */
const STEPS_PER_BLOCK = 3;

/** Every step votes for each way of indenting that would have written it. */
export function inferIndentation(survey: Survey): Indentation | undefined {
  const { file } = survey;
  const candidates = hasLeadingTab(file) ? [...SPACES, TABS, ...MIXES] : SPACES;
  return survey.ask<Indentation>({
    margin: 4,
    marginWithin: 2,
    vote(node, poll) {
      for (const step of stepsAt(file, node)) {
        for (const candidate of candidates) if (explains(candidate, step)) poll.add(candidate);
      }
    },
  });
}

/** Where a file has both tabs and spaces, the width at which they line up. */
export function inferTabWidth(survey: Survey, { indentSize, tabWidth }: Indentation): number | undefined {
  const { file } = survey;
  if (tabWidth !== undefined || !hasLeadingTab(file)) return tabWidth;
  const poll = survey.poll<number>({
    margin: 2,
    hint: indentSize === undefined ? /^ {2,}[^\s*]/m : LEADING_TAB,
    vote(node, votes) {
      for (const step of stepsAt(file, node)) {
        const widths = TAB_WIDTHS.filter((width) => widthOf(step, width) === (indentSize ?? width));
        if (widths.length === 1) votes.add(widths[0]);
      }
    },
  });
  return poll.lead > 0 ? poll.winner : undefined;
}

function hasLeadingTab({ text }: SourceFile): boolean {
  return text.includes("\t") && LEADING_TAB.test(text);
}

function explains({ insertSpaces, indentSize = 1, tabWidth = 1 }: Indentation, step: Step): boolean {
  const isWritten = (indentation: string): boolean => {
    if (insertSpaces) return !indentation.includes("\t");
    const spaces = /^\t*( *)$/.exec(indentation)?.[1];
    return spaces !== undefined && spaces.length < tabWidth;
  };
  return widthOf(step, tabWidth) === indentSize && isWritten(step.outer) && isWritten(step.inner);
}

function widthOf({ outer, inner }: Step, tabWidth: number): number {
  return columnsOf(inner, tabWidth) - columnsOf(outer, tabWidth);
}

function stepsAt(file: SourceFile, node: Node): Step[] {
  if (node.parent?.kind === "ClassBody") return stepsIntoBraces(file, node.parent, [node]);
  switch (node.kind) {
    case "Block":
      return stepsIntoBraces(file, node, node.statements);
    case "SwitchCase":
      return node.isRule ? [] : stepsFrom(file, node.start, node.statements);
    case "IfStatement":
      return stepsFrom(file, node.start, [node.thenBranch]);
    case "ModuleDeclaration":
      return stepsFrom(file, node.name.start, node.directives);
    default:
      return isLoop(node) ? stepsFrom(file, node.start, [node.body]) : [];
  }
}

/** Within an expression or after a wrapped header, only the closing brace shows the outer depth. */
function stepsIntoBraces(file: SourceFile, body: Node, contents: readonly Node[]): Step[] {
  if (file.text[body.start] !== "{") return [];
  const owner = body.parent;
  if (owner?.kind === "ClassDeclaration" || owner?.kind === "MethodDeclaration") {
    return stepsFrom(file, owner.start, contents);
  }
  const close = body.end - 1;
  if (file.text[close] !== "}" || !opensLine(file.text, close)) return [];
  const steps = stepsFrom(file, close, contents);
  const isLevelWithBraces = steps.length > 0 && steps.every(({ outer, inner }) => outer === inner);
  return isLevelWithBraces ? stepsFrom(file, headerStartOf(body), contents) : steps;
}

function stepsFrom(file: SourceFile, anchor: number, contents: readonly Node[]): Step[] {
  const outer = indentationAt(file, anchor);
  return contents
    .slice(0, STEPS_PER_BLOCK)
    .filter(({ kind, start }) => kind !== "Block" && kind !== "Erroneous" && opensLine(file.text, start))
    .map(({ start }) => ({ outer, inner: indentationAt(file, start) }));
}
