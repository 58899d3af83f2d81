// The names in documentation comments: `{@link A#b(C)}`, `@see`, `@throws`, `@param`, and Markdown's `[A]`.
import type { Token } from "../../syntax/scanner.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, nodeAt } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";
import { findField, findMemberClass, findMethods } from "../symbols/members.ts";
import type { ClassSymbol, JavaSymbol, MethodSymbol } from "../symbols/symbol.ts";
import { displayType } from "../types/display.ts";
import { erasure } from "../types/substitution.ts";

export interface DocWord extends tree.Span {
  readonly text: string;
}

export interface DocReference extends tree.Span {
  readonly file: SourceFile;
  /** `link`, `see`, `throws`, `param`; `link` too for Markdown's brackets. */
  readonly tag: string;
  /** The parts of the name before `#`; of a `@param`, its one name. */
  readonly type: readonly DocWord[];
  readonly member: DocWord | undefined;
  /** With the parentheses; undefined where none are written. */
  readonly parameterList: tree.Span | undefined;
  readonly parameters: readonly DocParameter[];
  /** Where the comment ends: what it documents comes next. */
  readonly commentEnd: number;
}

export interface DocParameter extends DocWord {
  readonly type: readonly DocWord[];
}

export interface DocName extends DocWord {
  readonly reference: DocReference;
  /** The first part of a type's name, which is looked up in the file's scope and so may use an import. */
  readonly isLeading: boolean;
  /** Undefined if nothing has that name. */
  readonly symbol: JavaSymbol | undefined;
}

const WORD = String.raw`[\w$\u0080-\uffff]+`;
const TARGET = String.raw`(?:[\w.]+/)?(?<type>${WORD}(?:\.${WORD})*)?(?:<[^>]*>)?(?:#(?<member>${WORD})(?<list>\([^()]*\))?)?`;
const TAG = "linkplain|link|value|see|throws|exception|param|uses|provides|inheritDoc";
const TAGGED = new RegExp(
  String.raw`(?:\{@|(?<=^\s*)@)(?<tag>${TAG})\s+(?:(?<=@param\s+)<)?${TARGET}`,
  "dgm",
);
const BRACKETED = new RegExp(String.raw`\[${TARGET}\](?![(\[:])`, "dg");

export function isDocComment({ text }: Token): boolean {
  return (text.startsWith("/**") && text !== "/**/") || text.startsWith("///");
}

/** The references in the documentation comments that lie within a span of the file. */
export function docReferencesIn(file: SourceFile, within: tree.Span = file.unit): DocReference[] {
  return file
    .commentsIn(within)
    .filter(isDocComment)
    .flatMap((comment) => {
      // Blanking the margin lets a reference run over lines, and keeps the offsets.
      const text = file
        .textOf(comment)
        .replace(/^\/\*+|^\/{3}|^[ \t]*\*+/gm, (margin) => " ".repeat(margin.length));
      const matches = [
        ...text.matchAll(TAGGED),
        ...(comment.kind === "lineComment" ? text.matchAll(BRACKETED) : []),
      ];
      return matches.flatMap((match) => referenceOf(file, comment, match) ?? []);
    });
}

