// What the rules of each framework are given, and what they answer.
import {
  type AnnotationUse,
  annotationsOn,
  classReferenceOf,
  withMetaAnnotations,
} from "../../model/annotations.ts";
import type { Model } from "../../model/model.ts";
import { overrides } from "../../model/symbols/overriding.ts";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols/symbol.ts";
import { allSuperclasses } from "../../model/types/supertypes.ts";
import { memoized } from "../../syntax/memo.ts";
import type { TestMethod } from "../test-method.ts";

/** A class that may hold tests. */
export interface Candidate {
  readonly symbol: ClassSymbol;
  /** The class that it was reached from: its enclosing class, or an heir of that. */
  readonly enclosing: Candidate | undefined;
}

export interface FoundTest extends Pick<TestMethod, "framework" | "kind" | "tags"> {
  readonly method: MethodSymbol;
  readonly dependsOn?: TestMethod["dependsOn"];
}

/** Remembers annotations, which every framework and every heir of a class asks for again. */
export class Inspector {
  readonly #annotations = new Map<ClassSymbol | MethodSymbol, AnnotationUse[]>();

  constructor(readonly model: Model) {}

  /** With their meta-annotations. */
  annotations(symbol: ClassSymbol | MethodSymbol): readonly AnnotationUse[] {
    return memoized(this.#annotations, symbol, () =>
      withMetaAnnotations(this.model, annotationsOn(this.model, symbol)),
    );
  }

  /** Those of the class and of its supertypes, nearest first. */
  inheritedAnnotations(symbol: ClassSymbol): AnnotationUse[] {
    return hierarchyOf(symbol).flatMap((each) => this.annotations(each));
  }

  /** Also where the superclass's jar is missing. */
  extendsClass(symbol: ClassSymbol, canonicalName: string): boolean {
    return hierarchyOf(symbol).some((each) => {
      if (each.canonicalName === canonicalName) return true;
      const written = each.declaration?.kind === "ClassDeclaration" ? each.declaration.superclass : undefined;
      return (
        written?.kind === "ClassType" && classReferenceOf(this.model, written).names.includes(canonicalName)
      );
    });
  }
}

/** The class and its supertypes, without the JDK's, which hold no tests. */
export function hierarchyOf(symbol: ClassSymbol): ClassSymbol[] {
  return allSuperclasses(symbol).filter((each) => each === symbol || !each.packageName.startsWith("java."));
}

export function methodsOf(classes: readonly ClassSymbol[]): MethodSymbol[] {
  return classes.flatMap((each) => each.methods);
}

export function isOverridden(method: MethodSymbol, by: readonly MethodSymbol[], from: ClassSymbol): boolean {
  return by.some((other) => other.name === method.name && overrides(other, method, from));
}

/** Of each chain of overrides among the methods, the last. */
export function withoutOverridden(methods: readonly MethodSymbol[], from: ClassSymbol): MethodSymbol[] {
  return methods.filter((method) => method.owner === from || !isOverridden(method, methods, from));
}

export function isInner(symbol: ClassSymbol): boolean {
  return symbol.nesting === "member" && !symbol.modifiers.has("static");
}

export function isConcrete(symbol: ClassSymbol): boolean {
  return (symbol.classKind === "class" || symbol.classKind === "record") && !symbol.modifiers.has("abstract");
}
