// New Java source, as an action describes it. It becomes text only when the change is finished, so that
// parentheses, imports, qualifiers and layout can suit the place where it lands.
import type { JavaSymbol } from "../model/symbols/symbol.ts";
import type { Type } from "../model/types/type.ts";
import type { Style } from "../style/style.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Node, SimpleName, Span } from "../syntax/tree.ts";
import { fileOf } from "../syntax/walk.ts";

export interface FileSpan extends Span {
  readonly file: SourceFile;
}

/** Existing text. */
export type Source = Node | FileSpan;

export type Substitution = readonly [Source, Content];

/** The name of something that the change declares. Each use of it is made to bind to its declaration. */
export interface NewName {
  readonly kind: "newName";
  readonly text: string;
}

export type Code =
  | NewName
  | { readonly kind: "template"; readonly strings: readonly string[]; readonly parts: readonly Content[] }
  | { readonly kind: "joined"; readonly parts: readonly Content[]; readonly separator: string }
  | { readonly kind: "copy"; readonly source: Source; readonly substitutions: readonly Substitution[] }
  | { readonly kind: "reference"; readonly symbol: JavaSymbol; readonly text: string }
  | { readonly kind: "renamed"; readonly name: SimpleName; readonly text: string }
  | { readonly kind: "className"; readonly canonicalName: string }
  | { readonly kind: "styled"; readonly choose: (style: Style) => Content };

/**
 * A string is written as it is; existing text keeps its comments and wrapping; a type is named as its new
 * place requires; a list is one item a line; `undefined` and `false` are nothing.
 */
export type Content = string | Code | Source | Type | undefined | false | readonly Content[];

/** Indentation in the template is ignored, and a line that holds only an empty part is left out. */
export function code(strings: TemplateStringsArray, ...parts: Content[]): Code {
  return { kind: "template", strings: strings.map((text) => text.replace(/\n[ \t]+/g, "\n")), parts };
}

/** Empty parts are left out. */
export function join(parts: readonly Content[], separator: string = ", "): Code {
  return { kind: "joined", parts, separator };
}

/** Existing text with some of its parts replaced, in this copy alone. */
export function copy(source: Source, substitutions: Iterable<Substitution>): Code {
  return { kind: "copy", source, substitutions: [...substitutions] };
}

/** The content with these substitutions in all the existing text that it holds. */
export function substituted(content: Content, substitutions: readonly Substitution[]): Content {
  const within = (part: Content): Content => substituted(part, substitutions);
  if (!content || typeof content === "string") return content;
  if ("start" in content) return copy(content, substitutions);
  if (!("kind" in content)) return content.map(within);
  if (content.kind === "template" || content.kind === "joined")
    return { ...content, parts: content.parts.map(within) };
  if (content.kind !== "copy") return content;
  const own = content.substitutions.map(([source, part]): Substitution => [source, within(part)]);
  return copy(content.source, [...own, ...substitutions]);
}

/**
 * The symbol's simple name, or a new one for it. A use is qualified or imported until it binds to the symbol.
 * A declaration takes the symbol's place, as when a local becomes a parameter of an extracted method.
 */
export function nameOf(symbol: JavaSymbol, text: string = symbol.name): Code {
  return { kind: "reference", symbol, text };
}

/** A new spelling for a declaration or a use, which still has to denote the same thing. */
export function renamed(name: SimpleName, text: string): Code {
  return { kind: "renamed", name, text };
}

/** A top-level class by its qualified name, `java.util.Objects`. It need not be on the classpath. */
export function classNamed(canonicalName: string): Code {
  return { kind: "className", canonicalName };
}

/** Content that depends on the style of the file where it lands. */
export function styled(choose: (style: Style) => Content): Code {
  return { kind: "styled", choose };
}

export function block(statements: Content): Code {
  return code`{
    ${statements}
  }`;
}

/** `if (condition) statement`, with braces where the file uses them round one statement. */
export function guarded(condition: Content, statement: Content): Code {
  return styled((style) => code`if (${condition}) ${style.alwaysBraces ? block(statement) : statement}`);
}

export function spanOf(source: Source): FileSpan {
  return { file: "file" in source ? source.file : fileOf(source), start: source.start, end: source.end };
}

/** From the start of one to the end of the other, with what stands between. */
export function range(first: Source, last: Source): FileSpan {
  return { ...spanOf(first), end: last.end };
}

export function isNode(source: Source): source is Node {
  return "kind" in source;
}
