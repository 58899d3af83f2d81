// Where a file offers to run tests.
import type { Model } from "../model/model.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Span } from "../syntax/tree.ts";
import { discoverTestsIn } from "./discovery/discover.ts";
import { classChain, idOf, itemId } from "./test-method.ts";

export interface TestLens {
  readonly span: Span;
  readonly title: string;
  readonly items: string[];
}

/** One for each test class, and one for each test method that the file declares. */
export function testLenses(model: Model, file: SourceFile, project: string): TestLens[] {
  const lenses = new Map<number, TestLens>();
  const add = (span: Span, title: string, item: string): void => {
    const lens = lenses.get(span.start) ?? { span, title, items: [] };
    if (!lens.items.includes(item)) lens.items.push(item);
    lenses.set(span.start, lens);
  };
  for (const test of discoverTestsIn(model, file, project)) {
    for (const { declaration, name } of classChain(test.testClass)) {
      if (declaration.file === file) add(declaration.name, "Run tests", itemId(project, name));
    }
    const { declaration } = test;
    if (declaration.file === file && declaration !== test.testClass.declaration)
      add(declaration.name, "Run test", idOf(test));
  }
  return [...lenses.values()].sort((a, b) => a.span.start - b.span.start);
}
