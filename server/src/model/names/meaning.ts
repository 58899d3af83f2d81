// Determining the meaning of a name (JLS 6.5): from a node to its symbol.
import { isTypeNode } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf } from "../../syntax/walk.ts";
import type { Attribution } from "../attribution.ts";
import { methodOfReference } from "../inference/method-references.ts";
import { ARRAY_LENGTH } from "../symbols/implicit-members.ts";
import { findField, findMemberClass, findMethods } from "../symbols/members.ts";
import type { ClassSymbol, FieldSymbol, JavaSymbol } from "../symbols/symbol.ts";
import { whyMissing } from "../types/platform.ts";
import { boundsOf, missingSupertypeOf } from "../types/supertypes.ts";
import { type Type, type Unknown, unknown } from "../types/type.ts";
import { packageOrMissing, symbolOfClassType, unresolved } from "./type-names.ts";

type Meaning = JavaSymbol | Unknown;

const NOTHING = unknown("Nothing is named here");

export function meaningOf(model: Attribution, node: tree.Node): Meaning {
  switch (node.kind) {
    case "Name":
      return meaningOfName(model, node);
    case "Identifier":
      return meaningOfIdentifier(model, node);
    case "FieldAccess":
      return meaningOfFieldAccess(model, node);
    case "ClassType":
      return symbolOfClassType(model, node);
    case "Annotation":
      return model.symbolOf(node.type);
    case "QualifiedName":
      return model.symbolOf(node.parts[node.parts.length - 1]);
    case "ElementValuePair":
      return elementOf(model, node);
    case "MethodReference":
      return methodOfReference(model, node);
    case "MethodInvocation":
    case "ClassInstanceCreation":
    case "ConstructorInvocation": {
      const selection = model.selectionOf(node);
      return selection.kind === "unknown" ? selection : selection.candidate.method;
    }
    default:
      return declaredBy(model, node);
  }
}

function declaredBy(model: Attribution, node: tree.Node): Meaning {
  switch (node.kind) {
    case "ClassDeclaration":
    case "ClassBody":
      return model.classOf(node);
    case "MethodDeclaration":
      return model.methodOf(node);
    case "VariableDeclarator":
    case "Parameter":
    case "TypePattern":
    case "EnumConstant":
      return model.variableOf(node);
    case "TypeParameter": {
      const owner = node.parent && model.symbolOf(node.parent);
      const parameters = owner?.kind === "class" || owner?.kind === "method" ? owner.typeParameters : [];
      return parameters.find((parameter) => parameter.declaration === node) ?? NOTHING;
    }
    case "LabeledStatement":
      return { kind: "label", name: node.label.text, declaration: node };
    default:
      return NOTHING;
  }
}

function meaningOfIdentifier(model: Attribution, node: tree.Identifier): Meaning {
  const { parent } = node;
  if (parent?.kind === "QualifiedName") return meaningOfPart(model, parent, parent.parts.indexOf(node));
  if (parent?.kind !== "BreakStatement" && parent?.kind !== "ContinueStatement")
    return parent ? model.symbolOf(parent) : NOTHING;
  const labeled = ancestorsOf(node).find(
    (each) => each.kind === "LabeledStatement" && each.label.text === node.text,
  );
  return labeled ? model.symbolOf(labeled) : unresolved(node.text);
}

/** A part of the name in a package, import or module declaration. */
function meaningOfPart(model: Attribution, name: tree.QualifiedName, index: number): Meaning {
  const parts = name.parts.slice(0, index + 1);
  const dotted = parts.map((part) => part.text).join(".");
  const holder = name.parent;
  if (namesModule(name)) return unknown(`\`${dotted}\` names a module`);
  const scope = model.fileScopeOf(name);
  const symbol = holder?.kind === "PackageDeclaration" ? undefined : scope.classNamed(parts);
  if (symbol) return symbol;
  const owner = scope.classNamed(parts.slice(0, -1));
  const last = parts[index].text;
  if (owner)
    return (
      findField(owner, last) ??
      findMethods(owner, last)[0] ??
      missingSupertypeOf(owner.thisType) ??
      unresolved(last)
    );
  return index < packageLength(name) ? { kind: "package", name: dotted } : unknown(whyMissing(dotted));
}

