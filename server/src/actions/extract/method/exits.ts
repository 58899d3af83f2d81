// How control leaves the statements, and so which form the call takes.
import { refuse } from "../../../edit/refusal.ts";
import { canBeNull } from "../../../model/effects/nullness.ts";
import { isSameExpression } from "../../../model/effects/same-expression.ts";
import { canAllCompleteNormally } from "../../../model/flow/completion.ts";
import { destinationAfter, destinationOf } from "../../../model/flow/destinations.ts";
import { type Jump, jumpsLeaving } from "../../../model/flow/jumps.ts";
import { variablesIn } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import type { FieldSymbol } from "../../../model/symbols/symbol.ts";
import { box } from "../../../model/types/conversions.ts";
import { isSameType } from "../../../model/types/subtyping.ts";
import { PRIMITIVES, type Type, VOID } from "../../../model/types/type.ts";
import { lineNumberOf, skipParentheses, textOf } from "../../../syntax/nodes.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { ancestorsOf, closest, fileOf } from "../../../syntax/walk.ts";

export type Exit =
  /** `m();` or `v = m();`, and perhaps a jump after it. The jumps within become returns. */
  | { readonly kind: "plain"; readonly jumps: readonly Jump[]; readonly followedBy?: Jump | "return;" }
  /** `return m();`, `yield m();`, `throw m();`, or the call in the place of an expression. */
  | {
      readonly kind: "return" | "yield" | "throw" | "expression";
      readonly jumps: readonly Jump[];
      readonly type: Type;
    }
  /** `if (m()) break;`: the method says whether one of the `taken` jumps was reached. */
  | {
      readonly kind: "flag";
      readonly jumps: readonly Jump[];
      readonly taken: readonly Jump[];
      /** What it returns if so. False gives `if (!m()) return false;`, and the moved code stays as it was. */
      readonly signal: boolean;
      readonly type: Type;
    }
  /** `this.f = m();` for a final field. The assignments become returns. */
  | {
      readonly kind: "field";
      readonly jumps: readonly [];
      readonly field: FieldSymbol;
      readonly assignments: readonly tree.Assignment[];
      readonly type: Type;
    }
  /** `R r = m(); int a = r.a(); int b = r.b();` */
  | { readonly kind: "record"; readonly jumps: readonly [] }
  /** `T v = m(); if (v == null) break;` */
  | { readonly kind: "nullFlag"; readonly jumps: readonly Jump[] }
  /** `T result = m(); if (result != null) return result;` */
  | { readonly kind: "nullable"; readonly jumps: readonly Jump[]; readonly type: Type };

export function exitOf(model: Model, statements: readonly tree.Statement[]): Exit {
  const last = statements[statements.length - 1];
  const jumps = jumpsLeaving(statements);
  const completes = canAllCompleteNormally(model, statements);
  if (jumps.length === 0) return completes ? { kind: "plain", jumps } : exitByException(model, last);
  const onward = destinationAfter(last);
  const taken = jumps.filter((jump) => valueOf(jump) || destinationOf(jump) !== onward);
  if (taken.length === 0) return { kind: "plain", jumps };
  const [first] = taken;
  const other = taken.find((jump) => destinationOf(jump) !== destinationOf(first));
  if (other)
    refuse(`${describeJump(first)} and ${describeJump(other)} leave the selection for different places`);
  if (!completes && taken.length === jumps.length) {
    if (!valueOf(first)) return { kind: "plain", jumps, followedBy: first };
    return {
      kind: first.kind === "YieldStatement" ? "yield" : "return",
      jumps,
      type: typeGivenBy(model, first),
    };
  }
  if (taken.every((jump) => givesSameValue(model, first, jump, statements))) {
    const value = valueOf(first);
    const isLoneGuard = jumps.length === 1 && guardOf(last, taken) !== undefined;
    const signal = isLoneGuard || !value || textOf(value) !== "false";
    return { kind: "flag", jumps, taken, signal, type: PRIMITIVES.boolean };
  }
  const type = typeGivenBy(model, first);
  if (taken.length === jumps.length && jumps.every((jump) => isNeverNull(model, jump, type))) {
    return { kind: "nullable", jumps, type: box(type, model.platformAt(first)) };
  }
  return refuse(
    `${describeJump(first)} gives a value on some paths only: select up to where all paths return`,
  );
}

