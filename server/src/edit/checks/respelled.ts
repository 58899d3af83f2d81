// A rename to a name that nothing in reach has can change no binding. Telling that from the present model
// spares parsing and attributing the result, which is most of what a rename would cost.
import type { Model } from "../../model/model.ts";
import { namesSpelled } from "../../model/references/occurrences.ts";
import type { ClassSymbol } from "../../model/symbols/symbol.ts";
import { allSuperclasses, boundsOf, missingSupertypeOf } from "../../model/types/supertypes.ts";
import { isTypeNode } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Node, SimpleName } from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import type { Draft } from "../draft.ts";
import type { Edit, EditsByFile } from "../plan.ts";
import { enclosingClasses } from "./bindings.ts";
import { isReference, qualifierOf } from "./references.ts";

/** The drafts that need no checks. None, unless the whole change is a rename. */
export function safelyRespelled(
  model: Model,
  drafts: readonly Draft[],
  edits: EditsByFile,
  verified: readonly Node[],
): Set<Draft> {
  const isRename = [...edits].every(([file, all]) =>
    all.every((edit) => respellingIn(edit) ?? isOutsideCode(file, edit)),
  );
  const isSafe = ({ original }: Draft): boolean => {
    if (!original || verified.some((node) => fileOf(node) === original)) return false;
    const respellings = (edits.get(original) ?? []).flatMap((edit) => respellingIn(edit) ?? []);
    const texts = [...new Set(respellings.map(({ text }) => text))];
    return (
      texts.length > 0 &&
      texts.every((text) => namesSpelled(original, text).length === 0) &&
      respellings.every(({ name, text }) => isFreeAt(model, name, text))
    );
  };
  return new Set(isRename && drafts.every(({ original }) => original) ? drafts.filter(isSafe) : []);
}

function respellingIn({ content }: Edit): { name: SimpleName; text: string } | undefined {
  return typeof content === "object" && "kind" in content && content.kind === "renamed" ? content : undefined;
}

/** In a comment, or among the imports. */
function isOutsideCode({ unit }: SourceFile, edit: Edit): boolean {
  if (edit.dropsComments && !edit.isRemoval) return true;
  return edit.start >= (unit.package?.end ?? 0) && edit.end <= (unit.types.at(0)?.start ?? 0);
}

function isFreeAt(model: Model, name: SimpleName, text: string): boolean {
  const reference = name.kind === "Name" ? name : name.parent;
  const qualifier = reference && isReference(reference) ? qualifierOf(reference) : undefined;
  if (!qualifier) {
    const methods = model.lookUpMethods(text, name);
    const isInScope =
      model.lookUpVariable(text, name) ??
      model.lookUpType(text, name) ??
      ("kind" in methods || methods.length > 0);
    return !isInScope && enclosingClasses(model, name).every((each) => lacksMember(each, text));
  }
  if (model.symbolOf(qualifier).kind === "package") return true;
  const type = isTypeNode(qualifier) ? model.resolveType(qualifier) : model.typeOf(qualifier);
  return boundsOf(type).every((bound) => bound.kind === "classType" && lacksMember(bound.symbol, text));
}

/** A private member counts, as it hides those above it. */
function lacksMember(symbol: ClassSymbol, name: string): boolean {
  return (
    !missingSupertypeOf(symbol.thisType) &&
    allSuperclasses(symbol).every(
      (each) => !each.field(name) && !each.memberClass(name) && each.methodsNamed(name).length === 0,
    )
  );
}
