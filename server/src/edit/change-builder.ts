import type { Model } from "../model/model.ts";
import type { JavaSymbol } from "../model/symbols/symbol.ts";
import type { Style } from "../style/style.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type * as tree from "../syntax/tree.ts";
import type { Change } from "./change.ts";
import type { Content, NewName, Source } from "./code.ts";

type Declaration = Extract<tree.Node, { modifiers: tree.Modifiers }>;

/** What an action says that it changes. */
export interface ChangeBuilder {
  readonly model: Model;
  /** The first one is left for the user to retype. Refuses an invalid name. */
  newName(text: string): NewName;
  /** A statement may be replaced by several. */
  replace(target: Source, content: Content): void;
  /** Respells a declaration or a use; it still has to denote the same thing. */
  rename(name: tree.SimpleName, text: string): void;
  /** Plain insertions, with no line break or separator. */
  prepend(target: Source, content: Content): void;
  append(target: Source, content: Content): void;
  /** Statements before a statement, or ahead of the statement or lambda body that holds an expression. */
  insertBefore(node: tree.Node, statements: Content): void;
  insertAfter(statement: tree.Statement, statements: Content): void;
  insertAtEnd(block: tree.Block, statements: Content): void;
  /** An argument or a parameter, before the one now at `index`. */
  insertElement(owner: tree.Invocation | tree.MethodDeclaration, index: number, content: Content): void;
  /** One member: by its kind, or beside another. */
  addMember(
    body: tree.ClassBody,
    member: Content,
    place?: { before: tree.Member } | { after: tree.Member },
  ): void;
  /** A statement, member, declarator, list element, import or modifier. */
  remove(node: tree.Node, options?: { withComments?: boolean }): void;
  setModifiers(
    declaration: Declaration,
    change: { add?: readonly tree.ModifierKeyword[]; remove?: readonly tree.ModifierKeyword[] },
  ): void;
  setVisibility(declaration: Declaration, visibility: "public" | "protected" | "package" | "private"): void;
  /** Rarely needed: types and `nameOf` bring their imports. */
  addImport(file: SourceFile, name: string, options?: { isStatic?: boolean }): void;
  /** With the header and the style of `origin`. */
  createFile(uri: string, file: { origin: SourceFile; packageName: string; content: Content }): void;
  renameFile(file: SourceFile, uri: string): void;
  deleteFile(file: SourceFile): void;
  /** The uses of this symbol, or the names within this node, are meant to bind to something else. */
  rebind(target: JavaSymbol | tree.Node): void;
  /** Has the names within a node checked, and repaired, although no edit touches it. */
  verify(node: tree.Node): void;
  touchedFiles(): string[];
  finish(styleOf: (uri: string) => Style): Change;
}

export const ChangeBuilder = class {
  constructor(readonly model: Model) {}
} as unknown as new (model: Model) => ChangeBuilder;
