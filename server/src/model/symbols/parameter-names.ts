// The names of a method's parameters. A class file seldom records them, but the library's sources may be at hand.
import type { Snapshot, SourceSet } from "../../project/snapshot.ts";
import { attached, memoized } from "../../syntax/memo.ts";
import { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Type } from "../types/type.ts";
import type { ClassSymbol, MethodSymbol } from "./symbol.ts";

const declarations = attached<Snapshot, Map<ClassSymbol, tree.ClassDeclaration | undefined>>();

export function parameterNamesOf(
  snapshot: Snapshot,
  from: SourceSet,
  method: MethodSymbol,
): readonly string[] | undefined {
  const { parameterNames, parameterTypes, name, owner } = method;
  if (parameterNames || parameterTypes.length === 0) return parameterNames ?? [];
  const declaration = declarationInSources(snapshot, from, owner)?.body.members.find(
    (member): member is tree.MethodDeclaration =>
      member.kind === "MethodDeclaration" &&
      member.name.text === name &&
      member.parameters.length === parameterTypes.length &&
      member.parameters.every((each, index) => spellingOf(each) === simpleNameOf(parameterTypes[index])),
  );
  return declaration?.parameters.map((each) => each.name.text);
}

function declarationInSources(
  snapshot: Snapshot,
  from: SourceSet,
  symbol: ClassSymbol,
): tree.ClassDeclaration | undefined {
  const find = (): tree.ClassDeclaration | undefined => {
    const internalName = symbol.binaryName.replaceAll(".", "/");
    const candidates: readonly tree.Member[] | undefined = symbol.enclosingClass
      ? declarationInSources(snapshot, from, symbol.enclosingClass)?.body.members
      : new SourceFile(internalName, snapshot.librarySource(from, internalName) ?? "").unit.types;
    return candidates
      ?.filter((each) => each.kind === "ClassDeclaration")
      .find((each) => each.name.text === symbol.name);
  };
  return memoized(
    memoized(declarations, snapshot, () => new Map()),
    symbol,
    find,
  );
}

function spellingOf({ type, dimensions, isVarargs }: tree.Parameter): string {
  let brackets = "[]".repeat(dimensions + Number(isVarargs));
  let element = type;
  for (; element?.kind === "ArrayType"; element = element.component) brackets += "[]";
  if (element?.kind === "ClassType") return element.name.text + brackets;
  return element?.kind === "PrimitiveType" ? element.name + brackets : "";
}

function simpleNameOf(type: Type): string | undefined {
  if (type.kind === "array") return `${simpleNameOf(type.component)}[]`;
  if (type.kind === "classType") return type.symbol.name;
  return "name" in type ? type.name : undefined;
}
