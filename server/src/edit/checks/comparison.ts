// The project before and after a change, side by side: which node and which symbol became which.
import { modelOf } from "../../model/model-of.ts";
import type { Model } from "../../model/model.ts";
import type { ClassSymbol, JavaSymbol } from "../../model/symbols/symbol.ts";
import { displayType } from "../../model/types/display.ts";
import { erasure } from "../../model/types/substitution.ts";
import type { Type, Unknown } from "../../model/types/type.ts";
import { memoized } from "../../syntax/memo.ts";
import { isInvocation, isSimpleName } from "../../syntax/nodes.ts";
import { trimSelection } from "../../syntax/selection.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { contains } from "../../syntax/spans.ts";
import type { Invocation, Node, SimpleName } from "../../syntax/tree.ts";
import { fileOf, nodeAt } from "../../syntax/walk.ts";
import type { NewName } from "../code.ts";
import type { Draft, Meaning } from "../draft.ts";
import { declaringNameOf, isDeclaringName } from "./references.ts";

/** What a name of the new text should denote: a symbol is one of the model before the change. */
export type Expected = JavaSymbol | NewName | Extract<Meaning, { kind: "className" }>;

export class Comparison {
  readonly after: Model;
  readonly #drafts = new Map<SourceFile, Draft>();
  readonly #meanings = new Map<Draft, Map<number, Meaning>>();
  readonly #origins = new Map<SimpleName, SimpleName | undefined>();
  readonly #successors = new Map<Expected, JavaSymbol | undefined>();

  constructor(
    readonly before: Model,
    readonly drafts: readonly Draft[],
    deleted: ReadonlySet<SourceFile>,
  ) {
    const files = new Map<string, SourceFile | undefined>();
    for (const file of [...deleted, ...drafts.map((draft) => draft.original)])
      if (file) files.set(file.uri, undefined);
    for (const draft of drafts) {
      files.set(draft.uri, draft.file);
      this.#drafts.set(draft.file, draft);
      this.#meanings.set(draft, new Map(draft.marksOf("name").map((mark) => [mark.start, mark.meaning])));
    }
    this.after = modelOf(before.snapshot.with(files));
  }

  draftOf(node: Node): Draft | undefined {
    return this.#drafts.get(fileOf(node));
  }

  /** The innermost old node round the character that is now at this offset of the node's file. */
  originAt(node: Node, offset: number): Node | undefined {
    const draft = this.draftOf(node);
    if (!draft) return nodeAt(node, { start: offset, end: offset + 1 });
    const piece = draft.pieceAt(offset);
    if (!piece) return undefined;
    const start = piece.from + offset - piece.start;
    return nodeAt(piece.file.unit, { start, end: start + 1 });
  }

  /** The new node that stands where the change replaced an old one. */
  replacementOf(node: Node): Node | undefined {
    const draft = this.drafts.find(({ original }) => original === fileOf(node));
    const mark = draft?.marksOf("edit").find(({ edit }) => contains(edit, node));
    return draft && mark && nodeAt(draft.file.unit, trimSelection(draft.file, mark));
  }

  /** The new call that has the old one's closing parenthesis. */
  successorOfCall(call: Invocation): Invocation | undefined {
    const file = fileOf(call);
    const offset = (call.parentheses ?? call).end - 1;
    const draft = this.drafts.find(({ original }) => original === file);
    const piece = draft?.pieces.find(
      (each) => each.file === file && each.from <= offset && offset < each.from + each.end - each.start,
    );
    if (!draft || !piece) return undefined;
    const start = piece.start + offset - piece.from;
    const node = nodeAt(draft.file.unit, { start, end: start + 1 });
    return isInvocation(node) ? node : undefined;
  }

  /** The old name that this one is, moved or respelled. */
  originOf(name: SimpleName): SimpleName | undefined {
    return memoized(this.#origins, name, () => this.#findOrigin(name));
  }

  #findOrigin(name: SimpleName): SimpleName | undefined {
    const meaning = this.#meaningOf(name);
    if (meaning) return meaning.kind === "renamed" ? meaning.name : undefined;
    const origin = this.originAt(name, name.start);
    return origin && isSimpleName(origin) && origin.text === name.text ? origin : undefined;
  }

  /** Undefined for a name that was written as plain text. */
  expectedOf(name: SimpleName): Expected | Unknown | undefined {
    const meaning = this.#meaningOf(name);
    if (meaning && meaning.kind !== "renamed") return meaning.kind === "reference" ? meaning.symbol : meaning;
    const origin = this.originOf(name);
    return origin && this.before.symbolOf(origin);
  }

