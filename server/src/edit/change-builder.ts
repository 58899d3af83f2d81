import type { Model } from "../model/model.ts";
import type { JavaSymbol } from "../model/symbols/symbol.ts";
import { fileNameOf } from "../project/uri.ts";
import type { StyleSource } from "../style/styles.ts";
import { memoized } from "../syntax/memo.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type * as tree from "../syntax/tree.ts";
import { fileOf } from "../syntax/walk.ts";
import type { Change } from "./change.ts";
import { code, type Content, type FileSpan, type NewName, renamed, type Source, spanOf } from "./code.ts";
import type { Condition } from "./checks/check.ts";
import { FileChange } from "./file-change.ts";
import { finishChange, type Intent, type NewFile } from "./finish.ts";
import type { ListOwner } from "./lists.ts";
import type { MemberPlace } from "./members.ts";
import { ACCESS_MODIFIERS, type Declaration, type Visibility } from "./modifiers.ts";
import { validName } from "./names.ts";
import { Layer } from "./plan.ts";
import { Refusal, refuse } from "./refusal.ts";
import { insertAfter, insertAtEnd, insertBefore } from "./statements.ts";

/** One way to make a whole change. */
export type Way = (change: ChangeBuilder) => void;

/**
 * Takes down what an action changes, in any files and in any order, always in terms of the present text.
 * Edits nest: one that lies within text which is kept elsewhere shows in that copy.
 */
