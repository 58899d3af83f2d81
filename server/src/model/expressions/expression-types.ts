// The type of each form of expression (JLS 15).
import { isInvocation, lineNumberOf, withParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Attribution } from "../attribution.ts";
import { isQualifier } from "../names/meaning.ts";
import { unresolved } from "../names/type-names.ts";
import { memberType } from "../symbols/members.ts";
import { type ClassSymbol, type FieldSymbol, isInterface, isStatic } from "../symbols/symbol.ts";
import { asArgument, capture } from "../types/capture.ts";
import { binaryPromotion, box, isBoolean, unaryPromotion } from "../types/conversions.ts";
import { erasure } from "../types/substitution.ts";
import { asSuper, boundsOf, isSubclass } from "../types/supertypes.ts";
import {
  arrayOf,
  classType,
  intersectionOf,
  isString,
  NULL,
  PRIMITIVES,
  type Type,
  unknown,
  VOID,
} from "../types/type.ts";
import { commonTypeOf, operandsOf } from "./conditionals.ts";
import { hasPolymorphicResult } from "./signature-polymorphism.ts";

export function typeOfExpression(model: Attribution, node: tree.Expression): Type {
  switch (node.kind) {
    case "Literal":
      return typeOfLiteral(model, node);
    case "Name":
    case "FieldAccess":
      return typeOfName(model, node);
    case "This":
      return classNamedBy(model, node)?.thisType ?? unresolved("this");
    case "Super":
      return typeOfSuper(model, node);
    case "Parenthesized":
      return model.typeOf(node.expression);
    case "ClassLiteral":
      return typeOfClassLiteral(model, node);
    case "MethodInvocation":
      return typeOfCall(model, node);
    case "ClassInstanceCreation":
      return node.body ? model.classOf(node.body).thisType : model.resolveType(node.type);
    case "ArrayCreation":
      return arrayOf(model.resolveType(node.elementType), node.dimensions);
    case "ArrayInitializer":
      return model.targetTypeOf(node) ?? illTyped(node);
    case "ArrayAccess":
      return typeOfArrayAccess(model, node);
    case "Cast":
      return capture(model.resolveType(node.type));
    case "InstanceOf":
      return PRIMITIVES.boolean;
    case "Unary":
      return typeOfUnary(model, node);
    case "Binary":
      return typeOfBinary(model, node);
    case "Assignment":
      return node.operator === "=" ? capture(model.typeOf(node.left)) : model.typeOf(node.left);
    case "Conditional":
    case "SwitchExpression":
      return typeOfChoice(model, node);
    case "Lambda":
    case "MethodReference": {
      const functionType = model.functionTypeOf(node);
      return functionType.kind === "unknown" ? functionType : functionType.interfaceType;
    }
    case "Erroneous":
      return unknown(`There is a syntax error on line ${lineNumberOf(node)}`);
  }
}

function illTyped(node: tree.Node, ...operands: Type[]): Type {
  return (
    operands.find((type) => type.kind === "unknown") ??
    unknown(`There is a type error on line ${lineNumberOf(node)}`)
  );
}

function typeOfLiteral(model: Attribution, node: tree.Literal): Type {
  const kind = node.literalKind;
  if (kind === "string" || kind === "textBlock") return model.platformAt(node).string;
  return kind === "null" ? NULL : PRIMITIVES[kind];
}

/** The name of a class has that class, raw, as its type. */
function typeOfName(model: Attribution, node: tree.Name | tree.FieldAccess): Type {
  const symbol = model.symbolOf(node);
  switch (symbol.kind) {
    case "local":
      return asValue(node, symbol.type);
    case "field":
      return asValue(node, memberType(siteOfField(model, node, symbol), symbol));
    case "class":
      return classType(symbol);
    case "typeVariable":
    case "unknown":
      return symbol;
    default:
      return unresolved(symbol.name);
  }
}

/** A variable that is read is captured. One that is assigned is not, and a qualifier only by its member. */
function asValue(node: tree.Expression, type: Type): Type {
  if (type.kind !== "classType") return type;
  const outer = withParentheses(node);
  if (isQualifier(outer)) return type;
  return outer.parent?.kind === "Assignment" && outer.parent.left === outer ? type : capture(type);
}

