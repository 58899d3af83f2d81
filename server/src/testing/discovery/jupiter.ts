// JUnit 5 and 6.
import { type AnnotationUse, findAnnotation, stringsOf } from "../../model/annotations.ts";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols/symbol.ts";
import {
  type Candidate,
  type FoundTest,
  hierarchyOf,
  type Inspector,
  isInner,
  isOverridden,
  methodsOf,
} from "./candidate.ts";

const API = "org.junit.jupiter.api";
// The last two are templates by meta-annotation, which cannot be seen when the jar is missing.
const TEMPLATES = [
  `${API}.TestTemplate`,
  `${API}.RepeatedTest`,
  "org.junit.jupiter.params.ParameterizedTest",
];
const CLASS_TEMPLATES = [`${API}.ClassTemplate`, "org.junit.jupiter.params.ParameterizedClass"];

export function findJupiterTests(inspector: Inspector, candidate: Candidate): FoundTest[] {
  const { symbol } = candidate;
  if (symbol.modifiers.has("private") || (isInner(symbol) && !isNestedTestClass(inspector, symbol)))
    return [];
  const methods = methodsOf(hierarchyOf(symbol));
  return methods.flatMap((method) => {
    const kind = kindOf(method, inspector.annotations(method));
    // An override that does not repeat the annotation is no test.
    if (!kind || (method.owner !== symbol && isOverridden(method, methods, symbol))) return [];
    const onClasses = classAnnotations(inspector, candidate);
    const tags = [...inspector.annotations(method), ...onClasses]
      .filter((each) => each.names.includes(`${API}.Tag`))
      .flatMap((each) => stringsOf(each).map((tag) => tag.trim()));
    const isInTemplate = CLASS_TEMPLATES.some((name) => findAnnotation(onClasses, name));
    return [{ method, framework: "junit5", kind: isInTemplate ? "template" : kind, tags }];
  });
}

export function isNestedTestClass(inspector: Inspector, symbol: ClassSymbol): boolean {
  return isInner(symbol) && findAnnotation(inspector.annotations(symbol), `${API}.Nested`) !== undefined;
}

export function displayNameIn(annotations: readonly AnnotationUse[]): string | undefined {
  return stringsOf(findAnnotation(annotations, `${API}.DisplayName`))[0]?.trim() || undefined;
}

/** A `@Nested` class has the tags of the classes round it. */
export function classAnnotations(inspector: Inspector, { symbol, enclosing }: Candidate): AnnotationUse[] {
  const own = inspector.inheritedAnnotations(symbol);
  return enclosing && isInner(symbol) ? [...own, ...classAnnotations(inspector, enclosing)] : own;
}

function kindOf(method: MethodSymbol, annotations: readonly AnnotationUse[]): FoundTest["kind"] | undefined {
  const { modifiers } = method;
  if (modifiers.has("static") || modifiers.has("private") || modifiers.has("abstract")) return undefined;
  if (method.returnType.kind !== "void")
    return findAnnotation(annotations, `${API}.TestFactory`) && "template";
  if (TEMPLATES.some((name) => findAnnotation(annotations, name))) return "template";
  return findAnnotation(annotations, `${API}.Test`) && "single";
}
