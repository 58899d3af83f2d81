// Code that uses the new name already, for something else, and that the renamed declaration could capture.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { enclosingClasses } from "../../edit/checks/bindings.ts";
import { isReference, qualifierOf, type Reference } from "../../edit/checks/references.ts";
import type { Model } from "../../model/model.ts";
import { namesSpelled } from "../../model/references/occurrences.ts";
import {
  type Checkpoint,
  filesThatMayUse,
  type Findable,
  forEachFile,
} from "../../model/references/references.ts";
import { type ClassSymbol, isStatic } from "../../model/symbols/symbol.ts";
import { boundsOf, isSubclass } from "../../model/types/supertypes.ts";
import { isTypeNode } from "../../syntax/nodes.ts";
import { fileOf } from "../../syntax/walk.ts";
import type { Group } from "./groups.ts";

/** Hands those uses to the checks, which otherwise look only at the files that are edited. */
export async function verifyNamesakes(
  change: ChangeBuilder,
  { symbols, newName }: Group,
  checkpoint?: Checkpoint,
): Promise<void> {
  const { model } = change;
  const uris = symbols.flatMap((symbol) => filesThatMayUse(model, symbol, newName));
  await forEachFile(model, uris, checkpoint, (file) => {
    for (const name of namesSpelled(file, newName)) {
      const reference = name.kind === "Name" ? name : name.parent;
      if (reference && isReference(reference) && symbols.some((each) => mayCapture(model, each, reference)))
        change.verify(name);
    }
  });
}

function mayCapture(model: Model, symbol: Findable, reference: Reference): boolean {
  const isCall = reference.kind === "MethodInvocation" || reference.kind === "MethodReference";
  if (symbol.kind === "class" || symbol.kind === "typeVariable") return !isCall;
  if ((symbol.kind !== "method" && symbol.kind !== "field") || isCall !== (symbol.kind === "method"))
    return false;
  const { owner } = symbol;
  const hasMember = (each: ClassSymbol): boolean => owner !== undefined && isSubclass(each, owner);
  const qualifier = qualifierOf(reference);
  if (!qualifier) {
    const mayImport = isStatic(symbol) && fileOf(reference).unit.imports.some((each) => each.isStatic);
    return mayImport || enclosingClasses(model, reference).some(hasMember);
  }
  const type = isTypeNode(qualifier) ? model.resolveType(qualifier) : model.typeOf(qualifier);
  return boundsOf(type).some((bound) => bound.kind === "classType" && hasMember(bound.symbol));
}
