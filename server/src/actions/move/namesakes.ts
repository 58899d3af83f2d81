// A declaration that arrives somewhere, or becomes more visible, may capture uses of others with its name.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { namesSpelled } from "../../model/references/occurrences.ts";
import { type Checkpoint, forEachFile } from "../../model/references/references.ts";
import type { ClassSymbol, MemberSymbol } from "../../model/symbols/symbol.ts";
import { allSuperclasses } from "../../model/types/supertypes.ts";
import { dottedName } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { fileOf } from "../../syntax/walk.ts";

/** Has those uses checked that a member of `owner` could capture: by overloading, inheritance or import. */
export async function verifyNamesakes(
  change: ChangeBuilder,
  member: MemberSymbol,
  owner: ClassSymbol,
  subclasses: readonly ClassSymbol[],
  checkpoint: Checkpoint,
): Promise<void> {
  const { snapshot } = change.model;
  if (!owner.declaration) return;
  const family = [...allSuperclasses(owner), ...subclasses];
  const isShared = family.some((each) => namesakesIn(each, member).some((other) => other !== member));
  const heirs = new Set(subclasses.map(({ declaration }) => declaration && fileOf(declaration)));
  const sourceSet = snapshot.sourceSetOf(fileOf(owner.declaration).uri);
  const onDemand = new RegExp(
    String.raw`\b(?:${[owner, ...subclasses].map(({ name }) => name.replaceAll("$", "\\$")).join("|")})\s*\.\s*\*`,
  );
  await forEachFile(change.model, snapshot.filesMentioning(member.name, sourceSet), checkpoint, (file) => {
    if (isShared || heirs.has(file) || onDemand.test(file.text)) verifyNames(change, file, member.name);
  });
}

function namesakesIn(owner: ClassSymbol, member: MemberSymbol): readonly MemberSymbol[] {
  if (member.kind !== "method")
    return [
      (member.kind === "field" ? owner.field(member.name) : owner.memberClass(member.name)) ?? [],
    ].flat();
  if (!member.isConstructor) return owner.methodsNamed(member.name);
  return owner === member.owner ? owner.constructors : [];
}

/** A class that is new to a package hides imports on demand within it, and competes with them elsewhere. */
export async function verifyNamesakesInPackage(
  change: ChangeBuilder,
  name: string,
  packageName: string,
  uri: string,
  checkpoint: Checkpoint,
): Promise<void> {
  const { snapshot } = change.model;
  await forEachFile(
    change.model,
    snapshot.filesMentioning(name, snapshot.sourceSetOf(uri)),
    checkpoint,
    (file) => {
      const isImported = file.unit.imports.some(
        (each) => each.onDemand && dottedName(each.name) === packageName,
      );
      if (isImported || file.packageName === packageName) verifyNames(change, file, name);
    },
  );
}

function verifyNames(change: ChangeBuilder, file: SourceFile, word: string): void {
  for (const name of namesSpelled(file, word)) change.verify(name);
}
