// The part that a class's members play in initializing it and its instances (JLS 12.4, 12.5).
import { hasModifier } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import type { ClassSymbol } from "../symbols/symbol.ts";
import { type CodeMember, isCodeMember } from "./steps.ts";

export function classOfBody(model: Model, body: tree.ClassBody): ClassSymbol {
  return model.classOf(body.parent?.kind === "ClassDeclaration" ? body.parent : body);
}

export function bodyOfClass(symbol: ClassSymbol): tree.ClassBody | undefined {
  return symbol.declaration?.kind === "ClassDeclaration" ? symbol.declaration.body : symbol.declaration;
}

export function bodyAround(member: CodeMember): tree.ClassBody {
  return member.parent as tree.ClassBody;
}

export function isConstructor(node: tree.Node): boolean {
  return node.kind === "MethodDeclaration" && !node.resultType;
}

export function isCompactConstructor(node: tree.Node): boolean {
  return node.kind === "MethodDeclaration" && !node.resultType && !node.parentheses;
}

export function constructorInvocationOf(
  constructor: tree.MethodDeclaration,
): tree.ConstructorInvocation | undefined {
  return constructor.body?.statements.find((statement) => statement.kind === "ConstructorInvocation");
}

export function isStaticMember(member: CodeMember): boolean {
  if (member.kind === "EnumConstant") return true;
  if (member.kind === "Initializer") return member.isStatic;
  const owner = bodyAround(member).parent;
  const isInInterface =
    owner?.kind === "ClassDeclaration" &&
    (owner.classKind === "interface" || owner.classKind === "annotation");
  return hasModifier(member, "static") || (member.kind === "FieldDeclaration" && isInInterface);
}

/** The enum constants, fields and initializer blocks, in the order in which they run. */
export function initializersOf(body: tree.ClassBody, which: "static" | "instance"): CodeMember[] {
  return [...body.constants, ...body.members]
    .filter(isCodeMember)
    .filter(
      (member) => member.kind !== "MethodDeclaration" && isStaticMember(member) === (which === "static"),
    );
}
