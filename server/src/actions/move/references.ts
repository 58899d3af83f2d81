// Makes the uses of a moved declaration follow it. The checks requalify and import names in code; this does
// the rest: imports, `module-info.java` and documentation.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { range } from "../../edit/code.ts";
import { importNameOf } from "../../edit/imports.ts";
import { refuse } from "../../edit/refusal.ts";
import { type Checkpoint, findReferences, type References } from "../../model/references/references.ts";
import type { ClassSymbol, MemberSymbol } from "../../model/symbols/symbol.ts";
import { dottedName } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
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
): Use[] {
  return names.flatMap((name) => {
    if (name.parent?.kind !== "QualifiedName") {
      change.verify(name);
      return usesIn(relocation, name.kind === "Name" ? name : (name.parent ?? name));
    }
    const { parts, parent } = name.parent;
    if (parent?.kind === "ImportDeclaration") followImport(change, relocation, symbol, parent, name);
    else if (parts[0] === name) change.verify(name);
    else change.replace(range(parts[0], name), relocation.canonicalNameOf(symbol));
    return parent?.kind === "ImportDeclaration" ? usesToName(relocation, symbol, name) : [];
  });
}

/** Taken out and put in again, so that it stands where the file's order has it. */
function followImport(
  change: ChangeBuilder,
  relocation: Relocation,
  symbol: ClassSymbol,
  declaration: tree.ImportDeclaration,
  name: tree.SimpleName,
): void {
  const { parts } = declaration.name;
  const prefix = dottedName({ ...declaration.name, parts: parts.filter((part) => part.end <= name.end) });
  const rest = importNameOf(declaration).name.slice(prefix.length);
  const isTopLevel = rest === "" && !relocation.ownerOf(symbol);
  change.remove(declaration);
  if (relocation.packageOf(symbol) === "") return;
  if (isTopLevel && relocation.packageOf(symbol) === relocation.packageAt(declaration)) return;
  change.addImport(fileOf(declaration), relocation.canonicalNameOf(symbol) + rest, {
    isStatic: declaration.isStatic && !isTopLevel,
  });
}
