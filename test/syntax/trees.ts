// What the parser's tests share.
import { SourceFile } from "../../server/src/syntax/source-file.ts";
import type { Node } from "../../server/src/syntax/tree.ts";
import { childrenOf, walk } from "../../server/src/syntax/walk.ts";

export const parse = (text: string): SourceFile => new SourceFile("file:///A.java", text);
export const inMethod = (statements: string): string => `class A { void m() { ${statements} } }`;
export const problemsOf = (file: SourceFile): string[] => file.problemsIn().map(({ message }) => message);

/** `Binary(a Binary(b c))`: a leaf is its text. */
export function shapeOf(file: SourceFile, node: Node): string {
  const children = childrenOf(node).map((child) => shapeOf(file, child));
  return children.length > 0 ? `${node.kind}(${children.join(" ")})` : file.textOf(node);
}

/** The first child that is not linked to its parent, within it, and after its elder sibling. */
export function structuralFault(file: SourceFile): string | undefined {
  let fault: string | undefined;
  walk(file.unit, (node) => {
    let at = node.start;
    for (const child of childrenOf(node)) {
      const isSound =
        child.parent === node && at <= child.start && child.start <= child.end && child.end <= node.end;
      if (!isSound)
        fault ??= `${child.kind} ${child.start}-${child.end} in ${node.kind} ${node.start}-${node.end}`;
      at = child.end;
    }
  });
  return fault;
}
