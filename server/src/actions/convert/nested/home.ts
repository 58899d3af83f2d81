// Which class the new one becomes a member of, and what it takes from the code round its old place.
import { enclosingClasses, receiverOf } from "../../../edit/checks/bindings.ts";
import { mustStayConstant } from "../../../model/expressions/constant-contexts.ts";
import { bodyOfClass } from "../../../model/flow/members.ts";
import { usesOf, variablesIn } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import { type ClassSymbol, isInterface, isStatic, type LocalSymbol } from "../../../model/symbols/symbol.ts";
import { isDenotable } from "../../../model/types/denotable.ts";
import { displayType } from "../../../model/types/display.ts";
import { isSubclass } from "../../../model/types/supertypes.ts";
import { findPart, type Type, type TypeVariable, unknownIn } from "../../../model/types/type.ts";
import { lineNumberOf } from "../../../syntax/nodes.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { findAll } from "../../../syntax/walk.ts";

export interface Home {
  readonly owner: ClassSymbol;
  readonly body: tree.ClassBody;
  readonly isStatic: boolean;
  /** The locals that the constructor has to be given. */
  readonly captured: readonly LocalSymbol[];
  /** Those that the class has to declare for itself. */
  readonly typeVariables: readonly TypeVariable[];
}

/** The code that moves, and the types that the new class has to write besides. */
export interface Moved {
  readonly place: tree.Expression;
  readonly code: tree.ClassBody | tree.Lambda;
  readonly types: readonly Type[];
}

/** A string says why there is none. */
export function homeFor(model: Model, moved: Moved): Home | string {
  const { reads, unknown } = variablesIn(model, [moved.code]);
  const unresolved = unknown ?? unresolvedCallIn(model, moved.code);
  if (unresolved) return unresolved.reason;
  const round = enclosingClasses(model, moved.place);
  const named = findAll(moved.code, "ClassType", "Name").map((node) => model.symbolOf(node));
  const types = [
    ...moved.types,
    ...[...reads].map((local) => local.type),
    ...named.flatMap((symbol): Type[] =>
      symbol.kind === "typeVariable"
        ? [symbol]
        : symbol.kind === "class"
          ? [{ ...symbol.thisType, typeArguments: [], outer: undefined }]
          : [],
    ),
  ];
  const instances = instancesUsed(model, moved, round, types);
  const isNeeded = (each: ClassSymbol): boolean =>
    instances.has(each) ||
    [...named, ...calledIn(model, moved.code)].some((symbol) => "owner" in symbol && symbol.owner === each) ||
    types.some((type) =>
      findPart(
        type,
        (part) =>
          part.kind === "classType" &&
          part.symbol.enclosingClass === each &&
          !contains(moved.code, part.symbol.declaration ?? moved.place),
      ),
    );
  const owner = round.find(
    (each) => !each.enclosingClass || isNeeded(each) || isFitHome(model, each, moved.place),
  );
  const body = owner && bodyOfClass(owner);
  if (!owner || !body) return "There is no class to add it to";
  const isInOwner = (node: tree.Node | undefined): boolean => node !== undefined && contains(body, node);
  const captured = [...reads].filter(
    (local) => isInOwner(local.declaration) || local.declaration.parent === body.parent,
  );
  const canBeStatic =
    instances.size === 0 && captured.length === reads.size && allowsStatic(model, owner, moved.place);
  if (isInterface(owner) && !canBeStatic)
    return "A class in an interface is static, but this code uses the interface's instance";
  const typeVariables = typeVariablesOf(types).filter(
    ({ declaration }) =>
      declaration && !contains(moved.code, declaration) && (canBeStatic || isInOwner(declaration)),
  );
  const home = { owner, body, isStatic: canBeStatic, captured, typeVariables };
  return whyNotMovable(model, moved, home, types) ?? home;
}

function calledIn(model: Model, code: tree.Node): ReturnType<Model["symbolOf"]>[] {
  return findAll(code, "MethodInvocation").flatMap((call) => (call.target ? [] : [model.symbolOf(call)]));
}

function unresolvedCallIn(model: Model, code: tree.Node): { reason: string } | undefined {
  return calledIn(model, code).find((symbol) => symbol.kind === "unknown");
}

function isFitHome(model: Model, symbol: ClassSymbol, at: tree.Node): boolean {
  return symbol.canonicalName !== undefined && allowsStatic(model, symbol, at);
}

