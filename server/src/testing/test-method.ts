// What discovery finds, and what selectors and runners work on.
import type { TestFramework, TestLocation } from "@dovetail/shared/tests";
import type { AnnotationUse } from "../model/annotations.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Span } from "../syntax/tree.ts";

/** A mistake in what the user asked for. Its message is shown as it is. */
export class TestRequestError extends Error {
  override readonly name = "TestRequestError";
}

export interface Declaration {
  readonly file: SourceFile;
  readonly span: Span;
  readonly name: Span;
}

export interface TestClass {
  /** `shop.CartTest$Empty`. An inherited `@Nested` class is named after the class that inherits it. */
  readonly name: string;
  /** The name that the JVM knows, which differs for an inherited `@Nested` class alone. */
  readonly binaryName: string;
  readonly packageName: string;
  readonly displayName: string | undefined;
  /** The folder of the module. */
  readonly project: string;
  /** The class that it stands in, in the tree. */
  readonly enclosing: TestClass | undefined;
  /** Whether running the enclosing class runs it too: `@Nested`, or a member of an `Enclosed` class. */
  readonly runsWithEnclosing: boolean;
  readonly declaration: Declaration;
}

export interface TestMethod {
  /** `shop.CartTest#adds(List, int)`. */
  readonly fullName: string;
  readonly testClass: TestClass;
  readonly name: string;
  /** Erased, by binary name: `shop.Cart$User`, `int[]`. */
  readonly parameterTypes: readonly string[];
  readonly framework: TestFramework;
  /** A `template` runs once for each case; a `suite` is JUnit 3's `suite()`, which may run anything. */
  readonly kind: "single" | "template" | "suite";
  readonly displayName: string | undefined;
  /** Jupiter's tags, JUnit 4's categories (simple and qualified), TestNG's groups. */
  readonly tags: readonly string[];
  /** Of the method and its classes, with their meta-annotations. */
  readonly annotations: readonly AnnotationUse[];
  /** The abstract class or interface that it is inherited from. */
  readonly abstractOwner: string | undefined;
  /** What TestNG must run first: patterns of method names, and of groups. */
  readonly dependsOn: { readonly methods: readonly string[]; readonly groups: readonly string[] } | undefined;
  /** The class's, for a method inherited from a library. */
  readonly declaration: Declaration;
}

/** `User` for `shop.Cart$User`. */
export function simpleName(name: string): string {
  return name.slice(Math.max(name.lastIndexOf("."), name.lastIndexOf("$")) + 1);
}

/** From the class itself outwards. */
export function classChain(testClass: TestClass): TestClass[] {
  return testClass.enclosing ? [testClass, ...classChain(testClass.enclosing)] : [testClass];
}

export function topLevelClass(test: TestMethod): TestClass {
  return classChain(test.testClass).at(-1) ?? test.testClass;
}

export function itemId(project: string, fullName: string): string {
  return `${project}@${fullName}`;
}

export function idOf(test: TestMethod): string {
  return itemId(test.testClass.project, test.fullName);
}

export function locationOf({ file, name }: Declaration): TestLocation {
  const line = file.lineOf(name.start);
  const lineStart = file.lineStarts[line];
  const start = { line, character: name.start - lineStart };
  return { uri: file.uri, range: { start, end: { line, character: name.end - lineStart } } };
}

/** The start of a line that counts from 1, as tools print it. */
export function lineLocation(uri: string, lineNumber: number): TestLocation {
  const start = { line: Math.max(lineNumber - 1, 0), character: 0 };
  return { uri, range: { start, end: start } };
}

export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
