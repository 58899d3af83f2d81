// Locals, with the types that are not written: `var` (JLS 14.4.1), lambda parameters, pattern variables.
import type * as tree from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import type { Attribution } from "../attribution.ts";
import { capture, upwardProjection } from "../types/capture.ts";
import { asSuper, boundsOf, missingSupertypeOf } from "../types/supertypes.ts";
import { arrayOf, type Type, unknown } from "../types/type.ts";
import { inferRecordType } from "../inference/record-patterns.ts";
import { isLombokType } from "./lombok/annotations.ts";
import { memberType } from "./members.ts";
import { keywordsOf, modifierSet } from "./modifiers.ts";
import { declaredTypeOf } from "./source-members.ts";
import type { LocalSymbol, ModifierSet } from "./symbol.ts";

export class LocalVariable implements LocalSymbol {
  readonly kind = "local";
  readonly name: string;
  readonly #model: Attribution;
  #type: Type | undefined;

  constructor(
    model: Attribution,
    readonly declaration: LocalSymbol["declaration"],
  ) {
    this.name = declaration.name.text;
    this.#model = model;
  }

  /** A resource and the parameter of a multi-catch are implicitly final. */
  get modifiers(): ModifierSet {
    const { declaration } = this;
    const holder =
      declaration.kind === "VariableDeclarator"
        ? (declaration.parent as tree.LocalVariableDeclaration)
        : declaration;
    const isFinal =
      holder.parent?.kind === "TryStatement" ||
      holder.type?.kind === "UnionType" ||
      (holder.type !== undefined && isLombokType(holder.type, "val"));
    return modifierSet(...keywordsOf(holder.modifiers), isFinal && "final");
  }

  get type(): Type {
    if (this.#type) return this.#type;
    const type = typeOfLocal(this.#model, this.declaration);
    return (this.#type ??= type);
  }
}

/** `var`, or Lombok's `val`. */
export function isInferred(type: tree.TypeNode): boolean {
  return type.kind === "VarType" || isLombokType(type, "val");
}

function typeOfLocal(model: Attribution, declaration: LocalSymbol["declaration"]): Type {
  if (declaration.kind === "VariableDeclarator") return typeOfDeclarator(model, declaration);
  if (declaration.type && !isInferred(declaration.type)) {
    return declaration.kind === "Parameter"
      ? declaredTypeOf(model, declaration)
      : model.resolveType(declaration.type);
  }
  const { parent } = declaration;
  if (declaration.kind === "TypePattern") return upwardProjection(matchedTypeOf(model, declaration));
  if (parent?.kind === "Lambda")
    return model.lambdaParameterType(parent, parent.parameters.indexOf(declaration));
  if (parent?.kind === "EnhancedForStatement")
    return upwardProjection(elementTypeOf(model.typeOf(parent.iterable)));
  return unknown("`var` cannot stand here");
}

function typeOfDeclarator(
  model: Attribution,
  { parent, name, dimensions, initializer }: tree.VariableDeclarator,
): Type {
  const { type } = parent as tree.LocalVariableDeclaration;
  if (!isInferred(type)) return arrayOf(model.resolveType(type), dimensions);
  const isInferable =
    initializer &&
    !findAll(initializer, "Name").some(
      (used) => used.text === name.text && model.symbolOf(used) === model.symbolOf(name),
    );
  const initial = isInferable ? model.typeOf(initializer) : undefined;
  return initial && initial.kind !== "null" && initial.kind !== "void"
    ? upwardProjection(initial)
    : unknown(`The type of \`${name.text}\` cannot be inferred`);
}

/** What an enhanced `for` over this type yields (JLS 14.14.2). */
export function elementTypeOf(iterated: Type): Type {
  const bounds = boundsOf(iterated);
  if (bounds[0].kind === "array") return bounds[0].component;
  const iterable = bounds.map((bound) => asSuper(capture(bound), "java.lang.Iterable")).find(Boolean);
  if (!iterable)
    return missingSupertypeOf(iterated) ?? unknown("The loop's expression is no array or `Iterable`");
  return iterable.typeArguments[0] ?? iterable.symbol.platform.object;
}

/** The type of the value that a pattern is matched against. */
function matchedTypeOf(model: Attribution, pattern: tree.Pattern): Type {
  const { parent } = pattern;
  if (parent?.kind === "InstanceOf") return model.typeOf(parent.operand);
  if (parent?.kind === "SwitchCase") return model.typeOf((parent.parent as tree.SwitchStatement).selector);
  if (parent?.kind !== "RecordPattern") return unknown("A pattern cannot stand here");
  const record = recordTypeOf(model, parent);
  const component =
    record.kind === "classType"
      ? record.symbol.recordComponents[parent.components.indexOf(pattern)]
      : undefined;
  if (component) return memberType(capture(record), component);
  return record.kind === "unknown" ? record : unknown("The pattern does not match its record's components");
}

function recordTypeOf(model: Attribution, pattern: tree.RecordPattern): Type {
  const written = model.resolveType(pattern.type);
  const lacksArguments =
    written.kind === "classType" && written.typeArguments.length < written.symbol.typeParameters.length;
  return lacksArguments ? inferRecordType(written.symbol, matchedTypeOf(model, pattern)) : written;
}
