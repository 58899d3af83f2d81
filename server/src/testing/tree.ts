// Tests as a tree of project, package, class, nested class and method.
import path from "node:path";
import type { TestItem } from "@dovetail/shared/tests";
import { classChain, groupBy, idOf, itemId, locationOf, simpleName, type TestMethod } from "./test-method.ts";

export function testTree(tests: readonly TestMethod[]): TestItem[] {
  return [...groupBy(tests, (test) => test.testClass.project)].map(([project, inProject]) => ({
    kind: "project",
    id: project,
    label: path.basename(project),
    children: [...groupBy(inProject, (test) => test.testClass.packageName)].map(([name, inPackage]) => ({
      kind: "package",
      id: itemId(project, name),
      label: name || "(default package)",
      children: itemsAt(inPackage, 0),
    })),
  }));
}

/** The methods and classes below `depth` enclosing classes. */
function itemsAt(tests: readonly TestMethod[], depth: number): TestItem[] {
  const byClass = groupBy(tests, (test) => classChain(test.testClass).at(-1 - depth));
  return [...byClass].flatMap(([testClass, inClass]) => {
    if (!testClass) return inClass.map(methodItem);
    return {
      kind: "class",
      id: itemId(testClass.project, testClass.name),
      label: simpleName(testClass.name),
      displayName: testClass.displayName,
      location: locationOf(testClass.declaration),
      children: itemsAt(inClass, depth + 1),
    };
  });
}

function methodItem(test: TestMethod): TestItem {
  return {
    kind: "method",
    id: idOf(test),
    label: test.fullName.slice(test.testClass.name.length + 1),
    displayName: test.displayName,
    location: locationOf(test.declaration),
    framework: test.framework,
    tags: test.tags,
    children: [],
  };
}