  /** Whether a symbol of the new model is what was expected. */
  isSame(found: JavaSymbol, expected: Expected): boolean {
    if (expected.kind === "className")
      return found.kind === "class" && found.canonicalName === expected.canonicalName;
    const name = declaringNameOf(found);
    if (expected.kind === "newName") return name !== undefined && this.#meaningOf(name) === expected;
    if (!name) return this.#isSameUndeclared(found, expected);
    const declared = declaringNameOf(expected);
    const origin = this.originOf(name);
    if (origin && declared && origin.start === declared.start && fileOf(origin).uri === fileOf(declared).uri)
      return true;
    const meant = this.expectedOf(name);
    if (meant) return meant === expected;
    // Written afresh as plain text, in place of a declaration that is gone or was implicit.
    if (found.kind !== expected.kind || found.name !== expected.name) return false;
    return (
      found.kind === "typeVariable" ||
      (declared ? !this.successorOf(expected) : this.#isSameUndeclared(found, expected))
    );
  }

  #isSameUndeclared(found: JavaSymbol, expected: JavaSymbol): boolean {
    if (found.kind === "class" && expected.kind === "class") {
      // Lombok's builder, whose name may follow that of its class.
      if (
        !found.declaration &&
        found.enclosingClass?.declaration &&
        expected.enclosingClass &&
        !expected.declaration
      )
        return this.isSame(found.enclosingClass, expected.enclosingClass);
      if (found.nesting !== "anonymous" || !found.declaration)
        return found.binaryName === expected.binaryName;
      return this.originAt(found.declaration, found.declaration.start) === expected.declaration;
    }
    if (found.kind === "method" && expected.kind === "method") {
      if (!this.isSame(found.owner, expected.owner)) return false;
      if (found.isConstructor ? !expected.isConstructor : found.name !== expected.name) return false;
      return found.origin ? !expected.declaration : signatureOf(found) === signatureOf(expected);
    }
    if (found.kind !== expected.kind || found.name !== expected.name) return false;
    if (found.kind !== "field" || expected.kind !== "field" || !found.owner || !expected.owner) return true;
    return this.isSame(found.owner, expected.owner);
  }

  /** The declaration, in the new model, of something that is declared in source. */
  successorOf(expected: Expected): JavaSymbol | undefined {
    return memoized(this.#successors, expected, () => {
      const candidates = this.#namesDeclaring(expected).map((name) => this.after.symbolOf(name));
      const known = candidates.filter((symbol) => symbol.kind !== "unknown");
      return known.find((symbol) => symbol.kind === expected.kind) ?? known.at(0);
    });
  }

  /** Also for a class of a library, as the node's file sees it. */
  successorOfClass(symbol: ClassSymbol, at: Node): ClassSymbol | undefined {
    const successor = this.successorOf(symbol);
    return successor?.kind === "class" ? successor : this.after.platformAt(at).findClass(symbol.binaryName);
  }

  #namesDeclaring(expected: Expected): Node[] {
    if (expected.kind === "className") return [];
    const declared = expected.kind === "newName" ? undefined : declaringNameOf(expected);
    const file = declared && fileOf(declared);
    const names: Node[] = declared && file && this.after.snapshot.file(file.uri) === file ? [declared] : [];
    for (const draft of this.drafts) {
      const marked = draft.marksOf("name").filter(({ meaning }) => {
        if (meaning.kind === "reference") return meaning.symbol === expected;
        return meaning.kind === "renamed" ? meaning.name === declared : meaning === expected;
      });
      const kept = draft.pieces.flatMap((piece) => {
        const start = declared && piece.file === file ? piece.start + declared.start - piece.from : -1;
        return start >= piece.start && start < piece.end ? [start] : [];
      });
      for (const start of [...kept, ...marked.map((mark) => mark.start)]) {
        names.push(nodeAt(draft.file.unit, { start, end: start + 1 }));
      }
    }
    return names.filter(isDeclaringName);
  }

  #meaningOf(name: SimpleName): Meaning | undefined {
    const draft = this.draftOf(name);
    return draft && this.#meanings.get(draft)?.get(name.start);
  }
}

/** Equal for two methods that one class cannot both declare. */
export function signatureOf(method: { readonly parameterTypes: readonly Type[] }): string {
  return method.parameterTypes.map((type) => erasedName(erasure(type))).join(",");
}

function erasedName(type: Type): string {
  if (type.kind === "array") return `${erasedName(type.component)}[]`;
  if (type.kind === "unknown") return type.reason;
  return type.kind === "classType" ? type.symbol.binaryName : displayType(type);
}