function referenceOf(file: SourceFile, comment: Token, match: RegExpExecArray): DocReference | undefined {
  const group = (name: string): DocWord | undefined => {
    const [start, end] = match.indices?.groups?.[name] ?? [];
    return start === undefined || end === undefined
      ? undefined
      : { text: match.input.slice(start, end), start: comment.start + start, end: comment.start + end };
  };
  const [type, member, list] = ["type", "member", "list"].map(group);
  const [first, last] = [type ?? (member && { start: member.start - 1 }), list ?? member ?? type];
  if (!first || !last) return undefined;
  const parameters = list
    ? piecesOf(list, /[^\s,()](?:<[^>]*>|[^,()])*/g).map((each) => ({
        ...each,
        type: partsOf(piecesOf(each, /^[^\s<[]+/g)[0]),
      }))
    : [];
  const tag = match.groups?.tag ?? "link";
  return {
    file,
    tag,
    start: first.start,
    end: last.end,
    type: partsOf(type),
    member,
    parameterList: list,
    parameters,
    commentEnd: comment.end,
  };
}

function piecesOf(word: DocWord, pattern: RegExp): DocWord[] {
  return [...word.text.matchAll(pattern)].map((match) => {
    const text = match[0].trimEnd();
    return { text, start: word.start + match.index, end: word.start + match.index + text.length };
  });
}

function partsOf(name: DocWord | undefined): DocWord[] {
  return name ? piecesOf(name, /[^.]+/g) : [];
}

/** Every name of a reference, with what it denotes. */
export function docNamesOf(model: Model, reference: DocReference): DocName[] {
  const scope = scopeOf(reference);
  const namesOf = (words: readonly DocWord[], symbols: readonly (JavaSymbol | undefined)[]): DocName[] =>
    words.map((word, index) => ({
      ...word,
      reference,
      isLeading: index === 0 && reference.tag !== "param",
      symbol: symbols[index],
    }));
  const { type, member, parameters } = reference;
  if (reference.tag === "param") return namesOf(type, [documentedParameter(model, reference, scope)]);
  const qualifiers = resolveDotted(model, type, scope);
  const owners = type.length > 0 ? qualifiers.slice(-1) : enclosingClasses(model, scope);
  const symbol =
    member &&
    owners.map((owner) => owner?.kind === "class" && memberOf(owner, member.text, reference)).find(Boolean);
  return [
    ...namesOf(type, qualifiers),
    ...(member ? [{ ...member, reference, isLeading: false, symbol: symbol || undefined }] : []),
    ...parameters.flatMap((parameter) =>
      namesOf(parameter.type, resolveDotted(model, parameter.type, scope)),
    ),
  ];
}

/** A node that stands for the comment: it sees the members and type parameters of what is documented. */
function scopeOf({ file, commentEnd }: DocReference): tree.Node {
  const next = file.tokenAfter(commentEnd);
  const holder = next
    ? closest(nodeAt(file.unit, next), "ClassDeclaration", "MethodDeclaration", "ClassBody")
    : undefined;
  const parent = holder?.kind === "ClassDeclaration" ? holder.body : (holder ?? file.unit);
  return { kind: "Erroneous", start: commentEnd, end: commentEnd, parent };
}

function enclosingClasses(model: Model, scope: tree.Node): ClassSymbol[] {
  const classes: ClassSymbol[] = [];
  for (let each = model.enclosingClassOf(scope); each; each = each.enclosingClass) classes.push(each);
  return classes;
}

function documentedParameter(
  model: Model,
  { file, type: [name] }: DocReference,
  scope: tree.Node,
): JavaSymbol | undefined {
  const documented = closest(scope, "MethodDeclaration", "ClassDeclaration");
  if (!documented || !name) return undefined;
  const variables = documented.kind === "MethodDeclaration" ? documented.parameters : documented.components;
  const declared: readonly (tree.TypeParameter | tree.Parameter)[] =
    file.text[name.start - 1] === "<" ? documented.typeParameters : variables;
  const declaration = declared.find((each) => each.name.text === name.text);
  const symbol = declaration && model.symbolOf(declaration);
  return symbol?.kind === "unknown" ? undefined : symbol;
}

function resolveDotted(
  model: Model,
  parts: readonly DocWord[],
  scope: tree.Node,
): (JavaSymbol | undefined)[] {
  const symbols: (JavaSymbol | undefined)[] = [];
  for (const [index, { text }] of parts.entries()) {
    const before = symbols[index - 1];
    if (before?.kind === "class") symbols.push(findMemberClass(before, text));
    else if (index > 0 && before?.kind !== "package") symbols.push(undefined);
    else {
      const name = before ? `${before.name}.${text}` : text;
      const type = before ? model.platformAt(scope).findClass(name) : model.lookUpType(name, scope);
      symbols.push(
        type?.kind === "unknown"
          ? undefined
          : (type ?? (parts.length > 1 ? { kind: "package", name } : undefined)),
      );
    }
  }
  return symbols;
}

function memberOf(
  owner: ClassSymbol,
  name: string,
  { parameterList, parameters }: DocReference,
): JavaSymbol | undefined {
  const methods = name === owner.name ? owner.constructors : findMethods(owner, name);
  if (!parameterList) return findField(owner, name) ?? methods[0];
  const candidates = methods.filter((method) => method.parameterTypes.length === parameters.length);
  return candidates.length === 1
    ? candidates[0]
    : candidates.find((method) => isWrittenAs(method, parameters));
}

function isWrittenAs({ parameterTypes }: MethodSymbol, parameters: readonly DocParameter[]): boolean {
  return parameters.every((parameter, index) => {
    const isArray = /\[|\.\.\./.test(parameter.text);
    const type = parameterTypes[index];
    const names = [type, erasure(type)].map((each) => displayType(each).replace(/\[.*/, ""));
    return names.includes(parameter.type.at(-1)?.text ?? "") && isArray === (type.kind === "array");
  });
}