export class ChangeBuilder {
  readonly #intent: Intent = {
    files: new Map(),
    created: new Map(),
    deleted: new Set(),
    rebound: new Set(),
    newNames: [],
    conditions: [],
  };
  #fallbacks: readonly Way[] = [];

  constructor(readonly model: Model) {}

  /** The first one is left for the user to retype. Refuses an invalid name. */
  newName(text: string): NewName {
    const name: NewName = { kind: "newName", text: validName(text, "variable") };
    this.#intent.newNames.push(name);
    return name;
  }

  /** A statement may be replaced by several. */
  replace(target: Source, content: Content): void {
    this.#changeAt(target).replace(target, content);
  }

  /** Rewrites a part of a comment, or of a run of line comments. What it replaces is not kept elsewhere. */
  replaceInComment(target: FileSpan, text: string): void {
    this.#changeAt(target).steps.push((plan) => plan.replace(target, text, { dropsComments: true }));
  }

  /** Respells a declaration or a use; it still has to denote the same thing. */
  rename(name: tree.SimpleName, text: string): void {
    this.#changeAt(name).steps.push((plan) => plan.replace(name, renamed(name, text)));
  }

  /** A plain insertion, with no line break or separator. */
  prepend(target: Source, content: Content): void {
    this.#changeAt(target).steps.push((plan) => plan.insert(target.start, content, target, Layer.Prefix));
  }

  append(target: Source, content: Content): void {
    this.#changeAt(target).steps.push((plan) => plan.insert(target.end, content, target, Layer.Suffix));
  }

  /** Statements before a statement, or ahead of the statement or lambda body that holds an expression. */
  insertBefore(node: tree.Node, statements: Content, { isBelowComments = false } = {}): void {
    this.#changeAt(node).steps.push((plan) =>
      insertBefore(plan, this.model, node, statements, isBelowComments),
    );
  }

  insertAfter(statement: tree.Statement, statements: Content): void {
    this.#changeAt(statement).steps.push((plan) => insertAfter(plan, statement, statements));
  }

  insertAtEnd(block: tree.Block, statements: Content): void {
    this.#changeAt(block).steps.push((plan) => insertAtEnd(plan, block, statements));
  }

  /** An argument or a parameter, before the one that is now at `index`. */
  insertElement(owner: ListOwner, index: number, content: Content): void {
    this.#changeAt(owner).insertElement(owner, index, content);
  }

  /** One member: among those of its kind, or beside a given one. */
  addMember(body: tree.ClassBody, content: Content, place?: MemberPlace): void {
    this.#changeAt(body).addMember(body, { content, place });
  }

  /** A statement, member, declarator, list element, import or modifier. Its comments stay, unless told. */
  remove(node: tree.Node, { withComments = false }: { withComments?: boolean } = {}): void {
    this.#changeAt(node).removals.set(node, withComments);
  }

  /** Deletes a comment within removed text, where the others stay. */
  dropComment(comment: FileSpan): void {
    this.#changeAt(comment).steps.push((plan) => plan.replace(comment, "", { dropsComments: true }));
  }

  setModifiers(
    declaration: Declaration,
    change: { add?: readonly tree.ModifierKeyword[]; remove?: readonly tree.ModifierKeyword[] },
  ): void {
    for (const keyword of change.remove ?? [])
      this.#changeAt(declaration).setModifier(declaration, keyword, false);
    for (const keyword of change.add ?? [])
      this.#changeAt(declaration).setModifier(declaration, keyword, true);
  }

  /** On a line of its own, ahead of all modifiers, new ones included. */
  annotate(declaration: Declaration, annotation: Content): void {
    this.#changeAt(declaration).steps.push((plan) =>
      plan.insert(declaration.start, code`${annotation}\n`, declaration, Layer.Annotation),
    );
  }

  setVisibility(declaration: Declaration, visibility: Visibility): void {
    this.setModifiers(declaration, {
      remove: ACCESS_MODIFIERS,
      add: visibility === "package" ? [] : [visibility],
    });
  }

  /** Rarely needed: types and `nameOf` bring their imports. */
  addImport(file: SourceFile, name: string, { isStatic = false }: { isStatic?: boolean } = {}): void {
    this.#changeOf(file).imports.push({ name, isStatic });
  }

  /** With the header and the style of its origin. */
  createFile(uri: string, file: NewFile): void {
    this.#claim(uri);
    this.#intent.created.set(uri, file);
  }

  renameFile(file: SourceFile, uri: string): void {
    if (uri !== file.uri) this.#claim(uri);
    this.#changeOf(file).uri = uri;
  }

  deleteFile(file: SourceFile): void {
    this.#intent.deleted.add(file);
  }

  /** The uses of this symbol, or the names within this node, are meant to bind to something else. */
  rebind(target: JavaSymbol | tree.Node): void {
    this.#intent.rebound.add(target);
  }

  /** Has the names within a node checked, and repaired, although no edit touches it. */
  verify(node: tree.Node): void {
    this.#changeOf(fileOf(node)).verified.push(node);
  }

  /** Adds a check of the action's own, made on the repaired result. */
  require(condition: Condition): void {
    this.#intent.conditions.push(condition);
  }

  /** Makes the change in the first way that passes the checks. They must all touch the same files. */
  tryInTurn([first, ...others]: readonly Way[]): void {
    first(this);
    this.#fallbacks = others;
  }

  /** The existing files whose style `finish` asks for. */
  touchedFiles(): string[] {
    const origins = [...this.#intent.created.values()].map(({ origin }) => origin);
    return [...new Set([...this.#intent.files.keys(), ...origins].map((file) => file.uri))];
  }

  /** Throws a Refusal where the result would not compile, or would mean something else. */
  finish(styleOf: StyleSource): Change {
    try {
      return finishChange(this.model, this.#intent, styleOf);
    } catch (error) {
      if (!(error instanceof Refusal) || this.#fallbacks.length === 0) throw error;
      const next = new ChangeBuilder(this.model);
      next.tryInTurn(this.#fallbacks);
      return next.finish(styleOf);
    }
  }

  #claim(uri: string): void {
    const { created, files } = this.#intent;
    const isTaken = created.has(uri) || [...files.values()].some((change) => change.uri === uri);
    if (isTaken || this.model.snapshot.file(uri)) {
      refuse(`\`${fileNameOf(uri)}\` exists already`);
    }
  }

  #changeAt(source: Source): FileChange {
    const change = this.#changeOf(spanOf(source).file);
    change.near ??= source.start;
    return change;
  }

  #changeOf(file: SourceFile): FileChange {
    return memoized(this.#intent.files, file, () => new FileChange(file));
  }
}
