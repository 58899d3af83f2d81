// The simple names of a file that an import may explain.
import type { Model } from "../../model/model.ts";
import { docNamesOf, docReferencesIn } from "../../model/references/javadoc.ts";
import type { JavaSymbol } from "../../model/symbols/symbol.ts";
import type { Unknown } from "../../model/types/type.ts";
import { memoized } from "../../syntax/memo.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";

export interface Use {
  readonly name: string;
  /** A qualifier may be a variable, a type or a package (JLS 6.5.2). */
  readonly sort: "type" | "qualifier" | "variable" | "method";
  /** Undefined in documentation. */
  readonly node: tree.Node | undefined;
  /** What is in scope under the name; several for overloads, and none if nothing is. */
  meanings(): readonly (JavaSymbol | Unknown)[];
}

export type Uses = ReadonlyMap<string, readonly Use[]>;

export function usesIn(model: Model, file: SourceFile): Uses {
  const uses = new Map<string, Use[]>();
  const add = (use: Use): void => void memoized(uses, use.name, () => []).push(use);
  walk(file.unit, (node) => {
    for (const use of usesBy(model, node)) add(use);
    return node.kind !== "ImportDeclaration";
  });
  for (const reference of docReferencesIn(file).filter(({ tag }) => tag !== "param")) {
    for (const word of [reference, ...reference.parameters].flatMap(({ type }) => type.at(0) ?? [])) {
      const meanings = (): JavaSymbol[] =>
        docNamesOf(model, reference).flatMap(({ start, symbol }) =>
          start === word.start && symbol && symbol.kind !== "package" ? symbol : [],
        );
      add({ name: word.text, sort: "qualifier", node: undefined, meanings });
    }
    // Tools read `{@link List<Item>}` in different ways, and an import that stays does no harm.
    const typeArguments = /<[^}\n]*>/.exec(file.textOf(reference) + angleBracketsAt(file, reference.end));
    for (const name of typeArguments?.[0].match(/\p{Lu}[\p{L}\d_$]*/gu) ?? [])
      add({ name, sort: "type", node: undefined, meanings: () => listOf(model.lookUpType(name, file.unit)) });
  }
  return uses;
}

function angleBracketsAt({ text }: SourceFile, offset: number): string {
  const brackets = /<[^}\n]*>/y;
  brackets.lastIndex = offset;
  return brackets.exec(text)?.[0] ?? "";
}

function listOf<T>(value: T | undefined): T[] {
  return value ? [value] : [];
}

function usesBy(model: Model, node: tree.Node): Use[] {
  const typeUse = (name: string): Use => ({
    name,
    sort: "type",
    node,
    meanings: () => listOf(model.lookUpType(name, node)),
  });
  switch (node.kind) {
    case "ClassType":
      // In `outer.new Inner()`, the name is a member of the outer's class.
      return node.qualifier ||
        (node.parent?.kind === "ClassInstanceCreation" && node.parent.outer && node.parent.type === node)
        ? []
        : [typeUse(node.name.text)];
    case "ModuleDirective":
      return node.keyword === "uses" || node.keyword === "provides"
        ? [node.name, ...node.targets].map(({ parts }) => typeUse(parts[0].text))
        : [];
    case "MethodInvocation": {
      if (node.target) return [];
      const name = node.name.text;
      return [{ name, sort: "method", node, meanings: () => [model.lookUpMethods(name, node)].flat() }];
    }
    case "Name":
      return [nameUse(model, node)];
    default:
      return [];
  }
}

function nameUse(model: Model, node: tree.Name): Use {
  const { parent, text: name } = node;
  const isQualifier = parent !== undefined && "target" in parent && parent.target === node;
  const meanings = (): (JavaSymbol | Unknown)[] => {
    const variable = model.lookUpVariable(name, node);
    const mayBeType = isQualifier && (!variable || variable.kind === "unknown");
    return [...listOf(variable), ...listOf(mayBeType ? model.lookUpType(name, node) : undefined)];
  };
  return { name, sort: isQualifier ? "qualifier" : "variable", node, meanings };
}

/** A name that looks like a class's, and that nothing in scope declares. */
export function isUnexplainedType(use: Use): boolean {
  const { sort, name, node } = use;
  const isPackage =
    node?.parent?.kind === "ClassType" && node.parent.qualifier === node && !/^\p{Lu}/u.test(name);
  const mayBeType = sort === "type" ? !isPackage : sort === "qualifier" && /^\p{Lu}/u.test(name);
  return mayBeType && node !== undefined && use.meanings().every(({ kind }) => kind === "unknown");
}
