// Declarations of the locals that cross from the caller to the new method, or back.
import { code, type Content, join, nameOf, styled } from "../../../edit/code.ts";
import type { Model } from "../../../model/model.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { denotableType } from "../../../model/types/denotable.ts";
import { annotationsOf, hasModifier } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";

type Holder = tree.LocalVariableDeclaration | tree.Parameter | tree.TypePattern;

function holderOf({ declaration }: LocalSymbol): Holder {
  return declaration.kind === "VariableDeclarator"
    ? (declaration.parent as tree.LocalVariableDeclaration)
    : declaration;
}

/** As its author spelled it, where the declaration shows the whole type. */
export function writtenTypeOf(model: Model, local: LocalSymbol): Content {
  const { declaration } = local;
  const { type } = holderOf(local);
  const isPartial =
    (declaration.kind !== "TypePattern" && declaration.dimensions > 0) ||
    (declaration.kind === "Parameter" && declaration.isVarargs);
  const isWritten = type && type.kind !== "VarType" && type.kind !== "UnionType" && !isPartial;
  return isWritten ? type : denotableType(model, local.type, declaration);
}

export function parameterFor(model: Model, local: LocalSymbol, isAssigned: boolean): Content {
  const nullness = annotationsOf(holderOf(local)).filter(({ type }) =>
    /^(?:Nullable|CheckForNull)$/.test(type.name.text),
  );
  const modifier = styled((style) => style.finalParameters && !isAssigned && "final");
  return join([...nullness, modifier, writtenTypeOf(model, local), nameOf(local)], " ");
}

/** `Type name`, in the method, for a local that the caller declared. */
export function ownDeclarationOf(model: Model, local: LocalSymbol): Content {
  return code`${writtenTypeOf(model, local)} ${nameOf(local)}`;
}

/** `final Type name`, in the caller, for a local whose declaration has moved. */
export function callerDeclarationOf(model: Model, local: LocalSymbol, isInitialized: boolean): Content {
  const holder = holderOf(local);
  const type = isInitialized && holder.type?.kind === "VarType" ? "var" : writtenTypeOf(model, local);
  const annotations = annotationsOf(holder).filter((each) => each.type.name.text !== "SuppressWarnings");
  return join([...annotations, hasModifier(holder, "final") && "final", type, nameOf(local)], " ");
}
