// JUnit 3 and 4, in the order in which JUnit 4 chooses a runner: `@RunWith`, `suite()`, `TestCase`, `@Test`.
import { classesOf, classReferenceOf, type ClassReference, findAnnotation } from "../../model/annotations.ts";
import { type ClassSymbol, isInterface, type MethodSymbol } from "../../model/symbols/symbol.ts";
import { simpleName } from "../test-method.ts";
import {
  type Candidate,
  type FoundTest,
  hierarchyOf,
  type Inspector,
  isInner,
  methodsOf,
  withoutOverridden,
} from "./candidate.ts";

const TESTS = ["org.junit.Test", "org.junit.experimental.theories.Theory"];
const ENCLOSED = "org.junit.experimental.runners.Enclosed";
/** These run other classes, and ignore the methods of their own. */
const SUITES = [ENCLOSED, "org.junit.runners.Suite", "org.junit.experimental.categories.Categories"];

export function findJUnit4Tests(inspector: Inspector, { symbol }: Candidate): FoundTest[] {
  if (isInner(symbol)) return [];
  const runner = runnerOf(inspector, symbol);
  if (runner?.names.some((name) => SUITES.includes(name))) return [];
  const methods = methodsOf(hierarchyOf(symbol).filter((each) => !isInterface(each)));
  const isTestCase = inspector.extendsClass(symbol, "junit.framework.TestCase");
  const annotated = methods.filter((method) =>
    TESTS.some((name) => findAnnotation(inspector.annotations(method), name)),
  );
  const isJUnit3 = isTestCase && (!runner || annotated.length === 0);
  // Unlike in Jupiter, an override stays a test without the annotation.
  const tests = withoutOverridden(isJUnit3 ? methods.filter(isJUnit3Test) : annotated, symbol);
  const suite = tests.length === 0 ? methods.find((method) => isSuiteMethod(inspector, method)) : undefined;
  if (suite)
    return [
      { method: suite, framework: "junit3", kind: "suite", tags: categoriesOf(inspector, symbol, suite) },
    ];
  const isParameterized = runner?.names.includes("org.junit.runners.Parameterized");
  return tests.map((method) => ({
    method,
    framework: isJUnit3 ? "junit3" : "junit4",
    kind: isParameterized || method.parameterTypes.length > 0 ? "template" : "single",
    tags: categoriesOf(inspector, symbol, method),
  }));
}

export function isEnclosed(inspector: Inspector, symbol: ClassSymbol): boolean {
  return runnerOf(inspector, symbol)?.names.includes(ENCLOSED) ?? false;
}

function runnerOf(inspector: Inspector, symbol: ClassSymbol): ClassReference | undefined {
  return classesOf(findAnnotation(inspector.inheritedAnnotations(symbol), "org.junit.runner.RunWith"))[0];
}

function isJUnit3Test({ name, modifiers, parameterTypes, returnType }: MethodSymbol): boolean {
  return (
    name.startsWith("test") &&
    modifiers.has("public") &&
    parameterTypes.length === 0 &&
    returnType.kind === "void"
  );
}

function isSuiteMethod(inspector: Inspector, method: MethodSymbol): boolean {
  const { name, modifiers, parameterTypes, returnType } = method;
  if (name !== "suite" || !modifiers.has("static") || !modifiers.has("public") || parameterTypes.length > 0)
    return false;
  const written = method.declaration?.resultType;
  const names = written?.kind === "ClassType" ? classReferenceOf(inspector.model, written).names : [];
  if (returnType.kind === "classType") return returnType.symbol.packageName === "junit.framework";
  return names.some((each) => each.startsWith("junit.framework."));
}

/** A test is also in the categories that its categories extend. */
function categoriesOf(inspector: Inspector, owner: ClassSymbol, method: MethodSymbol): string[] {
  return [inspector.annotations(method), inspector.inheritedAnnotations(owner)]
    .flatMap((annotations) =>
      classesOf(findAnnotation(annotations, "org.junit.experimental.categories.Category")),
    )
    .flatMap(({ symbol, names }) =>
      symbol ? hierarchyOf(symbol).map((each) => each.canonicalName ?? each.name) : names,
    )
    .flatMap((name) => [simpleName(name), name]);
}
