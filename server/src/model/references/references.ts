// Finds the uses of a declaration. Only files that hold its name are parsed, and of those only some bodies.
import type { Checkpoint } from "../../project/snapshot.ts";
import { fileNameOf, uriToPath } from "../../project/uri.ts";
import { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf, closest, fileOf, nodeAt } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";
import { findField, findMemberClass, findMethods } from "../symbols/members.ts";
import type { JavaSymbol, MemberSymbol, MethodSymbol, PackageSymbol } from "../symbols/symbol.ts";
import { type DocName, docNamesOf, docReferencesIn } from "./javadoc.ts";
import { namesSpelled, wordSpansIn } from "./occurrences.ts";

export type { Checkpoint };

/** A place that might be a use, but of which that cannot be told. */
export interface Doubt {
  readonly file: SourceFile;
  readonly offset: number;
  /** Names the place; fit to be a refusal. */
  readonly reason: string;
}

export interface References {
  /** The names that denote one of the symbols, in code and imports, their declarations' own included. */
  readonly names: readonly tree.SimpleName[];
  readonly docNames: readonly DocName[];
  /** Unless this is empty, the uses are not all known. */
  readonly doubts: readonly Doubt[];
}

export type Findable = Exclude<JavaSymbol, PackageSymbol>;

/**
 * The symbols share one name: one declaration, or methods that override each other. The names of a class
 * include those after `new`, but not those of its constructors.
 */
export async function findReferences(
  model: Model,
  symbols: readonly Findable[],
  checkpoint?: Checkpoint,
): Promise<References> {
  const all = { names: [] as tree.SimpleName[], docNames: [] as DocName[], doubts: [] as Doubt[] };
  await prepareSearchFor(model, symbols[0], checkpoint);
  const unread = await forEachFile(
    model,
    symbols.flatMap((symbol) => filesThatMayUse(model, symbol)),
    checkpoint,
    (file) => {
      const { names, docNames, doubts } = referencesIn(model, file, symbols);
      all.names.push(...names);
      all.docNames.push(...docNames);
      all.doubts.push(...doubts);
    },
  );
  return { ...all, doubts: [...all.doubts, ...unread] };
}

/** Gives a doubt for each file that cannot be read. */
export async function forEachFile(
  model: Model,
  uris: readonly string[],
  checkpoint: Checkpoint | undefined,
  visit: (file: SourceFile) => void,
): Promise<Doubt[]> {
  const doubts: Doubt[] = [];
  const distinct = [...new Set(uris)].sort();
  for (const [index, uri] of distinct.entries()) {
    await checkpoint?.(index, distinct.length);
    const file = model.snapshot.file(uri);
    if (file) visit(file);
    else doubts.push({ file: new SourceFile(uri, ""), offset: 0, reason: whyUnsearched(uri) });
  }
  return doubts;
}

function whyUnsearched(uri: string): string {
  return uri.endsWith("/")
    ? `The folder ${uriToPath(uri) ?? uri} may hold a use, but cannot be listed`
    : `${fileNameOf(uri)} may hold a use, but cannot be read`;
}

/** The node that declares the symbol, or that gives rise to an implicit one. Undefined in a library. */
export function sourceOf(symbol: Findable): tree.Node | undefined {
  // A class with neither source nor class file is one that Lombok adds to its enclosing class.
  if (symbol.kind === "class") return symbol.declaration ?? symbol.enclosingClass?.declaration;
  return symbol.declaration ?? ("origin" in symbol ? symbol.origin?.node : undefined);
}

export function filesThatMayUse(model: Model, symbol: Findable, word: string = symbol.name): string[] {
  const { snapshot } = model;
  const source = sourceOf(symbol);
  if (!source) return [];
  const { uri } = fileOf(source);
  return reachesOtherFiles(symbol)
    ? [uri, ...snapshot.filesMentioning(word, snapshot.sourceSetOf(uri))]
    : [uri];
}

const MAX_FILES_FOR_MENU = 300;

/** Whether a menu can wait for the files that may use the symbol to be searched. */
export function isQuickToSearch(model: Model, symbol: MemberSymbol): boolean {
  if (staysInFile(symbol)) return true;
  return !model.snapshot.isLarge() && filesThatMayUse(model, symbol).length <= MAX_FILES_FOR_MENU;
}

/** In a big workspace the first search takes seconds, which must not keep other requests waiting. */
export async function prepareSearchFor(
  model: Model,
  symbol: Findable,
  checkpoint: Checkpoint | undefined,
): Promise<void> {
  if (sourceOf(symbol) && reachesOtherFiles(symbol)) await model.snapshot.prepareSearch(checkpoint);
}

function reachesOtherFiles(symbol: Findable): boolean {
  return (
    (symbol.kind === "class" || symbol.kind === "method" || symbol.kind === "field") && !staysInFile(symbol)
  );
}

export function staysInFile(symbol: MemberSymbol): boolean {
  return symbol.modifiers.has("private") || (symbol.kind === "class" && symbol.nesting === "local");
}

