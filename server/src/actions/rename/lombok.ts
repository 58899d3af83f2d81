// The members whose names Lombok derives from that of a field, a parameter or a class.
import { refuse } from "../../edit/refusal.ts";
import { applyEdits } from "../../edit/text-edit.ts";
import { modelOf } from "../../model/model-of.ts";
import type { Model } from "../../model/model.ts";
import type { Findable } from "../../model/references/references.ts";
import { usesLombok } from "../../model/symbols/lombok/annotations.ts";
import { lombokMembersOf } from "../../model/symbols/lombok/lombok.ts";
import type { SourceClass } from "../../model/symbols/source-class.ts";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols/symbol.ts";
import { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf, nodeAt } from "../../syntax/walk.ts";

type Declaration = tree.VariableDeclarator | tree.Parameter | tree.ClassDeclaration;

/** The model knows Lombok's rules, so it is asked what the file would generate with the new name in it. */
export function generatedNames(model: Model, symbol: Findable, newName: string): [Findable, string][] {
  const { declaration } = symbol;
  if (!declaration || !isDeclaration(declaration) || !usesLombok(declaration)) return [];
  const before = generatedFrom(model, declaration);
  if (before.length === 0) return [];

  const { uri, text } = fileOf(declaration);
  const { start, end } = declaration.name;
  const file = new SourceFile(uri, applyEdits(text, [{ start, end, text: newName }]));
  const renamed = nodeAt(file.unit, { start, end: start + 1 }).parent as Declaration;
  const after = generatedFrom(modelOf(model.snapshot.with(new Map([[uri, file]]))), renamed);
  return before.map((member) => {
    const isAlike = (other: MethodSymbol | ClassSymbol): boolean => shapeOf(other) === shapeOf(member);
    const successor = after.filter(isAlike)[before.filter(isAlike).indexOf(member)];
    if (!successor)
      refuse(`With the name \`${newName}\`, Lombok would generate nothing in place of \`${member.name}\``);
    return [member, successor.name];
  });
}

function isDeclaration(node: tree.Node): node is Declaration {
  return node.kind === "VariableDeclarator" || node.kind === "Parameter" || node.kind === "ClassDeclaration";
}

function generatedFrom(model: Model, declaration: Declaration): (MethodSymbol | ClassSymbol)[] {
  const holder = closest(declaration, "ClassDeclaration");
  const owner = holder && (model.classOf(holder) as SourceClass);
  if (!owner) return [];
  const builders = (lombokMembersOf(owner)?.builders ?? []).map(({ builderClass }) => builderClass);
  if (declaration.kind === "ClassDeclaration") return builders;
  return [owner, ...builders]
    .flatMap(({ methods }) => methods)
    .filter(({ origin }) => origin?.kind === "lombok" && origin.node === declaration);
}

function shapeOf(member: MethodSymbol | ClassSymbol): string {
  return member.kind === "class"
    ? member.kind
    : [member.owner.name, member.parameterTypes.length, member.returnType.kind].join();
}
