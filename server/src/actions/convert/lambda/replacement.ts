// A lambda or a method reference takes its type from its place, and has a say in overloads and inference
// there. So each spelling of it is tried, the plainest first, until one keeps the type.
import type { ChangeBuilder, Way } from "../../../edit/change-builder.ts";
import type { Comparison } from "../../../edit/checks/comparison.ts";
import { code, type Content, join } from "../../../edit/code.ts";
import { resultExpressionsOf } from "../../../model/expressions/results.ts";
import type { FunctionType, Model } from "../../../model/model.ts";
import type { MethodSymbol } from "../../../model/symbols/symbol.ts";
import { isDenotable } from "../../../model/types/denotable.ts";
import { displayType } from "../../../model/types/display.ts";
import { erasure } from "../../../model/types/substitution.ts";
import type { Type } from "../../../model/types/type.ts";
import { isExpression, isInvocation, skipParentheses, withParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { ancestorsOf, closest, fileOf, findAll } from "../../../syntax/walk.ts";

export interface Replacement {
  readonly original: tree.Expression;
  readonly type: FunctionType;
  /** The plainest first. Where none will do, the first is cast. */
  readonly spellings: readonly Content[];
  /** The method that a new method reference has to mean. */
  readonly method?: MethodSymbol;
  /** The rest of the change. */
  readonly prepare?: Way;
}

export function replaceFunction(change: ChangeBuilder, replacement: Replacement): void {
  const { original, type, spellings, prepare } = replacement;
  const way =
    (content: Content, newCasts: number): Way =>
    (attempt) => {
      prepare?.(attempt);
      attempt.replace(original, content);
      attempt.require(
        (result) => whyCastIsAdded(result, original, newCasts) ?? whyFunctionDiffers(result, replacement),
      );
    };
  const ways = spellings.filter(Boolean).map((content) => way(content, 0));
  if (isDenotable(change.model, type.interfaceType, original)) {
    ways.push(way(code`(${type.interfaceType}) ${spellings[0]}`, 1));
  }
  change.tryInTurn(ways);
}

/** Puts the creation of an object in a function's place. The call that takes it has to keep its type. */
export function replaceByInstance(change: ChangeBuilder, original: tree.Expression, creation: Content): void {
  change.replace(original, creation);
  change.require((result) => {
    const node = result.replacementOf(original);
    const was = typeOfCallTaking(result.before, original);
    const mayChange = original.kind === "ClassInstanceCreation" && was.includes("anonymous class");
    if (node && isExpression(node) && !mayChange && typeOfCallTaking(result.after, node) !== was)
      return `The call that takes the function would no longer give a \`${was}\``;
    return whyCastIsAdded(result, original, original.kind === "Cast" ? -1 : 0);
  });
}

/** The checks keep an overload by casting arguments, which is the last resort here. */
function whyCastIsAdded(result: Comparison, original: tree.Node, allowed: number): string | undefined {
  const castsRound = (node: tree.Node): number =>
    findAll(closest(node.parent, "MethodDeclaration", "ClassBody") ?? node, "Cast").length;
  const replacement = result.replacementOf(original);
  const isAdded = !replacement || castsRound(replacement) > castsRound(original) + allowed;
  return isAdded ? "A call would choose another overload" : undefined;
}

function whyFunctionDiffers(result: Comparison, { original, type, method }: Replacement): string | undefined {
  const { before, after } = result;
  const changed = `The function would no longer be a \`${displayType(type.interfaceType)}\``;
  const node = functionIn(result.replacementOf(original));
  const now = node && after.functionTypeOf(node);
  if (!node || now?.kind !== "function") return changed;
  const [oldInputs, newInputs] = [type, now].map((each) =>
    keyOf(erasure(each.interfaceType), ...each.parameterTypes),
  );
  if (oldInputs !== newInputs) return changed;
  const mayWiden =
    original.kind === "ClassInstanceCreation" &&
    hasPlainResults(after, node) &&
    typeOfCallTaking(before, original) === typeOfCallTaking(after, node);
  if (keyOf(type.interfaceType) !== keyOf(now.interfaceType) && !mayWiden) return changed;
  if (!method) return undefined;
  const meant = after.symbolOf(node);
  const isSame = meant.kind === "method" && result.isSame(meant, method);
  return isSame ? undefined : `A method reference would not mean this \`${method.name}\``;
}

function functionIn(node: tree.Node | undefined): tree.Lambda | tree.MethodReference | undefined {
  const inner = node && isExpression(node) ? skipParentheses(node) : undefined;
  if (inner?.kind === "Cast") return functionIn(inner.operand);
  return inner?.kind === "Lambda" || inner?.kind === "MethodReference" ? inner : undefined;
}

/** Types of two models can be compared only by their spelling. */
function keyOf(...types: readonly Type[]): string {
  return types.map(displayType).join();
}

/** Whether the values that it returns are the same under a wider return type. */
function hasPlainResults(model: Model, node: tree.Lambda | tree.MethodReference): boolean {
  const isPlain = (result: tree.Expression): boolean =>
    !model.isPolyExpression(result) && model.typeOf(result).kind !== "primitive";
  return node.kind === "Lambda" && resultExpressionsOf(node).every(isPlain);
}

/** As an argument, or as what an argument gives: `map(n -> (Runnable) () -> {})`. */
function typeOfCallTaking(model: Model, value: tree.Expression): string {
  const { parent } = withParentheses(value);
  if (parent && isInvocation(parent)) return isExpression(parent) ? keyOf(model.typeOf(parent)) : "";
  const giver = parent?.kind === "Conditional" ? parent : holderOfResult(withParentheses(value));
  return giver ? typeOfCallTaking(model, giver) : "";
}

function holderOfResult(value: tree.Expression): tree.Lambda | tree.SwitchExpression | undefined {
  return ancestorsOf(value)
    .filter((each) => each.kind === "Lambda" || each.kind === "SwitchExpression")
    .find((each) => resultExpressionsOf(each).includes(value));
}

/** One parameter goes without parentheses, unless the file's lambdas have them. */
export function untypedParameters(names: readonly Content[], at: tree.Node): Content {
  const { text } = fileOf(at);
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const isBare = names.length === 1 && count(/[(,=]\s*\(\w+\) *->/g) <= count(/[(,=]\s*\w+ *->/g);
  return isBare ? names[0] : code`(${join(names)})`;
}
