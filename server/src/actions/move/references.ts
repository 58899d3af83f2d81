// Makes the uses of a moved declaration follow it. The checks requalify and import names in code; this does
// the rest: imports, `module-info.java` and documentation.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import type { Reference } from "../../edit/checks/references.ts";
import { range, spanOf } from "../../edit/code.ts";
import { refuse } from "../../edit/refusal.ts";
import {
  type Checkpoint,
  filesThatMayUse,
  findReferences,
  forEachFile,
  type References,
} from "../../model/references/references.ts";
import type { ClassSymbol, MemberSymbol } from "../../model/symbols/symbol.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf, findAll } from "../../syntax/walk.ts";
import { followClassNames } from "../rename/annotation-strings.ts";
import type { ImportChanges } from "../rename/imports.ts";
import { prefixEndingWith } from "../rename/package.ts";
import type { Relocation } from "./relocation.ts";
import { type Use, usesIn, usesToName } from "./uses.ts";

/** Without the declaration's own name. Refuses unless all are known. */
export async function allReferencesTo(
  change: ChangeBuilder,
  symbol: MemberSymbol,
  checkpoint: Checkpoint,
): Promise<References> {
  const references = await findReferences(change.model, [symbol], checkpoint);
  if (references.doubts.length > 0) refuse(references.doubts[0].reason);
  return { ...references, names: references.names.filter((name) => name.parent !== symbol.declaration) };
}

/** The names of a class whose qualified name changes. Gives what they need access to. */
export function followClass(
  change: ChangeBuilder,
  relocation: Relocation,
  symbol: ClassSymbol,
  names: readonly tree.SimpleName[],
  imports: ImportChanges,
): Use[] {
  const newName = relocation.nameOf(symbol);
  return names.flatMap((name) => {
    const declaration = closest(name, "ImportDeclaration");
    if (declaration) {
      followImport(change, relocation, symbol, declaration, name, imports);
      return usesToName(relocation, symbol, name);
    }
    if (name.parent?.kind === "QualifiedName") {
      change.replace(range(name.parent.parts[0], name), relocation.canonicalNameOf(symbol));
      return [];
    }
    if (newName === symbol.name) change.verify(name);
    else change.rename(name, newName);
    return usesIn(relocation, name.kind === "Name" ? name : (name.parent ?? name));
  });
}

function followImport(
  change: ChangeBuilder,
  relocation: Relocation,
  symbol: ClassSymbol,
  declaration: tree.ImportDeclaration,
  name: tree.SimpleName,
  imports: ImportChanges,
): void {
  const packageName = relocation.packageOf(symbol);
  const canonicalName = relocation.canonicalNameOf(symbol);
  const isOfTopLevel =
    !declaration.onDemand && declaration.name.end === name.end && !relocation.ownerOf(symbol);
  const isNeedless =
    packageName === "" || (isOfTopLevel && packageName === relocation.packageAt(declaration));
  if (!isNeedless && !(isOfTopLevel && declaration.isStatic))
    return imports.respell(declaration, prefixEndingWith(name), canonicalName);
  imports.remove(declaration);
  if (!isNeedless) change.addImport(fileOf(declaration), canonicalName);
}

/** JUnit's `@MethodSource("shop.Prices#all")` and the like. */
export async function followBinaryNames(
  change: ChangeBuilder,
  relocation: Relocation,
  symbol: ClassSymbol,
  checkpoint: Checkpoint,
): Promise<void> {
  const { binaryName } = symbol;
  const newName = [relocation.packageOf(symbol), relocation.nestedNameOf(symbol).replaceAll(".", "$")]
    .filter(Boolean)
    .join(".");
  await forEachFile(change.model, filesThatMayUse(change.model, symbol), checkpoint, (file) =>
    followClassNames(
      change,
      file,
      (name) => `${name}$`.startsWith(`${binaryName}$`) && newName + name.slice(binaryName.length),
    ),
  );
}

/** `Target.member` in code that arrives in `Target`. */
export function dropQualifiers(change: ChangeBuilder, moved: tree.Node, target: ClassSymbol): void {
  for (const reference of findAll(moved, "FieldAccess", "MethodInvocation")) {
    const qualifier = reference.target;
    if (qualifier?.kind === "Name" && change.model.symbolOf(qualifier) === target)
      dropQualifier(change, reference);
  }
}

/** Type arguments need one. Where the bare name means something else, the checks put one back. */
export function dropQualifier(change: ChangeBuilder, reference: Reference): void {
  if (reference.kind !== "FieldAccess" && reference.kind !== "MethodInvocation") return;
  if (reference.kind === "MethodInvocation" && reference.typeArguments.length > 0) return;
  change.replace({ ...spanOf(reference), end: reference.name.start }, "");
}
