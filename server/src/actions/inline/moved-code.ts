// What code needs when it is copied to another place: free names, access, and a reason to be evaluated.
import { code, nameOf, renamed, type Substitution } from "../../edit/code.ts";
import { firstFreeName } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import { EffectSet, hasSideEffects, readsMutableState } from "../../model/effects/effects.ts";
import { effectsOfRepeating } from "../../model/effects/effects-of.ts";
import { isMadeSilently } from "../../model/effects/library-calls.ts";
import { quoteWithLine } from "../../model/effects/obstacle.ts";
import { whyNotDrop } from "../../model/effects/motion.ts";
import { addClassInitialization } from "../../model/effects/initialization.ts";
import { isComparedByIdentity } from "../../model/expressions/identity.ts";
import { takesResultTypeFromPlace } from "../../model/expressions/signature-polymorphism.ts";
import { isConstructor, isStaticMember } from "../../model/flow/members.ts";
import { enclosingMemberOf, stepsOf } from "../../model/flow/steps.ts";
import { usesOf, variablesIn } from "../../model/flow/variables.ts";
import type { Model } from "../../model/model.ts";
import { isAccessible } from "../../model/symbols/members.ts";
import {
  type FieldSymbol,
  isStatic,
  type LocalSymbol,
  type MethodSymbol,
} from "../../model/symbols/symbol.ts";
import { isString } from "../../model/types/type.ts";
import { isInvocation, isStatementExpression, lineNumberOf, skipParentheses } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf, findAll, walk } from "../../syntax/walk.ts";
import { fileNameOf } from "../../project/uri.ts";

/** The locals that the code declares, but not those of the classes within it, which may hide any other. */
export function localsDeclaredIn(model: Model, root: tree.Node): LocalSymbol[] {
  const body = closest(root, "ClassBody");
  return [...variablesIn(model, [root]).declares].filter(
    ({ name, declaration }) => name !== "_" && closest(declaration, "ClassBody") === body,
  );
}

export function renaming(model: Model, local: LocalSymbol, name: string): Substitution[] {
  if (name === local.name) return [];
  const names = [local.declaration.name, ...usesOf(model, local).map(({ node }) => node)];
  return names.map((node) => [node, renamed(node, name)]);
}

export function wordsIn(node: tree.Node): Set<string> {
  return new Set(findAll(node, "Name", "Identifier").map(({ text }) => text));
}

/** New names for the lambda parameters and pattern variables of an expression that would clash at `at`. */
export function renamingsAt(
  model: Model,
  expression: tree.Expression,
  at: tree.Node,
  gone?: LocalSymbol,
): Substitution[] {
  const locals = localsDeclaredIn(model, expression);
  const own = locals.length > 0 ? wordsIn(expression) : new Set<string>();
  const isTaken = (name: string): boolean => {
    const other = model.lookUpVariable(name, at);
    return other?.kind === "local" && other !== gone;
  };
  return locals.flatMap((local) => {
    if (!isTaken(local.name)) return [];
    const name = firstFreeName([local.name], (each) => isTaken(each) || own.has(each));
    own.add(name);
    return renaming(model, local, name);
  });
}

/** An initializer may use a field that is declared further down only by a qualified name (JLS 8.3.3). */
export function forwardQualifiers(model: Model, root: tree.Node, at: tree.Node): Substitution[] {
  const member = enclosingMemberOf(at);
  if (!member || member.kind === "MethodDeclaration") return [];
  const owner = model.enclosingClassOf(at);
  return findAll(root, "Name").flatMap((name): Substitution[] => {
    const field = model.symbolOf(name);
    if (
      field.kind !== "field" ||
      !owner ||
      field.owner !== owner ||
      (field.declaration?.end ?? 0) <= at.start
    )
      return [];
    if (
      isStatic(field) !== isStaticMember(member) ||
      closest(name, "ClassBody") !== closest(root, "ClassBody")
    )
      return [];
    if (field.isEnumConstant && name.parent?.kind === "SwitchCase") return [];
    return [[name, code`${isStatic(field) ? nameOf(owner) : "this"}.${name}`]];
  });
}

export function placeName(node: tree.Node, from: tree.Node): string {
  const file = fileOf(node);
  return `line ${lineNumberOf(node)}${file === fileOf(from) ? "" : ` of ${fileNameOf(file.uri)}`}`;
}

/** Refuses code that is broken, or that names what is unknown or cannot be reached from `at`. */
export function checkReach(model: Model, root: tree.Node, at: tree.Node): void {
  const file = fileOf(root);
  const problem = file.problemsIn(root).at(0);
  if (problem) refuse(`Fix the syntax error on line ${file.lineOf(problem.start) + 1} first`);
  checkEnumStatics(model, root, at);
  if (file === fileOf(at) && file.unit.types.some((each) => contains(each, root) && contains(each, at)))
    return;
  walk(root, (node) => {
    const isUse = /^(?:Name|FieldAccess|ClassType|MethodReference)$/.test(node.kind) || isInvocation(node);
    const symbol = isUse ? model.symbolOf(node) : undefined;
    if (symbol?.kind !== "class" && symbol?.kind !== "field" && symbol?.kind !== "method") return;
    const { declaration } = symbol;
    const isWithin = declaration && fileOf(declaration) === file && contains(root, declaration);
    // Within a class that the code declares, that class's own access counts.
    const isInherited =
      symbol.modifiers.has("protected") && closest(node, "ClassBody") !== closest(root, "ClassBody");
    if (!isWithin && !isInherited && !isAccessible(model, symbol, at)) {
      const sort = symbol.kind === "method" && symbol.isConstructor ? "The constructor of " : "";
      refuse(`${sort}\`${symbol.name}\` is not accessible on ${placeName(at, root)}`);
    }
  });
}

