// The class that gets the new method, and what the method can see from there.
import type { MemberPlace } from "../../../edit/members.ts";
import { refuse } from "../../../edit/refusal.ts";
import { classOfBody, constructorInvocationOf, isStaticMember } from "../../../model/flow/members.ts";
import { isCodeMember } from "../../../model/flow/steps.ts";
import type { Model } from "../../../model/model.ts";
import { type ClassSymbol, isInterface, isStatic } from "../../../model/symbols/symbol.ts";
import { hasModifier } from "../../../syntax/nodes.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { ancestorsOf, findAll } from "../../../syntax/walk.ts";

export interface Host {
  readonly body: tree.ClassBody;
  readonly symbol: ClassSymbol;
  /** The member of the class that holds the code. */
  readonly member: tree.Node;
  readonly isStatic: boolean;
  readonly languageLevel: number;
}

export function hostOf(model: Model, nodes: readonly tree.Node[]): Host {
  const { languageLevel } = model.platformAt(nodes[0]);
  for (const member of ancestorsOf(nodes[0])) {
    const body = member.parent;
    if (body?.kind !== "ClassBody") continue;
    const symbol = classOfBody(model, body);
    if (symbol.classKind === "annotation") refuse("An annotation interface cannot have a method with a body");
    const isEarly = isBeforeConstruction(member, nodes[0]);
    const isInner = symbol.nesting !== "topLevel" && !isStatic(symbol);
    // Before `super(...)` only the enclosing instance is there, which a static method would not have.
    if (isEarly && isInner && (languageLevel < 16 || usesAnInstance(model, nodes))) continue;
    const isStaticContext = isCodeMember(member) && isStaticMember(member);
    if (isStaticContext && isInner && languageLevel < 16) continue;
    return { body, symbol, member, isStatic: isEarly || isStaticContext, languageLevel };
  }
  return refuse("There is no class here that could take the method");
}

function isBeforeConstruction(member: tree.Node, node: tree.Node): boolean {
  const invocation =
    member.kind === "MethodDeclaration" && !member.resultType && constructorInvocationOf(member);
  return invocation ? node.start < invocation.end : false;
}

function usesAnInstance(model: Model, nodes: readonly tree.Node[]): boolean {
  return nodes
    .flatMap((root) => findAll(root, "Name", "MethodInvocation", "This", "Super", "ClassInstanceCreation"))
    .some((node) => {
      if (node.kind === "This" || node.kind === "Super") return true;
      if (node.kind === "MethodInvocation" && node.target) return false;
      const symbol = model.symbolOf(node.kind === "ClassInstanceCreation" ? node.type : node);
      if (symbol.kind === "class")
        return node.kind !== "Name" && symbol.nesting !== "topLevel" && !isStatic(symbol);
      return (symbol.kind === "field" || symbol.kind === "method") && !isStatic(symbol);
    });
}

/** Whether a declaration of a local, a local class or a method's type variable is out of the method's sight. */
export function isHiddenFrom(host: Host, declaration: tree.Node): boolean {
  return contains(host.member, declaration);
}

/** An interface has no private methods before Java 9. */
export function canBePrivate({ symbol, languageLevel }: Host): boolean {
  return !isInterface(symbol) || languageLevel >= 9;
}

export function modifiersIn(host: Host): string[] {
  const { member } = host;
  const modifiers = canBePrivate(host) ? ["private"] : host.isStatic ? [] : ["default"];
  if (host.isStatic) modifiers.push("static");
  if (member.kind === "MethodDeclaration" && hasModifier(member, "strictfp")) modifiers.push("strictfp");
  return modifiers;
}

/** Below the caller, without parting it from its overloads. Code from fields goes among the methods. */
export function placeIn({ body, member }: Host): MemberPlace | undefined {
  if (member.kind !== "MethodDeclaration" && member.kind !== "Initializer") return undefined;
  let after: tree.Member = member;
  for (const next of body.members.slice(body.members.indexOf(member) + 1)) {
    const isOverload =
      next.kind === "MethodDeclaration" &&
      member.kind === "MethodDeclaration" &&
      next.name.text === member.name.text;
    if (!isOverload) break;
    after = next;
  }
  return member.kind === "Initializer" &&
    body.members.some((each) => each.kind === "MethodDeclaration" && each.start > member.start)
    ? undefined
    : { after };
}
