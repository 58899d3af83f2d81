// Which locals go into the method, which one comes out, and which need a declaration on the other side.
import { refuse } from "../../../edit/refusal.ts";
import { mustStayConstant } from "../../../model/expressions/constant-contexts.ts";
import { constantValueOf } from "../../../model/expressions/constants.ts";
import { isAssignedBefore } from "../../../model/flow/definite-assignment.ts";
import { isLiveAfter, isLiveBefore, isWriteSeenByHandler } from "../../../model/flow/liveness.ts";
import { homeOf, type LocalUse, usesOf, variablesIn } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import { overriddenMethods } from "../../../model/symbols/overriding.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { lineNumberOf } from "../../../syntax/nodes.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import type { Exit } from "./exits.ts";
import type { Fragment } from "./fragment.ts";
import { type Host, isHiddenFrom } from "./host.ts";

export interface Variables {
  /** In the order of their declarations. */
  readonly parameters: readonly LocalSymbol[];
  readonly assigned: ReadonlySet<LocalSymbol>;
  /** Declared before the code, which does not need their values: the method declares its own. */
  readonly redeclared: readonly LocalSymbol[];
  /** Declared in the code and used after it, but not for their values: the caller declares its own. */
  readonly leftBehind: readonly LocalSymbol[];
  /** Those whose values are read after the code. */
  readonly outputs: readonly LocalSymbol[];
  readonly risk: string | undefined;
}

export function variablesOf(model: Model, fragment: Fragment, host: Host, exit: Exit): Variables {
  const { nodes } = fragment;
  const { reads, writes, declares, unknown } = variablesIn(model, nodes);
  if (unknown) refuse(unknown.reason);
  // The value of a jump that the caller takes over is evaluated there.
  const staying = exit.kind === "flag" ? exit.taken : [];
  const isMoved = ({ node }: LocalUse): boolean => !staying.some((jump) => contains(jump, node));
  const outer = [...new Set([...reads, ...writes])]
    .filter((local) => usesInside(model, local, fragment).some(isMoved))
    .filter((local) => !isCapturedBy(host, local))
    .sort(byDeclaration);
  const escaping = [...declares].filter((local) => usesOutside(model, local, fragment).length > 0);
  const outputs = [...writes, ...escaping]
    .filter((local) => isLiveAfter(model, local, nodes))
    .sort(byDeclaration);
  const mayKeepValue = (local: LocalSymbol): boolean =>
    outputs.includes(local) &&
    (exit.jumps.length > 0 || !fragment.statements.some((each) => surelyAssigns(model, each, local)));
  const parameters = outer.filter(
    (local) =>
      !writes.has(local) ||
      (isAssignedBefore(model, local, nodes[0]) &&
        (isLiveBefore(model, local, nodes) || mayKeepValue(local))),
  );
  for (const local of parameters) checkCrossing(model, local, usesInside(model, local, fragment));
  for (const local of escaping) checkCrossing(model, local, usesOutside(model, local, fragment));
  const handled = [...writes].find((local) => isWriteSeenByHandler(model, local, nodes));
  return {
    parameters,
    assigned: writes,
    redeclared: outer.filter((local) => !parameters.includes(local)),
    leftBehind: escaping.filter((local) => !outputs.includes(local)),
    outputs,
    risk:
      handled &&
      `If the selection throws, the code that handles it would miss the new value of \`${handled.name}\``,
  };
}

/** A local of the code round the class, which the new method reads for itself. */
export function isCapturedBy(host: Host, local: LocalSymbol): boolean {
  return !host.isStatic && !isHiddenFrom(host, homeOf(local) ?? local.declaration);
}

function byDeclaration(a: LocalSymbol, b: LocalSymbol): number {
  return a.declaration.start - b.declaration.start;
}

export function isInside({ nodes }: Fragment, node: tree.Span): boolean {
  return nodes.some((root) => contains(root, node));
}

export function usesInside(model: Model, local: LocalSymbol, fragment: Fragment): LocalUse[] {
  return usesOf(model, local).filter(({ node }) => isInside(fragment, node));
}

export function usesOutside(model: Model, local: LocalSymbol, fragment: Fragment): LocalUse[] {
  return usesOf(model, local).filter(({ node }) => !isInside(fragment, node));
}

/** What crosses the call arrives as a plain variable of a type that has a name. `uses` are on the far side. */
function checkCrossing(model: Model, local: LocalSymbol, uses: readonly LocalUse[]): void {
  const { type } = local;
  if (type.kind === "classType" && type.symbol.nesting === "anonymous") {
    for (const { node } of uses) {
      const member = node.parent && "target" in node.parent ? model.symbolOf(node.parent) : undefined;
      const isOwn =
        member?.kind === "field" || (member?.kind === "method" && overriddenMethods(member).length === 0);
      if (isOwn && member.owner === type.symbol) {
        refuse(
          `Line ${lineNumberOf(node)} needs the anonymous class of \`${local.name}\`, which a method cannot name`,
        );
      }
    }
  }
  if (constantValueOf(model, local) === undefined) return;
  const use = uses.find(({ node }) => mustStayConstant(model, node));
  if (use)
    refuse(`\`${local.name}\` would no longer be the constant that line ${lineNumberOf(use.node)} needs`);
}

/** The assignment, if the statement is `local = ...;`. */
export function assignmentTo(
  model: Model,
  local: LocalSymbol,
  statement: tree.Node,
): tree.Assignment | undefined {
  if (statement.kind !== "ExpressionStatement") return undefined;
  const { expression } = statement;
  if (expression.kind !== "Assignment" || expression.operator !== "=") return undefined;
  return expression.left.kind === "Name" && model.symbolOf(expression.left) === local
    ? expression
    : undefined;
}

/** Errs towards no, which costs a parameter. */
function surelyAssigns(model: Model, statement: tree.Statement, local: LocalSymbol): boolean {
  let rest: tree.Statement | undefined = statement;
  for (; rest?.kind === "IfStatement"; rest = rest.elseBranch) {
    if (!surelyAssigns(model, rest.thenBranch, local)) return false;
  }
  if (rest?.kind === "Block") return rest.statements.some((each) => surelyAssigns(model, each, local));
  return rest !== undefined && (rest.kind === "ThrowStatement" || !!assignmentTo(model, local, rest));
}
