// Looking down a hierarchy: subclasses, and the methods that must change together.
import { attached, memoized } from "../../syntax/memo.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import { perModel } from "../flow/per-model.ts";
import type { Model } from "../model.ts";
import { findMethods } from "../symbols/members.ts";
import { overriddenMethods } from "../symbols/overriding.ts";
import { type ClassSymbol, isStatic, type MethodSymbol } from "../symbols/symbol.ts";
import { missingSupertypeOf } from "../types/supertypes.ts";
import { namesSpelled } from "./occurrences.ts";
import { type Checkpoint, type Doubt, doubtAt, filesThatMayUse, prepareSearchFor } from "./references.ts";

/** Among the workspace's sources, local and anonymous ones included. Empty for a class of a library. */
export const directSubclassesOf = perModel((model, symbol: ClassSymbol): readonly ClassSymbol[] => {
  const { declaration } = symbol;
  if (declaration?.kind !== "ClassDeclaration" || symbol.modifiers.has("final")) return [];
  if (symbol.classKind === "enum")
    return declaration.body.constants.flatMap(({ body }) => (body ? model.classOf(body) : []));
  const files = [...new Set(filesThatMayUse(model, symbol))].flatMap((uri) => model.snapshot.file(uri) ?? []);
  return files
    .flatMap((file) => supertypesSpelled(file, symbol.name))
    .flatMap((name) => (model.symbolOf(name) === symbol ? model.classOf(classDerivedFrom(name)!) : []));
});

const supertypeNames = attached<SourceFile, Map<string, readonly tree.SimpleName[]>>();

/** The text gives the candidates, so that only the files and bodies that may hold one are parsed. */
function supertypesSpelled(file: SourceFile, word: string): readonly tree.SimpleName[] {
  return memoized(
    memoized(supertypeNames, file, () => new Map<string, readonly tree.SimpleName[]>()),
    word,
    () => {
      const derivation = new RegExp(
        String.raw`${word.replaceAll("$", "\\$")}(?<=\b(?:extends|implements|new)\b[^;{]*)`,
      );
      const mayDerive = derivation.test(file.text) || file.text.includes("\\u");
      return mayDerive ? namesSpelled(file, word).filter(classDerivedFrom) : [];
    },
  );
}

function classDerivedFrom({ parent: type }: tree.SimpleName): tree.ClassBody | undefined {
  const user = type?.parent;
  if (user?.kind === "ClassInstanceCreation") return user.type === type ? user.body : undefined;
  return user?.kind === "ClassDeclaration" &&
    [user.superclass, ...user.interfaces].some((each) => each === type)
    ? user.body
    : undefined;
}

/** Without the class itself. */
export async function allSubclassesOf(
  model: Model,
  symbol: ClassSymbol,
  checkpoint?: Checkpoint,
): Promise<ClassSymbol[]> {
  await prepareSearchFor(model, symbol, checkpoint);
  const found = new Set([symbol]);
  let done = 0;
  for (const each of found) {
    await checkpoint?.(done++, found.size);
    for (const subclass of directSubclassesOf(model, each)) found.add(subclass);
  }
  return [...found].slice(1);
}

export interface OverrideFamily {
  /** The method first. A library's methods are among them, but not what else overrides those. */
  readonly methods: readonly MethodSymbol[];
  /** Classes of the family with a supertype that is missing, which may declare the method too. */
  readonly doubts: readonly Doubt[];
}

/** All that override the method or are overridden by it, and so on, also through a class that joins two. */
export async function overrideFamilyOf(
  model: Model,
  method: MethodSymbol,
  checkpoint?: Checkpoint,
): Promise<OverrideFamily> {
  const family = new Set([method]);
  if (method.isConstructor || isStatic(method) || method.modifiers.has("private"))
    return { methods: [method], doubts: [] };
  const classes = new Set<ClassSymbol>();
  for (const member of family) {
    for (const symbol of [member.owner, ...(await allSubclassesOf(model, member.owner, checkpoint))]) {
      classes.add(symbol);
      const groups = findMethods(symbol, method.name).map((each) => [
        each,
        ...overriddenMethods(each, symbol),
      ]);
      for (const related of groups.filter((group) => group.includes(member)).flat()) family.add(related);
    }
  }
  return {
    methods: [...family],
    doubts: [...classes].flatMap((symbol) => doubtAbout(symbol, method.name) ?? []),
  };
}

function doubtAbout({ declaration, thisType }: ClassSymbol, name: string): Doubt | undefined {
  const missing = missingSupertypeOf(thisType);
  return (
    declaration &&
    missing &&
    doubtAt(
      fileOf(declaration),
      declaration.start,
      "The class",
      `may inherit another \`${name}\`: ${missing.reason}`,
    )
  );
}