/** The statements end only by throwing, if at all, so their call must not seem to complete either. */
function exitByException(model: Model, last: tree.Statement): Exit {
  const owner = closest(last.parent, "Lambda", "MethodDeclaration", "SwitchExpression", "ClassBody");
  const canReturn = owner?.kind === "Lambda" || owner?.kind === "MethodDeclaration";
  const type = canReturn ? resultTypeOf(model, owner) : undefined;
  const isAtEnd = canReturn && destinationAfter(last) === owner;
  const isConstructor = owner?.kind === "MethodDeclaration" && !owner.resultType;
  if (last.kind === "ThrowStatement" && (!isAtEnd || isConstructor || last.parent?.parent !== owner)) {
    return { kind: "throw", jumps: [], type: model.typeOf(last.expression) };
  }
  if (!type)
    return refuse(`The statement on line ${lineNumberOf(last)} never completes, which a call cannot show`);
  if (type.kind !== "void") return { kind: "return", jumps: [], type };
  return { kind: "plain", jumps: [], followedBy: isAtEnd ? undefined : "return;" };
}

function resultTypeOf(model: Model, owner: tree.Lambda | tree.MethodDeclaration): Type {
  const signature = owner.kind === "Lambda" ? model.functionTypeOf(owner) : model.methodOf(owner);
  return signature.kind === "unknown" ? signature : signature.returnType;
}

function typeGivenBy(model: Model, jump: Jump): Type {
  const owner =
    jump.kind === "YieldStatement"
      ? closest(jump, "SwitchExpression")
      : closest(jump, "Lambda", "MethodDeclaration");
  if (!owner) return VOID;
  return owner.kind === "SwitchExpression" ? model.typeOf(owner) : resultTypeOf(model, owner);
}

/** The parts of `if (condition) jump`, where it has no comment that would lose its place. */
export function guardOf(
  statement: tree.Statement,
  jumps: readonly Jump[],
): { condition: tree.Expression; jump: Jump } | undefined {
  if (statement.kind !== "IfStatement" || statement.elseBranch) return undefined;
  const { thenBranch, condition } = statement;
  const only = thenBranch.kind === "Block" ? thenBranch.statements.at(0) : thenBranch;
  const jump = jumps.find((each) => each === only);
  return jump && fileOf(statement).commentsIn(statement).length === 0 ? { condition, jump } : undefined;
}

export function valueOf(jump: Jump): tree.Expression | undefined {
  return "expression" in jump ? jump.expression : undefined;
}

/** The caller will evaluate the value, after any `finally` in the method: nothing there may change it. */
function givesSameValue(
  model: Model,
  first: Jump,
  jump: Jump,
  statements: readonly tree.Statement[],
): boolean {
  const [a, b] = [valueOf(first), valueOf(jump)];
  if (!a || !b) return a === b;
  if (!isSameExpression(model, a, b)) return false;
  const value = skipParentheses(b);
  if (value.kind === "Literal" || (value.kind === "This" && !value.qualifier)) return true;
  const { writes, declares } = variablesIn(model, statements);
  const { reads } = variablesIn(model, [value]);
  if ([...reads].some((local) => writes.has(local) || declares.has(local))) return false;
  if (model.constantOf(value) !== undefined) return true;
  const symbol = value.kind === "Name" || value.kind === "FieldAccess" ? model.symbolOf(value) : undefined;
  const isInTry = ancestorsOf(jump).some(
    (node) => node.kind === "TryStatement" && statements.some((each) => contains(each, node)),
  );
  // Unboxing may throw, and naming an enum constant may initialize its class.
  if (symbol?.kind === "field") return symbol.isEnumConstant && !isInTry;
  if (symbol?.kind !== "local") return false;
  return !isInTry || symbol.type.kind === "primitive" || typeGivenBy(model, jump).kind !== "primitive";
}

function isNeverNull(model: Model, jump: Jump, type: Type): boolean {
  const value = valueOf(jump);
  if (!value) return false;
  return type.kind === "primitive" ? isSameType(model.typeOf(value), type) : !canBeNull(model, value);
}

export function keywordOf({ kind }: Jump): string {
  return kind.replace("Statement", "").toLowerCase();
}

export function describeJump(jump: Jump): string {
  return `\`${keywordOf(jump)}\` on line ${lineNumberOf(jump)}`;
}
