// Without `permits`, a sealed class takes its subclasses from its own file alone (JLS 8.1.6).
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, join, nameOf } from "../../edit/code.ts";
import { directSubclassesOf } from "../../model/references/hierarchy.ts";
import { hasModifier } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { ClassDeclaration } from "../../syntax/tree.ts";
import type { Relocation } from "./relocation.ts";
import type { Widening } from "./visibility.ts";

/** The classes that code outside the file can name. */
export function classesOf(file: SourceFile): ClassDeclaration[] {
  const classes = [...file.unit.types];
  for (const { body } of classes)
    classes.push(...body.members.filter((each) => each.kind === "ClassDeclaration"));
  return classes;
}

/** Writes out the subclasses of each sealed class that the move parts from one of them. */
export function addPermits(
  change: ChangeBuilder,
  relocation: Relocation,
  widening: Widening,
  file: SourceFile,
): void {
  for (const declaration of classesOf(file)) {
    if (!hasModifier(declaration, "sealed") || declaration.permits.length > 0) continue;
    const sealed = change.model.classOf(declaration);
    const subclasses = directSubclassesOf(change.model, sealed);
    if (subclasses.every((each) => relocation.carries(each) === relocation.carries(sealed))) continue;
    const last = file.tokenBefore(declaration.body.start) ?? declaration.name;
    change.append(
      { file, start: last.start, end: last.end },
      code` permits ${join(subclasses.map((each) => nameOf(each)))}`,
    );
    // A class's header has no access to its private members.
    for (const each of subclasses.flatMap((subclass) => relocation.nestOf(subclass)))
      widening.atLeast(each, "package");
  }
}