/** An inner class has no static members before Java 16. */
function allowsStatic(model: Model, symbol: ClassSymbol, at: tree.Node): boolean {
  return symbol.nesting === "topLevel" || isStatic(symbol) || model.platformAt(at).languageLevel >= 16;
}

/** The classes round the code whose `this` it needs. */
function instancesUsed(
  model: Model,
  { code, types }: Moved,
  round: readonly ClassSymbol[],
  named: readonly Type[],
): Set<ClassSymbol> {
  const holderOf = (inner: ClassSymbol): ClassSymbol | undefined => {
    const outer = inner.nesting === "member" && !isStatic(inner) ? inner.enclosingClass : undefined;
    return outer && round.find((each) => isSubclass(each, outer));
  };
  const usedBy = (node: tree.Node): ClassSymbol | undefined => {
    if (node.kind === "This" || node.kind === "Super") {
      const meant = node.qualifier && model.symbolOf(node.qualifier);
      return meant?.kind === "class" && (node.kind === "This" || !isInterface(meant))
        ? meant
        : model.enclosingClassOf(node);
    }
    if (node.kind === "ClassDeclaration") {
      const { superclass } = model.classOf(node);
      return superclass?.kind === "classType" ? holderOf(superclass.symbol) : undefined;
    }
    const symbol = model.symbolOf(node);
    if (symbol.kind === "method" && symbol.isConstructor)
      return "outer" in node && node.outer ? undefined : holderOf(symbol.owner);
    const isQualified = "target" in node && node.target !== undefined;
    return symbol.kind === "unknown" || isQualified ? undefined : receiverOf(model, node, symbol);
  };
  const kinds = [
    "This",
    "Super",
    "Name",
    "MethodInvocation",
    "MethodReference",
    "ClassInstanceCreation",
    "ClassDeclaration",
  ] as const;
  const used = findAll(code, ...kinds).map(usedBy);
  const [supertype] = types;
  if (supertype.kind === "classType") used.push(holderOf(supertype.symbol));
  // Within `Outer<T>`, `Inner` means `Outer<T>.Inner`, which a static class cannot name.
  for (const type of named) {
    findPart(type, (part) => {
      if (part.kind === "classType" && part.symbol.thisType.outer) used.push(holderOf(part.symbol));
      return false;
    });
  }
  return new Set(round.filter((each) => used.includes(each)));
}

/** With those that their bounds mention, in the order of their declarations. */
function typeVariablesOf(types: readonly Type[]): TypeVariable[] {
  const found = new Set<TypeVariable>();
  const collect = (part: Type): boolean => {
    if (part.kind === "typeVariable" && !found.has(part)) {
      found.add(part);
      findPart(part.upperBound, collect);
    }
    return false;
  };
  for (const type of types) findPart(type, collect);
  return [...found].sort((a, b) => (a.declaration?.start ?? 0) - (b.declaration?.start ?? 0));
}

function whyNotMovable(
  model: Model,
  { code, place }: Moved,
  home: Home,
  types: readonly Type[],
): string | undefined {
  const isLeftBehind = (part: Type): boolean => {
    const declaration =
      part.kind === "classType" && part.symbol.nesting === "local" && part.symbol.declaration;
    return declaration
      ? !contains(code, declaration) && (home.isStatic || contains(home.body, declaration))
      : false;
  };
  const bounds = home.typeVariables.map((each) => each.upperBound);
  const local = [...types, ...bounds].map((type) => findPart(type, isLeftBehind)).find(Boolean);
  if (local) return `The local class \`${displayType(local)}\` cannot be used outside its method`;
  const twin = home.typeVariables.find((each, _, all) =>
    all.some((other) => other !== each && other.name === each.name),
  );
  if (twin) return `Two type variables are named \`${twin.name}\``;
  for (const variable of home.captured) {
    const { name, type } = variable;
    if (!isDenotable(model, type, place))
      return unknownIn(type)?.reason ?? `The type of \`${name}\` cannot be written`;
    const use = usesOf(model, variable).find(
      ({ node }) =>
        contains(code, node) && model.constantOf(node) !== undefined && mustStayConstant(model, node),
    );
    if (use) return `\`${name}\` has to be a constant on line ${lineNumberOf(use.node)}`;
  }
  return undefined;
}