/** The code that builds an enum's constants may not name its static fields (JLS 8.9.2). */
function checkEnumStatics(model: Model, root: tree.Node, at: tree.Node): void {
  const member = enclosingMemberOf(at);
  const around = model.enclosingClassOf(at);
  const owner = around?.declaration?.parent?.kind === "EnumConstant" ? around.enclosingClass : around;
  if (owner?.classKind !== "enum" || !member || isStaticMember(member)) return;
  if (member.kind === "MethodDeclaration" && !isConstructor(member)) return;
  for (const node of findAll(root, "Name", "FieldAccess")) {
    const field = model.symbolOf(node);
    if (
      field.kind === "field" &&
      field.owner === owner &&
      isStatic(field) &&
      model.constantOf(node) === undefined
    ) {
      refuse(`${quoteWithLine(node)} cannot be used while the constants of \`${owner.name}\` are built`);
    }
  }
}

/** `MethodHandles.lookup()` gives the rights of the class in which it is written. */
export function whyClassMatters(model: Model, root: tree.Node, at: tree.Node): string | undefined {
  if (model.enclosingClassOf(root) === model.enclosingClassOf(at)) return undefined;
  const lookup = findAll(root, "MethodInvocation").find((call) => {
    const method = call.name.text === "lookup" ? model.symbolOf(call) : undefined;
    return method?.kind === "method" && method.owner.binaryName === "java.lang.invoke.MethodHandles";
  });
  return lookup && `${quoteWithLine(lookup)} would speak for another class`;
}

/** Using a static member may be what runs its class's initializers (JLS 12.4.1). */
export function whyInitializationMatters(
  model: Model,
  member: FieldSymbol | MethodSymbol,
  use: tree.Node,
): string | undefined {
  if (!member.modifiers.has("static")) return undefined;
  const effects = new EffectSet();
  addClassInitialization(model, effects, member, use);
  return hasSideEffects(effects) || readsMutableState(effects)
    ? `Line ${lineNumberOf(use)} may be what runs the static initializers of \`${member.owner?.name}\``
    : undefined;
}

/**
 * The parts that can stand as statements and do all that evaluating the expression does: `f()` of `f() + 1`.
 * Undefined where that takes more than its parts, as for `a && f()`.
 */
export function effectfulPartsOf(model: Model, expression: tree.Expression): tree.Expression[] | undefined {
  const parts: tree.Expression[] = [];
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = skipParentheses(next);
    if (!whyNotDrop(model, node)) continue;
    if (takesResultTypeFromPlace(model, node)) return undefined;
    if (isStatementExpression(node)) parts.push(node);
    else if (addsNothingOfItsOwn(model, node))
      pending.push(...(stepsOf(node) as tree.Expression[]).toReversed());
    else return undefined;
  }
  return parts;
}

function addsNothingOfItsOwn(model: Model, node: tree.Expression): boolean {
  if (node.kind === "InstanceOf") return stepsOf(node).length === 1;
  const isPlainOperator = node.kind === "Binary" && !/^(?:&&|\|\||\/|%)$/.test(node.operator);
  if (!isPlainOperator && node.kind !== "Unary" && node.kind !== "Cast") return false;
  return (stepsOf(node) as tree.Expression[]).every((operand) => {
    const type = model.typeOf(operand);
    return (
      type.kind === "primitive" ||
      (node.kind === "Binary" && (isString(type) || (node.operator.endsWith("=") && type.kind === "null")))
    );
  });
}

/** Equal strings, boxes and other values need not be one object, if each use computes its own. */
export function whyIdentityMatters(
  model: Model,
  value: tree.Expression,
  uses: readonly tree.Expression[],
): string | undefined {
  if (uses.length < 2) return undefined;
  const { kind } = skipParentheses(value);
  const type = model.standaloneTypeOf(value);
  const isStored = kind === "Name" || kind === "FieldAccess" || kind === "ArrayAccess";
  const isComputed =
    type.kind === "primitive" ||
    (!isStored &&
      model.constantOf(value) === undefined &&
      (isMadeSilently(type) || effectsOfRepeating(model, value).creates));
  const isCompared = (use: tree.Expression): boolean =>
    model.typeOf(use).kind !== "primitive" && isComparedByIdentity(model, use);
  const compared = isComputed ? uses.find(isCompared) : undefined;
  return compared && `${quoteWithLine(compared)} is compared by identity`;
}
