// The imports that a change leaves unused, and those that moved documentation needs.
import type { Model } from "../model/model.ts";
import { findField, findMemberClass, findMethods } from "../model/symbols/members.ts";
import { dottedName } from "../syntax/nodes.ts";
import type { Token } from "../syntax/scanner.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { overlaps } from "../syntax/spans.ts";
import type { ImportDeclaration, Span } from "../syntax/tree.ts";
import type { Draft } from "./draft.ts";
import { addImports, importedName, importNameOf, removeImports } from "./imports.ts";

export function tidyImports(draft: Draft, before: Model, after: Model): void {
  const linked = importsForLinks(draft, before, after).map(importNameOf);
  removeImports(draft, orphanedImports(draft, before, after));
  addImports(draft, linked);
}

/** Whether an import of either kind brings in something of this name. */
export function providesName(model: Model, declaration: ImportDeclaration, name: string): boolean {
  const { parts } = declaration.name;
  if (declaration.isModule || !(declaration.onDemand || importedName(declaration) === name)) return false;
  const container = parts.slice(0, declaration.onDemand ? undefined : -1);
  const owner = container.length > 0 ? model.symbolOf(container[container.length - 1]) : undefined;
  if (owner?.kind !== "class") {
    const binaryName = [...container.map((part) => part.text), name].join(".");
    return !declaration.isStatic && model.platformAt(declaration).findClass(binaryName) !== undefined;
  }
  const member = declaration.isStatic
    ? (findField(owner, name) ?? findMethods(owner, name).at(0))
    : undefined;
  return (member ?? findMemberClass(owner, name)) !== undefined;
}

/** An import that was unused before is none of this change's business. */
function orphanedImports(draft: Draft, before: Model, after: Model): ImportDeclaration[] {
  const { original, file } = draft;
  if (!original || file.unit.imports.length === 0 || !mayLoseNames(draft, original)) return [];
  const used = simpleNamesOf(file);
  const gone = [...simpleNamesOf(original)].filter((name) => !used.has(name));
  if (gone.length === 0) return [];
  return file.unit.imports.filter((declaration) => {
    const name = importedName(declaration);
    if (name !== undefined) return gone.includes(name);
    const old = original.unit.imports.find((each) => dottedName(each.name) === dottedName(declaration.name));
    if (!old || !gone.some((each) => providesName(before, old, each))) return false;
    return ![...used].some((each) => providesName(after, declaration, each));
  });
}

/** Most changes only move names about, which spares reading the whole file twice. */
function mayLoseNames(draft: Draft, original: SourceFile): boolean {
  const differences = draft.differences();
  const written = new Set(differences.flatMap(({ after }) => simpleNamesIn(draft.file, after)));
  const isPlainCode = ({ start, end }: Span): boolean =>
    start > (original.unit.imports.at(-1)?.end ?? 0) &&
    !/\/\*\*|\/{3}/.test(original.textOf({ start, end })) &&
    !original.commentAt(start) &&
    !original.commentAt(end);
  return differences.some(
    ({ before }) =>
      !isPlainCode(before) || simpleNamesIn(original, before).some((name) => !written.has(name)),
  );
}

/** With the tokens on either side, which an edit may qualify or cut. */
function simpleNamesIn(file: SourceFile, span: Span): string[] {
  const widened = {
    start: file.tokenBefore(span.start)?.start ?? 0,
    end: file.tokenAfter(span.end)?.end ?? file.text.length,
  };
  const isSimple = ({ kind, start }: Token): boolean =>
    kind === "identifier" && file.tokenBefore(start)?.text !== ".";
  return file
    .tokensIn(widened)
    .filter(isSimple)
    .map(({ text }) => text);
}

/** The words that no qualifier precedes, in code and in the links of documentation comments. */
function simpleNamesOf(file: SourceFile): Set<string> {
  const names = new Set(file.comments.flatMap(linkedNames));
  const bodyStart = file.unit.imports.at(-1)?.end ?? 0;
  const annotatesPackage = (token: Token): boolean => token.start < (file.unit.package?.name.start ?? 0);
  file.tokens.forEach((token, index, tokens) => {
    if (token.kind !== "identifier" || tokens[index - 1]?.text === ".") return;
    if (token.start >= bodyStart || annotatesPackage(token)) names.add(token.text);
  });
  return names;
}

const LINK = /(?:@(?:link|linkplain|see|throws|exception|value)[\s*/]+|\[)([^\s(}\]]*(?:\([^)]*\))?)/g;

function linkedNames({ text }: Token): string[] {
  if (!text.startsWith("/**") && !text.startsWith("///")) return [];
  return [...text.matchAll(LINK)].flatMap(
    ([, target]) => target.replace(/[.#][\w$]+/g, "").match(/[\w$\x80-\uffff]+/g) ?? [],
  );
}

/** Only where the name is otherwise unused in the file, so that no code can change its meaning. */
function importsForLinks(
  { file, original, pieces }: Draft,
  before: Model,
  after: Model,
): ImportDeclaration[] {
  const foreign = pieces.filter((piece) => piece.file !== original);
  return foreign.flatMap((piece) => {
    // A comment whose links were edited lies in several pieces.
    const names = file.comments.filter((comment) => overlaps(comment, piece)).flatMap(linkedNames);
    return piece.file.unit.imports.filter((declaration) => {
      const name = importedName(declaration);
      if (name === undefined || !names.includes(name) || file.tokens.some(({ text }) => text === name))
        return false;
      const linked = before.symbolOf(declaration.name.parts[declaration.name.parts.length - 1]);
      const isSeen = linked.kind === "class" && after.platformAt(file.unit).findClass(linked.binaryName);
      return isSeen && linked.modifiers.has("public") && after.lookUpType(name, file.unit) === undefined;
    });
  });
}
