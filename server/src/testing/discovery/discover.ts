// Finds tests in source, without compiling.
import { classReferenceOf } from "../../model/annotations.ts";
import { modelOf } from "../../model/model-of.ts";
import type { Model } from "../../model/model.ts";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols/symbol.ts";
import { erasure } from "../../model/types/substitution.ts";
import type { Type } from "../../model/types/type.ts";
import type { Workspace } from "../../project/workspace.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import { type Declaration, simpleName, type TestClass, type TestMethod } from "../test-method.ts";
import { type Candidate, type FoundTest, hierarchyOf, Inspector, isConcrete, isInner } from "./candidate.ts";
import { findJUnit4Tests, isEnclosed } from "./junit4.ts";
import { classAnnotations, displayNameIn, findJupiterTests, isNestedTestClass } from "./jupiter.ts";
import { findTestNgTests } from "./testng.ts";

/** Sorted by name. Maven and Gradle run the tests of test source sets alone; in a plain folder any file counts. */
export function discoverTests(workspace: Workspace): TestMethod[] {
  const snapshot = workspace.snapshot();
  const inspector = new Inspector(modelOf(snapshot));
  const tests = snapshot.sourceSets().flatMap((sourceSet) => {
    const uris = snapshot.filesOf(sourceSet);
    if (uris.length === 0) return [];
    const { tool, moduleFolder } = workspace.buildOf(uris[0]);
    if (!sourceSet.isTest && (tool === "maven" || tool === "gradle")) return [];
    return uris.flatMap((uri) => {
      const file = snapshot.file(uri);
      return file ? testsIn(inspector, file, moduleFolder) : [];
    });
  });
  return tests.sort((a, b) => (a.fullName < b.fullName ? -1 : Number(a.fullName > b.fullName)));
}

/** The tests of the classes that one file declares. */
export function discoverTestsIn(model: Model, file: SourceFile, project: string): TestMethod[] {
  return testsIn(new Inspector(model), file, project);
}

function testsIn(inspector: Inspector, file: SourceFile, project: string): TestMethod[] {
  const tests: TestMethod[] = [];

  function visit(candidate: Candidate, enclosing: TestClass | undefined): void {
    const testClass = describeClass(inspector, candidate, enclosing, project);
    if (!testClass) return;
    if (isConcrete(candidate.symbol)) {
      for (const find of [findJupiterTests, findJUnit4Tests, findTestNgTests]) {
        for (const found of find(inspector, candidate))
          tests.push(describeTest(inspector, candidate, testClass, found));
      }
    }
    for (const symbol of memberCandidates(inspector, candidate))
      visit({ symbol, enclosing: candidate }, testClass);
  }

  for (const type of file.unit.types) {
    if (!type.isImplicit) visit({ symbol: inspector.model.classOf(type), enclosing: undefined }, undefined);
  }
  return tests;
}

/** Its own static classes, and the `@Nested` classes that it declares or inherits. */
function memberCandidates(inspector: Inspector, candidate: Candidate): ClassSymbol[] {
  const { symbol } = candidate;
  const declaredIn = (owner: ClassSymbol): ClassSymbol[] =>
    (owner.declaration?.kind === "ClassDeclaration" ? owner.declaration.body.members : []).flatMap(
      (member) => (member.kind === "ClassDeclaration" ? [inspector.model.classOf(member)] : []),
    );
  // A nested class may extend the class round it, and so inherit itself.
  const isOnPath = (member: ClassSymbol, step: Candidate | undefined): boolean =>
    step !== undefined && (step.symbol === member || isOnPath(member, step.enclosing));
  const nested = (isConcrete(symbol) ? hierarchyOf(symbol) : [])
    .flatMap(declaredIn)
    .filter((member) => isNestedTestClass(inspector, member) && !isOnPath(member, candidate));
  const unhidden = nested.filter((member) => nested.find((other) => other.name === member.name) === member);
  return [...declaredIn(symbol).filter((member) => !isInner(member)), ...unhidden];
}

function describeClass(
  inspector: Inspector,
  candidate: Candidate,
  enclosing: TestClass | undefined,
  project: string,
): TestClass | undefined {
  const { symbol } = candidate;
  if (symbol.declaration?.kind !== "ClassDeclaration") return undefined;
  const outer = candidate.enclosing?.symbol;
  return {
    name: enclosing ? `${enclosing.name}$${symbol.name}` : symbol.binaryName,
    binaryName: symbol.binaryName,
    packageName: enclosing?.packageName ?? symbol.packageName,
    displayName: displayNameIn(inspector.annotations(symbol)),
    project,
    enclosing,
    runsWithEnclosing: outer !== undefined && (isInner(symbol) || isEnclosed(inspector, outer)),
    declaration: declarationOf(symbol.declaration),
  };
}

function describeTest(
  inspector: Inspector,
  candidate: Candidate,
  testClass: TestClass,
  found: FoundTest,
): TestMethod {
  const { method, framework, kind, dependsOn } = found;
  const parameterTypes = parameterTypesOf(inspector.model, method);
  const annotations = inspector.annotations(method);
  return {
    fullName: `${testClass.name}#${method.name}(${parameterTypes.map(simpleName).join(", ")})`,
    testClass,
    name: method.name,
    parameterTypes,
    framework,
    kind,
    displayName: displayNameIn(annotations),
    tags: [...new Set(found.tags)],
    annotations: [...annotations, ...classAnnotations(inspector, candidate)],
    abstractOwner: isConcrete(method.owner) ? undefined : method.owner.binaryName,
    dependsOn,
    declaration: method.declaration ? declarationOf(method.declaration) : testClass.declaration,
  };
}

function declarationOf(node: tree.ClassDeclaration | tree.MethodDeclaration): Declaration {
  return { file: fileOf(node), span: node, name: node.name };
}

function parameterTypesOf(model: Model, method: MethodSymbol): string[] {
  return method.parameterTypes.map((type, index) => {
    const known = erasedName(erasure(type));
    const parameter = method.declaration?.parameters[index];
    if (known || !parameter?.type) return known ?? "?";
    return (
      writtenName(model, parameter.type) + "[]".repeat(parameter.dimensions + Number(parameter.isVarargs))
    );
  });
}

function erasedName(type: Type): string | undefined {
  if (type.kind === "primitive") return type.name;
  if (type.kind === "classType") return type.symbol.binaryName;
  const component = type.kind === "array" ? erasedName(type.component) : undefined;
  return component && `${component}[]`;
}

/** For a class that is missing. By convention, a name after a capitalized one is a member class. */
function writtenName(model: Model, node: tree.TypeNode): string {
  if (node.kind === "ArrayType") return `${writtenName(model, node.component)}[]`;
  if (node.kind !== "ClassType") return "?";
  return classReferenceOf(model, node).names[0].replace(/(?<=(?:^|\.)\p{Lu}[^.]*)\./gu, "$");
}
