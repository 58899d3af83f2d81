// The classes that a file names but does not import, and which they may be.
import { importedName } from "../../edit/imports.ts";
import type { Model } from "../../model/model.ts";
import { findField, findMemberClass, findMethods } from "../../model/symbols/members.ts";
import { type ClassSymbol, isInterface } from "../../model/symbols/symbol.ts";
import { missingSupertypeOf } from "../../model/types/supertypes.ts";
import { dottedName } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { isResolved } from "./unused.ts";
import { isUnexplainedType, type Use, type Uses } from "./uses.ts";

export interface MissingImport {
  readonly name: string;
  /** Canonical names, the likeliest first. */
  readonly candidates: readonly string[];
  /** Whether there is one candidate, and nothing unseen that may declare the name as well. */
  readonly isCertain: boolean;
}

export function missingImports(model: Model, file: SourceFile, uses: Uses): MissingImport[] {
  const { snapshot } = model;
  const { imports } = file.unit;
  const from = snapshot.sourceSetOf(file.uri);
  const imported = new Set(imports.map(importedName));
  const wholesale = imports.filter((each) => importedName(each) === undefined);
  return [...uses].flatMap(([name, all]) => {
    const unexplained = imported.has(name) ? [] : all.filter(isUnexplainedType);
    if (unexplained.length === 0) return [];
    const declaring = snapshot
      .packagesDeclaring(from, name)
      .flatMap((each) => model.platformAt(file.unit).findClass(`${each}.${name}`) ?? []);
    // Where two imports on demand have the name, it is one of theirs.
    const onDemand = declaring.filter((each) =>
      wholesale.some((declaration) => dottedName(declaration.name) === each.packageName),
    );
    const known = onDemand.length > 1 ? onDemand : declaring;
    const fitting = known.filter((symbol) => unexplained.every(({ node }) => node && fits(symbol, node)));
    const candidates = (fitting.length > 0 ? fitting : known).map((each) => `${each.packageName}.${name}`);
    const isInDoubt =
      wholesale.some((each) => !each.isStatic && !isResolved(model, each)) ||
      unexplained.every((use) => mayBeDeclaredUnseen(model, use));
    const isCertain = fitting.length === 1 && !isInDoubt;
    return candidates.length > 0 ? [{ name, candidates: candidates.sort(byLikelihood), isCertain }] : [];
  });
}

/** By a supertype that is missing, or as a field that a missing class gives to a static import. */
function mayBeDeclaredUnseen(model: Model, { node, name, sort }: Use): boolean {
  if (!node) return true;
  for (let owner = model.enclosingClassOf(node); owner; owner = owner.enclosingClass)
    if (missingSupertypeOf(owner.thisType)) return true;
  return sort === "qualifier" && !/\p{Ll}/u.test(name) && model.lookUpVariable(name, node) !== undefined;
}

/** Whether the class could stand there: `List<String>` is not `java.awt.List`. */
function fits(symbol: ClassSymbol, node: tree.Node): boolean {
  const { parent } = node;
  if (node.kind === "Name") return hasMemberFor(symbol, parent);
  if (node.kind !== "ClassType") return true;
  const written = node.typeArguments?.length;
  const declared = symbol.typeParameters.length;
  if (written !== undefined && (declared === 0 || (written > 0 && written !== declared))) return false;
  switch (parent?.kind) {
    case "Annotation":
      return symbol.classKind === "annotation";
    case "ClassType":
      return parent.qualifier !== node || findMemberClass(symbol, parent.name.text) !== undefined;
    case "ClassInstanceCreation":
      return (
        parent.type !== node ||
        parent.body !== undefined ||
        !(isInterface(symbol) || symbol.modifiers.has("abstract"))
      );
    case "ClassDeclaration":
      return parent.superclass === node
        ? !isInterface(symbol)
        : !parent.interfaces.includes(node) || isInterface(symbol);
    default:
      return true;
  }
}

function hasMemberFor(symbol: ClassSymbol, user: tree.Node | undefined): boolean {
  if (user?.kind === "MethodInvocation")
    return findMethods(symbol, user.name.text).some(({ modifiers }) => modifiers.has("static"));
  if (user?.kind !== "FieldAccess") return true;
  return (findField(symbol, user.name.text) ?? findMemberClass(symbol, user.name.text)) !== undefined;
}

/** The project's and its libraries' classes come between the JDK's everyday ones and its others. */
function byLikelihood(a: string, b: string): number {
  const rank = (name: string): number => {
    if (/^java\.(?:util|io|nio|time|math)\./.test(name)) return 0;
    return /^(?:javax?|jdk|com\.sun|org\.w3c|org\.xml)\./.test(name) ? 2 : 1;
  };
  return rank(a) - rank(b) || a.localeCompare(b);
}