export function referencesIn(model: Model, file: SourceFile, symbols: readonly Findable[]): References {
  const [{ name: word, kind }] = symbols;
  const isTarget = (symbol: unknown): boolean => symbols.some((each) => each === symbol);
  const names: tree.SimpleName[] = [];
  const doubts = brokenPlacesOf(file, word);
  for (const name of namesSpelled(file, word).filter((each) => mayDenote(each, kind))) {
    const symbol = model.symbolOf(name);
    if (isTarget(symbol) || importedMembers(model, name).some(isTarget)) names.push(name);
    else if (symbol.kind === "unknown" && symbols.some((each) => mayHide(name, each)))
      doubts.push(
        doubtAt(file, name.start, `\`${word}\``, `might be a use, but ${lowerFirst(symbol.reason)}`),
      );
  }
  const unescaped = names.filter(({ start, end }) => end - start === word.length);
  const mayBeDocumented = wordSpansIn(file, word).length > unescaped.length && /\/\*\*|\/{3}/.test(file.text);
  const mentions = mayBeDocumented
    ? docReferencesIn(file).filter((reference) => file.textOf(reference).includes(word))
    : [];
  return {
    names,
    doubts,
    docNames: mentions
      .flatMap((reference) => docNamesOf(model, reference))
      .filter(({ symbol }) => isTarget(symbol)),
  };
}

/** Java keeps methods, labels and the rest apart, so the place of a name rules much out. */
function mayDenote(name: tree.SimpleName, kind: Findable["kind"]): boolean {
  const { parent } = name;
  if (name.kind === "Name") return kind !== "method" && kind !== "label";
  switch (parent?.kind) {
    case "MethodInvocation":
    case "MethodReference":
    case "MethodDeclaration":
    case "ElementValuePair":
      return kind === "method";
    case "ClassType":
      return kind === "class" || kind === "typeVariable";
    case "FieldAccess":
      return kind === "field" || kind === "class";
    default:
      return true;
  }
}

/** Whether an unresolved name could be this symbol: a local is always found, and a missing import is none. */
function mayHide(name: tree.SimpleName, symbol: Findable): boolean {
  if (name.parent?.kind === "QualifiedName") return false;
  if (
    symbol.kind === "method" &&
    name.parent?.kind === "MethodInvocation" &&
    !mayTake(symbol, name.parent.arguments.length)
  )
    return false;
  if (symbol.kind === "class" || symbol.kind === "field" || symbol.kind === "method")
    return isVisibleIn(fileOf(name), symbol);
  const scope = closest(
    sourceOf(symbol),
    "MethodDeclaration",
    "Initializer",
    "FieldDeclaration",
    "ClassDeclaration",
  );
  return name.kind === "Name" && scope !== undefined && scope.start <= name.start && name.end <= scope.end;
}

export function mayTake({ parameterTypes: { length }, isVarargs }: MethodSymbol, count: number): boolean {
  return isVarargs ? count >= length - 1 : count === length;
}

function isVisibleIn(file: SourceFile, symbol: MemberSymbol): boolean {
  const owner = symbol.kind === "class" ? symbol : symbol.owner;
  return (
    symbol.modifiers.has("public") ||
    symbol.modifiers.has("protected") ||
    owner?.packageName === file.packageName
  );
}

/** A single static import brings in every static member of its name: all overloads, and a field too. */
export function importedMembers(model: Model, name: tree.SimpleName): MemberSymbol[] {
  const declaration = name.parent?.parent;
  if (declaration?.kind !== "ImportDeclaration" || !declaration.isStatic || declaration.onDemand) return [];
  const { parts } = declaration.name;
  const owner =
    parts.at(-1) === name && parts.length > 1 ? model.symbolOf(parts[parts.length - 2]) : undefined;
  if (owner?.kind !== "class") return [];
  const members = [
    findField(owner, name.text),
    findMemberClass(owner, name.text),
    ...findMethods(owner, name.text),
  ];
  return members.filter((member) => member?.modifiers.has("static")) as MemberSymbol[];
}

/** A syntax error matters where it may have swallowed or misplaced the word: in its member, or between members. */
export function brokenPlacesOf(file: SourceFile, word: string): Doubt[] {
  const spans = wordSpansIn(file, word);
  const members = new Set(spans.map((span) => outermostMemberAt(file, span)));
  const problem =
    file.outlineProblems[0] ?? [...members].flatMap((member) => (member ? file.problemsIn(member) : []))[0];
  return problem && spans.length > 0
    ? [doubtAt(file, problem.start, "The syntax error", `may hide a use of \`${word}\``)]
    : [];
}

function outermostMemberAt(file: SourceFile, span: tree.Span): tree.Node | undefined {
  return ancestorsOf(nodeAt(file.unit, span)).findLast(
    (node) => node.kind === "MethodDeclaration" || node.kind === "Initializer",
  );
}

export function doubtAt(file: SourceFile, offset: number, subject: string, predicate: string): Doubt {
  return {
    file,
    offset,
    reason: `${subject} on line ${file.lineOf(offset) + 1} of ${fileNameOf(file.uri)} ${predicate}`,
  };
}

/** `line 12 of Cart.java`. */
export function placeOf(node: tree.Node): string {
  const file = fileOf(node);
  const { start } = "name" in node && typeof node.name === "object" ? node.name : node;
  return `line ${file.lineOf(start) + 1} of ${fileNameOf(file.uri)}`;
}

function lowerFirst(text: string): string {
  return text.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
}