function namesModule(name: tree.QualifiedName): boolean {
  const holder = name.parent;
  if (holder?.kind === "ImportDeclaration") return holder.isModule;
  if (holder?.kind !== "ModuleDirective") return holder?.kind === "ModuleDeclaration";
  return holder.keyword === "requires" || (name !== holder.name && holder.keyword !== "provides");
}

/** How many of the first parts may be a package. */
function packageLength(name: tree.QualifiedName): number {
  const holder = name.parent;
  if (holder?.kind === "ImportDeclaration")
    return name.parts.length - Number(holder.isStatic) - Number(!holder.onDemand);
  const namesClass =
    holder?.kind === "ModuleDirective" && (holder.keyword === "uses" || holder.keyword === "provides");
  return name.parts.length - Number(namesClass);
}

function meaningOfName(model: Attribution, node: tree.Name): Meaning {
  const constant = enumConstantInLabel(model, node);
  if (constant) return constant;
  const variable = isBeforeNew(node) ? undefined : model.lookUpVariable(node.text, node);
  if (!isQualifier(node)) return variable ?? unresolved(node.text);
  if (variable && variable.kind !== "unknown") return variable;
  const typeOrPackage = model.lookUpType(node.text, node) ?? packageOrMissing(model, node, node.text);
  return typeOrPackage.kind === "unknown" && variable && !model.lookUpType(node.text, node)
    ? variable
    : typeOrPackage;
}

/** An ambiguous name (JLS 6.5.1), which may be a type or a package. */
export function isQualifier(node: tree.Expression): boolean {
  const { parent } = node;
  return parent !== undefined && "target" in parent && parent.target === node;
}

function isBeforeNew(node: tree.Name): boolean {
  return node.parent?.kind === "MethodReference" && node.parent.name.text === "new";
}

function enumConstantInLabel(model: Attribution, node: tree.Name): FieldSymbol | Unknown | undefined {
  const label = node.parent;
  if (label?.kind !== "SwitchCase" || label.guard === node) return undefined;
  const selector = model.typeOf((label.parent as tree.SwitchStatement).selector);
  const [bound] = boundsOf(selector);
  if (bound.kind === "unknown") return bound;
  return bound.kind === "classType" && bound.symbol.classKind === "enum"
    ? (bound.symbol.field(node.text) ?? unresolved(node.text))
    : undefined;
}

function meaningOfFieldAccess(model: Attribution, node: tree.FieldAccess): Meaning {
  const name = node.name.text;
  const qualifier =
    node.target.kind === "Name" || node.target.kind === "FieldAccess"
      ? model.symbolOf(node.target)
      : undefined;
  if (qualifier?.kind === "package") {
    const qualified = `${qualifier.name}.${name}`;
    return model.platformAt(node).findClass(qualified) ?? packageOrMissing(model, node, qualified);
  }
  const site = model.typeOf(node.target);
  const memberClass = (): ClassSymbol | undefined =>
    qualifier?.kind === "class" && isQualifier(node) ? findMemberClass(qualifier, name) : undefined;
  return fieldOfType(site, name) ?? memberClass() ?? missingSupertypeOf(site) ?? unresolved(name);
}

function fieldOfType(site: Type, name: string): FieldSymbol | undefined {
  for (const bound of boundsOf(site)) {
    if (bound.kind === "array" && name === "length") return ARRAY_LENGTH;
    const field = bound.kind === "classType" ? findField(bound.symbol, name) : undefined;
    if (field) return field;
  }
  return undefined;
}

function elementOf(model: Attribution, pair: tree.ElementValuePair): Meaning {
  const annotation = pair.parent ? model.symbolOf(pair.parent) : NOTHING;
  const name = pair.name?.text ?? "value";
  if (annotation.kind === "unknown") return annotation;
  return (annotation.kind === "class" ? annotation.methodsNamed(name)[0] : undefined) ?? unresolved(name);
}

/** Whether what stands before a dot or `::` is a type, and not a value. */
export function denotesType(model: Attribution, qualifier: tree.Expression | tree.TypeNode): boolean {
  if (qualifier.kind !== "Name" && qualifier.kind !== "FieldAccess") return isTypeNode(qualifier);
  const { kind } = model.symbolOf(qualifier);
  return kind === "class" || kind === "typeVariable";
}
