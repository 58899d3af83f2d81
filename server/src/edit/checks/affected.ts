// What a change can affect: the members that it touches, and the uses of names that it declares or imports.
import { tokensSpelled } from "../../model/references/occurrences.ts";
import { dottedName } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { contains, firstIndexWhere, firstStartingAt, overlaps } from "../../syntax/spans.ts";
import type { Expression, Node, Span } from "../../syntax/tree.ts";
import { childrenOf, closest, fileOf, findAll, nodeAt } from "../../syntax/walk.ts";
import type { Draft } from "../draft.ts";
import { trimmed } from "../extent.ts";
import { importedName } from "../imports.ts";
import { changedValuesIn } from "./changed-values.ts";
import { keepsScopes, localNamesTouched, partsReached } from "./reach.ts";
import { isReference, type Reference, REFERENCE_KINDS } from "./references.ts";

/** The affected code of one file, before the change or after it. */
export interface Affected {
  readonly file: SourceFile;
  /** Members other than classes, and the parts of class headers. */
  readonly regions: readonly Node[];
  /** The regions, less the statements that the change cannot reach. */
  readonly parts: readonly Node[];
  /** Those in the parts and those elsewhere, in source order. */
  readonly references: readonly Reference[];
  /** For a region in which nothing else differs. */
  changedValuesIn?(region: Node): readonly Expression[] | undefined;
}

export interface AffectedFile {
  readonly draft: Draft;
  readonly after: Affected;
  /** Computed only where something seems wrong, to see whether it was so before. */
  before(): Affected | undefined;
}

export function affectedBy(drafts: readonly Draft[], verified: readonly Node[]): AffectedFile[] {
  const names = new Set<string>();
  const files = drafts.map((draft) => {
    const { original, file } = draft;
    const differences = draft.differences();
    const before = original ? differences.map((each) => trimmed(original, each.before)) : [];
    const after = differences.map((each) => trimmed(file, each.after));
    if (original) addDeclaredNames(original, before, names);
    addDeclaredNames(file, after, names);
    const isWhole = !original || scopeOf(original) !== scopeOf(file);
    const extra = verified.filter((node) => fileOf(node) === original);
    const isLocal =
      original && extra.length === 0 && keepsScopes(original, before) && keepsScopes(file, after);
    return {
      draft,
      differences:
        isLocal && !isWhole ? before.map((span, index) => ({ before: span, after: after[index] })) : [],
      locals: isLocal
        ? [...localNamesTouched(original, before), ...localNamesTouched(file, after)]
        : undefined,
      before: isWhole && original ? [original.unit] : [...before, ...extra],
      after: isWhole ? [file.unit] : [...after, ...extra.flatMap((node) => placesOf(draft, node))],
    };
  });
  return files.map(({ draft, differences, locals, before, after }) => ({
    draft,
    after: {
      ...affectedIn(draft.file, after, names, locals),
      changedValuesIn: (region) =>
        draft.original && changedValuesIn(region, draft.original.unit, differences),
    },
    before: () => draft.original && affectedIn(draft.original, before, names),
  }));
}

/** What brings names into scope throughout a file. */
function scopeOf(file: SourceFile): string {
  const onDemand = file.unit.imports.filter((each) => importedName(each) === undefined);
  return [file.packageName, ...onDemand.map((each) => dottedName(each.name)).sort()].join();
}

function placesOf(draft: Draft, node: Node): Span[] {
  return draft.pieces.flatMap((piece) => {
    const shift = piece.start - piece.from;
    const span = {
      start: Math.max(piece.start, node.start + shift),
      end: Math.min(piece.end, node.end + shift),
    };
    return piece.file === draft.original && span.start < span.end ? [span] : [];
  });
}

/** An empty span touches what it lies strictly within. */
function isTouched(span: Span, changed: readonly Span[]): boolean {
  return changed.some((each) => overlaps(each, span));
}

/** Like `walk`, without the nodes that are apart from all the changes. */
function walkNear(root: Node, changed: readonly Span[], visit: (node: Node) => boolean): void {
  if (!visit(root)) return;
  const children = childrenOf(root);
  const near = new Set<Node>();
  for (const { start, end } of changed) {
    const first = firstIndexWhere(children, (child) => child.end >= start);
    for (const child of children.slice(first, firstStartingAt(children, end + 1))) near.add(child);
  }
  for (const child of [...near].sort((a, b) => a.start - b.start)) walkNear(child, changed, visit);
}

function addDeclaredNames(file: SourceFile, changed: readonly Span[], names: Set<string>): void {
  const addIfTouched = (name: string | undefined, start: number, end: number): boolean =>
    name !== undefined && isTouched({ start: start - 1, end }, changed) && Boolean(names.add(name));
  walkNear(file.unit, changed, (node) => {
    switch (node.kind) {
      case "ImportDeclaration":
        addIfTouched(importedName(node), node.start + 1, node.end);
        return false;
      case "ClassDeclaration":
        addIfTouched(node.name.text, node.start, node.body.start);
        for (const component of node.components)
          addIfTouched(component.name.text, component.start, component.end);
        return true;
      case "FieldDeclaration":
        for (const { name } of node.declarators) addIfTouched(name.text, node.start, name.end);
        return false;
      case "EnumConstant":
        addIfTouched(node.name.text, node.start, node.name.end);
        return false;
      case "MethodDeclaration":
        if (addIfTouched(node.name.text, node.start, node.body?.start ?? node.end) && !node.resultType) {
          names.add("this").add("super");
          for (const constant of closest(node, "ClassBody")?.constants ?? []) names.add(constant.name.text);
        }
        return false;
      default:
        return node.kind === "CompilationUnit" || node.kind === "ClassBody";
    }
  });
}

/** Up to so many, searching the text for each is quicker than scanning all of it. */
const FEW_NAMES = 20;

/** Without `locals`, the names of the locals that the change touches, the regions are taken whole. */
function affectedIn(
  file: SourceFile,
  changed: readonly Span[],
  names: ReadonlySet<string>,
  locals?: readonly string[],
): Affected {
  const regions: Node[] = [];
  walkNear(file.unit, changed, (node) => {
    if (node.kind === "CompilationUnit" || node.kind === "ClassDeclaration" || node.kind === "ClassBody")
      return true;
    if (node.kind !== "ImportDeclaration" && isTouched(node, changed)) regions.push(node);
    return false;
  });
  const words = locals && new Set([...names, ...locals]);
  const parts = words ? regions.flatMap((region) => partsReached(region, changed, words)) : regions;
  const references = new Set(parts.flatMap((part) => findAll(part, ...REFERENCE_KINDS)));
  const mentions =
    names.size > FEW_NAMES
      ? file.tokens.filter(({ text }) => names.has(text))
      : [...names].flatMap((name) => tokensSpelled(file, name));
  for (const token of mentions) {
    if (parts.some((part) => contains(part, token))) continue;
    const node = nodeAt(file.unit, token);
    const reference = node.kind === "Identifier" ? node.parent : node;
    if (reference && isReference(reference)) references.add(reference);
    if (reference?.parent?.kind === "ClassInstanceCreation") references.add(reference.parent);
  }
  return {
    file,
    regions,
    parts,
    references: [...references].sort((a, b) => a.start - b.start || a.end - b.end),
  };
}
