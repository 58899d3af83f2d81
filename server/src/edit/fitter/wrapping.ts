// Where to break a line that an edit made too long.
import { hasLineEnd, lineEndOf } from "../../syntax/lines.ts";
import { BINARY_PRECEDENCE } from "../../syntax/precedence.ts";
import type { Binary, Node } from "../../syntax/tree.ts";
import { type Atom, isComment } from "./atoms.ts";
import type { Context } from "./context.ts";
import type { Indentation } from "./indentation.ts";

/** The lower, the better a place to break. A level of brackets outweighs all but the last resort. */
const COST = {
  body: 0,
  clause: 1,
  comma: 2,
  wholeValue: 3,
  arrow: 4,
  conditional: 5,
  operator: 6,
  call: 19,
  bracket: 20,
  level: 21,
  lastResort: 1000,
};
const CLAUSES = new Set(["throws", "extends", "implements", "permits"]);

/** Not a line that was too long already, nor one whose `//$NON-NLS-1$` counts the literals on it. */
export function mayWrap(context: Context, leader: Atom): boolean {
  if (leader.text === "import" || leader.text === "package") return false;
  const line = lineFrom(leader);
  if (line.every((atom) => atom.origin && (atom === leader || atom.isIntact))) return false;
  return !line.some(({ origin, text }) => {
    if (text.includes("$NON-NLS")) return true;
    return (
      origin?.isKept &&
      context.formerColumn(origin.file, lineEndOf(origin.file.text, origin.offset)) > context.style.lineWidth
    );
  });
}

function lineFrom(first: Atom, limit = 400): Atom[] {
  const line = [first];
  for (let atom = first.next; atom?.breaks === 0 && line.length < limit; atom = atom.next) line.push(atom);
  return line;
}

/** The atom that should start a new line, given the first one that passes the line width. */
export function chooseBreak(context: Context, indentation: Indentation, overflow: Atom): Atom | undefined {
  let best: { atom: Atom; cost: number } | undefined;
  let level = 0;
  let braces = 0;
  for (let previous = overflow.leader; previous?.next && previous !== overflow; previous = previous.next) {
    const atom = previous.next;
    if (previous.kind === "operator") {
      if ("([{".includes(previous.text)) level++;
      else if (")]}".includes(previous.text)) level--;
      if (previous.text === "{" && context.placeOf(previous).braces) braces++;
      else if (previous.text === "}" && braces > 0 && context.placeOf(previous).braces) braces--;
    }
    // A body on one line stays on one line.
    if (braces > 0 || isComment(atom)) continue;
    let cost = costOfBreak(context, previous, atom);
    if (cost === undefined) continue;
    const gain = atom.column - context.advance(0, indentation.of(atom).text);
    if (gain <= 0) continue;
    if (cost === COST.wholeValue || cost === COST.arrow) {
      if (!restFits(context, atom, gain)) cost = COST.lastResort;
    }
    const stillOverflows = overflow.endColumn - gain > context.style.lineWidth;
    if (stillOverflows && cost >= COST.bracket) continue;
    // A body that takes several lines in any case does not start beside its header.
    cost += level * COST.level + (stillOverflows && cost !== COST.body ? COST.lastResort : 0);
    if (!best || cost <= best.cost) best = { atom, cost };
  }
  return best?.atom;
}

/** The atoms that start a line once this one does: both arms of a conditional get one, or neither. */
export function breaksWith(context: Context, atom: Atom): Atom[] {
  const { node } = context.placeOf(atom);
  if (node.kind !== "Conditional" || atom.start > node.whenTrue.start) return [atom];
  const colon = lineFrom(atom).find(({ start, text }) => start >= node.whenTrue.end && text === ":");
  const second = context.style.wrapBeforeOperator ? colon : colon?.next;
  return second && !isComment(second) ? [atom, second] : [atom];
}

/** Whether the rest of the statement would be one line. */
function restFits({ style }: Context, first: Atom, gain: number): boolean {
  const line = lineFrom(first).filter((atom) => !isComment(atom));
  if (line.at(-1)?.text !== ";" || line.some(({ text }) => hasLineEnd(text))) return false;
  const width = line.reduce(
    (sum, atom) => sum + atom.text.length + (atom === first ? 0 : atom.space.length),
    0,
  );
  return first.column - gain + width <= style.lineWidth;
}

function costOfBreak(context: Context, previous: Atom, atom: Atom): number | undefined {
  const { role, node } = context.placeOf(atom);
  if (role === "dependent") return previous.text === "else" ? undefined : COST.body;
  if (role === "item" && node.kind === "EnumConstant" && previous.text === ",") return COST.comma;
  if (role !== "continuation" || atom.kind === "textBlock" || node.kind === "ClassType") return undefined;
  if (previous.text === ",") return COST.comma;
  if (CLAUSES.has(atom.text) && node.kind.endsWith("Declaration")) return COST.clause;
  if (previous.text === ";" && atom.text !== ")")
    return node.kind === "ForStatement" || node.kind === "TryStatement" ? COST.clause : undefined;
  if (previous.text === "=" || (node.kind === "Assignment" && atom.start === node.right.start))
    return COST.wholeValue;
  if (previous.text === "->") return COST.arrow;
  if (node.kind === "Binary") return costInBinary(context, node, atom);
  if (node.kind === "Conditional") {
    const operator = context.style.wrapBeforeOperator ? atom : previous;
    if (operator.text === "?") return COST.conditional;
    return operator.text === ":" ? COST.conditional + 0.5 : undefined;
  }
  if (atom.text === "." && node.kind === "MethodInvocation")
    return isCall(node.target) ? COST.call : undefined;
  return previous.text === "(" && atom.text !== ")" && "parentheses" in node ? COST.bracket : undefined;
}

function costInBinary(
  { style }: Context,
  { operator, operatorSpan, right }: Binary,
  atom: Atom,
): number | undefined {
  if (atom.start !== (style.wrapBeforeOperator ? operatorSpan : right).start) return undefined;
  // In a concatenation, a label stays with the value that follows it, unless the line would be left half empty.
  const startsLabel =
    right.kind === "Literal" && right.literalKind === "string" && atom.column > style.lineWidth / 2;
  return COST.operator + BINARY_PRECEDENCE[operator] - (startsLabel ? 0.5 : 0);
}

function isCall(node: Node | undefined): boolean {
  return node?.kind === "MethodInvocation" || node?.kind === "ClassInstanceCreation";
}
