// What is known of a method's body before any call is looked at.
import { receiverOf } from "../../../edit/checks/bindings.ts";
import { refuse } from "../../../edit/refusal.ts";
import { returnStatementsOf } from "../../../model/expressions/results.ts";
import { perModel } from "../../../model/flow/per-model.ts";
import type { Model } from "../../../model/model.ts";
import {
  type ClassSymbol,
  isStatic,
  type LocalSymbol,
  type MethodSymbol,
} from "../../../model/symbols/symbol.ts";
import { isSubclass } from "../../../model/types/supertypes.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { walk } from "../../../syntax/walk.ts";
import { localsDeclaredIn, wordsIn } from "../moved-code.ts";

/** `this`, or a member or an inner class that is used without it. */
export type SelfUse = tree.This | tree.Name | tree.MethodInvocation | tree.ClassInstanceCreation;

export interface Callee {
  readonly method: MethodSymbol;
  readonly declaration: tree.MethodDeclaration;
  readonly body: tree.Block;
  readonly parameters: readonly LocalSymbol[];
  readonly locals: readonly LocalSymbol[];
  readonly returns: readonly tree.ReturnStatement[];
  readonly selfUses: readonly SelfUse[];
  /** What no other receiver can be put before: `super`, or a use of an enclosing instance. */
  readonly tiedUse: tree.Node | undefined;
  /** The names of type variables that are declared outside the body. */
  readonly typeVariableUses: readonly tree.ClassTypeNode[];
  readonly words: ReadonlySet<string>;
}

export const calleeOf = perModel((model, method: MethodSymbol): Callee => {
  const { declaration } = method;
  const body = declaration?.body;
  if (!declaration || !body)
    refuse(`\`${method.name}\` is ${method.modifiers.has("native") ? "native" : "abstract"}`);
  return {
    method,
    declaration,
    body,
    parameters: declaration.parameters.map((each) => model.variableOf(each) as LocalSymbol),
    locals: localsDeclaredIn(model, body),
    returns: returnStatementsOf(body),
    words: new Set([...wordsIn(body), ...declaration.parameters.map(({ name }) => name.text)]),
    ...usesIn(model, method, body),
  };
});

/** The member that a use reaches through the receiver, if it reaches one. */
export function memberUseOf(use: SelfUse): tree.Expression | undefined {
  if (use.kind !== "This") return use.kind === "ClassInstanceCreation" ? undefined : use;
  const { parent } = use;
  return parent && "target" in parent && parent.target === use ? parent : undefined;
}

function usesIn(
  model: Model,
  { owner }: MethodSymbol,
  body: tree.Block,
): Pick<Callee, "selfUses" | "tiedUse" | "typeVariableUses"> {
  const selfUses: SelfUse[] = [];
  const typeVariableUses: tree.ClassTypeNode[] = [];
  let tiedUse: tree.Node | undefined;
  const isInner = ({ declaration }: { declaration: tree.Node | undefined }): boolean =>
    declaration !== undefined && contains(body, declaration);
  walk(body, (node) => {
    const symbol = node.kind === "ClassType" ? model.symbolOf(node) : undefined;
    if (node.kind === "ClassType" && symbol?.kind === "typeVariable" && !isInner(symbol))
      typeVariableUses.push(node);
    const instance = instanceUsedBy(model, node);
    if (!instance || isInner(instance)) return;
    if (instance === owner && node.kind !== "Super" && node.kind !== "MethodReference")
      selfUses.push(node as SelfUse);
    else tiedUse ??= node;
  });
  return { selfUses, tiedUse, typeVariableUses };
}

/** The class whose `this` the node means or implies. */
function instanceUsedBy(model: Model, node: tree.Node): ClassSymbol | undefined {
  if (node.kind === "This" || node.kind === "Super") {
    const named = node.qualifier && model.symbolOf(node.qualifier);
    const isEnclosing = named?.kind === "class" && (node.kind === "This" || named.classKind !== "interface");
    return isEnclosing ? named : model.enclosingClassOf(node);
  }
  if (node.kind === "Name" || (node.kind === "MethodInvocation" && !node.target)) {
    const symbol = model.symbolOf(node);
    return symbol.kind === "unknown" ? refuse(symbol.reason) : receiverOf(model, node, symbol);
  }
  const isCreation = node.kind === "ClassInstanceCreation" && !node.outer;
  if (!isCreation && !(node.kind === "MethodReference" && node.name.text === "new")) return undefined;
  const created = model.symbolOf(node.kind === "MethodReference" ? node.target : node.type);
  if (created.kind !== "class" || created.nesting !== "member" || isStatic(created)) return undefined;
  let around = model.enclosingClassOf(node);
  while (around && created.enclosingClass && !isSubclass(around, created.enclosingClass))
    around = around.enclosingClass;
  return around;
}
