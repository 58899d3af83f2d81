// The types in the new method's header.
import { refuse } from "../../../edit/refusal.ts";
import { typeToHold } from "../../../edit/declared-type.ts";
import { isDiscarded } from "../../../model/expressions/occurrences.ts";
import { checkedExceptionsOf, isHandledAt, isUnchecked, thrownIn } from "../../../model/flow/exceptions.ts";
import { variableNamedBy } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import type { ClassSymbol } from "../../../model/symbols/symbol.ts";
import { isNarrowable, unbox } from "../../../model/types/conversions.ts";
import { denotableType } from "../../../model/types/denotable.ts";
import { displayType } from "../../../model/types/display.ts";
import { isSubtype } from "../../../model/types/subtyping.ts";
import {
  findPart,
  partsOf,
  type Type,
  type TypeVariable,
  unknownIn,
  VOID,
} from "../../../model/types/type.ts";
import { lineNumberOf, skipParentheses, withParentheses } from "../../../syntax/nodes.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { findAll } from "../../../syntax/walk.ts";
import { type Fragment } from "./fragment.ts";
import { type Host, isHiddenFrom } from "./host.ts";
import { isInside } from "./variables.ts";

/** The type as the method's header can write it. */
export function typeForHeader(model: Model, type: Type, { nodes }: Fragment, host: Host): Type {
  if (type.kind === "void") return type;
  const local = findPart(type, (part) => part.kind === "classType" && isHiddenClass(host, part.symbol));
  if (local) refuse(`The new method could not name the local class \`${displayType(local)}\``);
  const written = denotableType(model, type, nodes[0]);
  const missing = unknownIn(written);
  return missing ? refuse(missing.reason) : written;
}

function isHiddenClass(host: Host, symbol: ClassSymbol): boolean {
  if (symbol.nesting === "anonymous" || symbol.canonicalName !== undefined) return false;
  return symbol.declaration !== undefined && isHiddenFrom(host, symbol.declaration);
}

/** What a method has to return for its call to stand in for the expression. */
export function typeOfResult(model: Model, expression: tree.Expression): Type {
  const { parent } = withParentheses(expression);
  if (isDiscarded(expression)) return VOID;
  if (parent?.kind === "Lambda") {
    const functionType = model.functionTypeOf(parent);
    if (functionType.kind === "unknown") return functionType;
    if (functionType.returnType.kind === "void") return VOID;
  }
  if (model.targetTypeOf(expression)?.kind === "intersection" && parent?.kind === "Cast") {
    refuse("A method cannot return an intersection type");
  }
  return narrowedType(model, expression) ?? typeToHold(model, expression);
}

/** `byte` for the constant in `byte b = 1 + 2`. */
export function narrowedType(model: Model, expression: tree.Expression): Type | undefined {
  const constant = model.constantOf(expression);
  const target = constant === undefined ? undefined : model.targetTypeOf(expression);
  const primitive = target && unbox(target);
  const type = model.typeOf(expression);
  return primitive && !isSubtype(type, primitive) && isNarrowable(type, primitive, constant)
    ? primitive
    : undefined;
}

/** The `throws` clause. */
export function exceptionsOf(
  model: Model,
  nodes: readonly tree.Node[],
  fragment: Fragment,
  host: Host,
): Type[] {
  const rethrown = nodes
    .flatMap((root) => findAll(root, "ThrowStatement"))
    .flatMap((statement) => typeOfRethrow(model, statement, fragment) ?? []);
  const all = [...checkedExceptionsOf(model, nodes), ...rethrown].map((type) =>
    typeForHeader(model, type, fragment, host),
  );
  return all.filter(
    (type, index) =>
      !all.some((other, at) => isSubtype(type, other) && (at < index || !isSubtype(other, type))),
  );
}

/** Passed to a method, a caught exception is only known by its declared type (JLS 11.2.2). */
export function typeOfRethrow(
  model: Model,
  statement: tree.ThrowStatement,
  fragment: Fragment,
): Type | undefined {
  const variable = variableNamedBy(model, skipParentheses(statement.expression));
  if (variable?.kind !== "local" || variable.declaration.parent?.kind !== "CatchClause") return undefined;
  if (isInside(fragment, variable.declaration) || isUnchecked(variable.type)) return undefined;
  const type = denotableType(model, variable.type, statement);
  if (!isHandledAt(model, type, statement)) {
    refuse(
      `\`throw ${variable.name}\` on line ${lineNumberOf(statement)} would throw any \`${displayType(type)}\`, which is not handled there`,
    );
  }
  const escapes =
    isHandledAt(model, type, fragment.nodes[0]) ||
    thrownIn(model, fragment.nodes).some(({ node }) => node === statement);
  return escapes ? type : undefined;
}

/** The type variables that the method has to declare: those of its header and body, and of their bounds. */
export function typeParametersOf(
  model: Model,
  types: readonly Type[],
  fragment: Fragment,
  host: Host,
): TypeVariable[] {
  const found = new Set<TypeVariable>();
  const add = (type: Type): void => {
    if (type.kind !== "typeVariable") return partsOf(type).forEach(add);
    const { declaration } = type;
    if (!declaration || found.has(type) || isInside(fragment, declaration)) return;
    if (!host.isStatic && !isHiddenFrom(host, declaration)) return;
    found.add(type);
    add(type.upperBound);
  };
  types.forEach(add);
  for (const node of fragment.nodes.flatMap((root) => findAll(root, "ClassType", "Name"))) {
    const symbol = model.symbolOf(node);
    if (symbol.kind === "typeVariable") add(symbol);
    const declaration = symbol.kind === "class" && isHiddenClass(host, symbol) && symbol.declaration;
    if (declaration && !contains(fragment.moved, declaration)) {
      refuse(`The new method could not see the local class on line ${lineNumberOf(declaration)}`);
    }
  }
  return [...found].sort((a, b) => (a.declaration?.start ?? 0) - (b.declaration?.start ?? 0));
}

export function mentions(type: Type, variable: TypeVariable): boolean {
  return findPart(type, (part) => part === variable) !== undefined;
}

/** Whether an argument of this type makes inference find the very variable: not so behind a wildcard. */
export function determines(type: Type, variable: TypeVariable): boolean {
  return (
    type === variable ||
    (type.kind !== "wildcard" && partsOf(type).some((part) => determines(part, variable)))
  );
}