function siteOfField(model: Attribution, node: tree.Name | tree.FieldAccess, field: FieldSymbol): Type {
  if (!field.owner || isStatic(field)) return NULL;
  if (node.kind === "FieldAccess") return intersectionOf(boundsOf(model.typeOf(node.target)).map(capture));
  let holder = model.enclosingClassOf(node);
  const inherits = (symbol: ClassSymbol, owner: ClassSymbol): boolean =>
    symbol === owner || (!field.modifiers.has("private") && isSubclass(symbol, owner));
  while (holder && !inherits(holder, field.owner)) holder = holder.enclosingClass;
  return holder?.thisType ?? NULL;
}

function classNamedBy(model: Attribution, node: tree.This | tree.Super): ClassSymbol | undefined {
  const symbol = node.qualifier ? model.symbolOf(node.qualifier) : model.enclosingClassOf(node);
  return symbol?.kind === "class" ? symbol : undefined;
}

function typeOfSuper(model: Attribution, node: tree.Super): Type {
  const named = classNamedBy(model, node);
  const current = model.enclosingClassOf(node);
  const isSuperinterface = node.qualifier && named && current && isInterface(named);
  return (isSuperinterface ? asSuper(current.thisType, named) : named?.superclass) ?? unresolved("super");
}

function typeOfClassLiteral(model: Attribution, node: tree.ClassLiteral): Type {
  const platform = model.platformAt(node);
  const type = model.resolveType(node.type);
  return platform.type(
    "java.lang.Class",
    type.kind === "void" ? platform.type("java.lang.Void") : box(erasure(type), platform),
  );
}

function typeOfCall(model: Attribution, node: tree.MethodInvocation): Type {
  const call = model.resolveCall(node);
  if (call.kind === "unknown") return call;
  if (!hasPolymorphicResult(call.method)) {
    return isArgument(node) && !model.isPolyExpression(node)
      ? asArgument(call.returnType)
      : capture(call.returnType);
  }
  const { parent } = withParentheses(node);
  if (parent?.kind === "Cast") return erasure(model.resolveType(parent.type));
  return parent?.kind === "ExpressionStatement" ? VOID : call.returnType;
}

function isArgument(node: tree.Expression): boolean {
  const outer = withParentheses(node);
  const { parent } = outer;
  if (parent?.kind === "Conditional") return parent.condition !== outer && isArgument(parent);
  return parent !== undefined && isInvocation(parent) && parent.arguments.includes(outer);
}

function typeOfArrayAccess(model: Attribution, node: tree.ArrayAccess): Type {
  const [array] = boundsOf(model.typeOf(node.array));
  return array.kind === "array" ? array.component : illTyped(node, array);
}

function typeOfUnary(model: Attribution, node: tree.Unary): Type {
  if (node.operator === "!") return PRIMITIVES.boolean;
  const operand = model.typeOf(node.operand);
  return node.operator === "++" || node.operator === "--"
    ? operand
    : (unaryPromotion(operand) ?? illTyped(node, operand));
}

const YIELDS_BOOLEAN: ReadonlySet<tree.BinaryOperator> = new Set([
  "&&",
  "||",
  "==",
  "!=",
  "<",
  ">",
  "<=",
  ">=",
]);

function typeOfBinary(model: Attribution, node: tree.Binary): Type {
  const { operator } = node;
  if (YIELDS_BOOLEAN.has(operator)) return PRIMITIVES.boolean;
  const left = model.typeOf(node.left);
  if (operator === "+" && isString(left)) return left;
  if (operator === "<<" || operator === ">>" || operator === ">>>")
    return unaryPromotion(left) ?? illTyped(node, left);
  const right = model.typeOf(node.right);
  const text = operator === "+" ? [...boundsOf(left), ...boundsOf(right)].find(isString) : undefined;
  return (
    text ??
    (isBoolean(left) && isBoolean(right)
      ? PRIMITIVES.boolean
      : (binaryPromotion(left, right) ?? illTyped(node, left, right)))
  );
}

function typeOfChoice(model: Attribution, node: tree.Conditional | tree.SwitchExpression): Type {
  const target = model.isPolyExpression(node) ? model.targetTypeOf(node) : undefined;
  const types = operandsOf(node).map((operand) =>
    target && model.isPolyExpression(operand) ? target : model.typeOf(operand),
  );
  // With an operand unknown, there is no telling whether the conditional is numeric.
  const missing = node.kind === "Conditional" ? types.find((type) => type.kind === "unknown") : undefined;
  const type = missing ?? target ?? commonTypeOf(model, node, types);
  if (!isArgument(node)) return type;
  return target ? capture(type) : asArgument(type);
}
