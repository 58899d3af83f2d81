// Writes code and planned edits into a draft.
import { displayType } from "../model/types/display.ts";
import type { ClassType, Type } from "../model/types/type.ts";
import type { Style } from "../style/style.ts";
import { isExpression, isSimpleName } from "../syntax/nodes.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { contains, firstIndexWhere, firstStartingAt } from "../syntax/spans.ts";
import type { Span } from "../syntax/tree.ts";
import {
  type Content,
  type FileSpan,
  isNode,
  join,
  nameOf,
  type Source,
  spanOf,
  type Substitution,
} from "./code.ts";
import { Draft, type Meaning } from "./draft.ts";
import { spanReplacedWith, withoutPlacedParentheses } from "./parentheses.ts";
import { type Edit, type EditsByFile, Layer } from "./plan.ts";
import { refuse } from "./refusal.ts";

export class Renderer {
  /** The edits being written, outermost first. None applies within its own content. */
  readonly #open: { file: SourceFile; edit: Edit }[] = [];
  #isAfterLineComment = false;

  constructor(
    readonly draft: Draft,
    readonly edits: EditsByFile = new Map(),
  ) {}

  writeFile(file: SourceFile): void {
    this.#writeEdited({ file, start: 0, end: file.text.length }, this.edits.get(file) ?? [], true);
  }

  write(content: Content): void {
    if (!content) return;
    if (typeof content === "string") return this.#writeText(content);
    if (isList(content)) return this.#writeJoined(content, "\n");
    if (!("kind" in content)) return this.#writeCopy(content, []);
    switch (content.kind) {
      case "template":
        return this.#asExpression(false, () => this.#writeTemplate(content.strings, content.parts));
      case "joined":
        return this.#asExpression(false, () => this.#writeJoined(content.parts, content.separator));
      case "copy":
        return this.#writeCopy(content.source, content.substitutions);
      case "styled":
        return this.write(content.choose(this.draft.style));
      case "newName":
      case "reference":
      case "renamed":
        return this.#writeName(content.text, content);
      case "className":
        return this.#writeName(content.canonicalName.replace(/.*\./, ""), content);
      default:
        return "start" in content ? this.#writeCopy(content, []) : this.#writeType(content);
    }
  }

  #writeText(text: string): void {
    if (this.#isAfterLineComment && text !== "") {
      this.#isAfterLineComment = false;
      if (!/^[ \t]*[\r\n]/.test(text)) this.draft.text += "\n";
    }
    this.draft.text += text;
  }

  #writeName(text: string, meaning: Meaning): void {
    this.#writeText(text);
    const end = this.draft.text.length;
    this.draft.marks.push({ kind: "name", start: end - text.length, end, meaning });
  }

  #asExpression(isCertain: boolean, write: () => void): void {
    const start = this.draft.text.length;
    write();
    this.draft.marks.push({ kind: "expression", start, end: this.draft.text.length, isCertain });
  }

  #writeTemplate(strings: readonly string[], parts: readonly Content[]): void {
    let text = strings[0];
    parts.forEach((part, index) => {
      const next = strings[index + 1];
      if (!this.#isEmpty(part)) {
        this.#writeText(text);
        this.write(part);
        text = next;
      } else if (text.endsWith("\n") && next.startsWith("\n")) text += next.slice(1);
      else text += next;
    });
    this.#writeText(text);
  }

  #writeJoined(parts: readonly Content[], separator: string): void {
    for (const [index, part] of parts.filter((each) => !this.#isEmpty(each)).entries()) {
      if (index > 0) this.#writeText(separator);
      this.write(part);
    }
  }

  #isEmpty(content: Content): boolean {
    if (!content || typeof content === "string") return !content;
    if (isList(content)) return content.every((part) => this.#isEmpty(part));
    if ("start" in content) return content.start === content.end;
    if (content.kind === "styled") return this.#isEmpty(content.choose(this.draft.style));
    return content.kind === "joined" && this.#isEmpty(content.parts);
  }

  /** Classes get their simple names here; the checks import or qualify those that need it. */
  #writeType(type: Type): void {
    switch (type.kind) {
      case "primitive":
        return this.#writeText(type.name);
      case "void":
        return this.#writeText("void");
      case "array":
        return this.#writeJoined([type.component, "[]"], "");
      case "wildcard":
        return this.#writeJoined(["?", type.boundKind, type.bound], " ");
      case "intersection":
        return this.#writeJoined(type.types, " & ");
      case "unknown":
        return refuse(type.reason);
      case "typeVariable":
        if (type.wildcard) break;
        return this.write(nameOf(type));
      case "classType": {
        if (type.symbol.name === "") break;
        this.#writeJoined([!isOwnType(type.outer) && type.outer, nameOf(type.symbol)], ".");
        if (type.typeArguments.length > 0) this.#writeJoined(["<", join(type.typeArguments), ">"], "");
        return;
      }
      case "null":
    }
    refuse(`The type \`${displayType(type)}\` cannot be written in Java`);
  }

  #writeCopy(source: Source, substitutions: readonly Substitution[]): void {
    const isOperand = isNode(source) && isExpression(source);
    const isSubstituted = substitutions.some(([target]) => contains(target, source));
    const span = spanOf(isOperand && !isSubstituted ? withoutPlacedParentheses(source) : source);
    const edits = [...substitutions.map((each) => substitutionEdit(each, span)), ...this.#editsWithin(span)]
      .filter((edit) => contains(span, edit))
      .sort(
        (a, b) => a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start) || b.end - a.end,
      );
    const write = (): void => this.#writeEdited(span, edits, false);
    if (isOperand) this.#asExpression(true, write);
    else write();
  }

  /** The file's edits that show in a copy of the span. One on the whole span replaces the original alone. */
  #editsWithin(span: FileSpan): Edit[] {
    const all = this.edits.get(span.file) ?? [];
    const from = firstStartingAt(all, span.start);
    const to = firstIndexWhere(all, (edit) => edit.start > span.end);
    const host = this.#open.at(-1);
    return all.slice(from, to).filter((edit) => {
      if (this.#open.some((open) => open.edit === edit)) return false;
      const isHosted = host?.file === span.file && encloses(host.edit, edit);
      if (edit.start === edit.end) return encloses(span, edit) || (isHosted && contains(span, edit.anchor));
      return isHosted || !contains(edit, span);
    });
  }

  #writeEdited(span: FileSpan, edits: readonly Edit[], isInPlace: boolean): void {
    const { file } = span;
    const replacements = edits.filter((edit) => edit.end > edit.start);
    let done = span.start;
    let outer: Edit | undefined;
    for (const edit of edits) {
      if (outer && encloses(outer, edit)) continue;
      if (edit.isInward && replacements.some((each) => encloses(each, edit))) continue;
      if (edit.start < done) throw new Error(`Two edits overlap on line ${file.lineOf(edit.start) + 1}`);
      this.#keep({ file, start: done, end: edit.start }, isInPlace);
      this.#writeEdit(file, edit);
      done = edit.end;
      if (edit.end > edit.start) outer = edit;
    }
    this.#keep({ file, start: done, end: span.end }, isInPlace);
  }

  #writeEdit(file: SourceFile, edit: Edit): void {
    const start = this.draft.text.length;
    this.#open.push({ file, edit });
    if (edit.isExpression) this.#asExpression(true, () => this.write(edit.content));
    else this.write(edit.content);
    this.#open.pop();
    this.draft.marks.push({ kind: "edit", start, end: this.draft.text.length, edit, file });
  }

  #keep(span: FileSpan, isInPlace: boolean): void {
    if (span.start === span.end) return;
    const { file } = span;
    const text = file.textOf(span);
    this.#writeText(text);
    const end = this.draft.text.length;
    const start = end - text.length;
    this.draft.pieces.push({ start, end, file, from: span.start, isInPlace });
    const comment = text.includes("//", text.lastIndexOf("\n") + 1)
      ? file.commentAt(span.end - 1)
      : undefined;
    this.#isAfterLineComment =
      comment?.kind === "lineComment" && comment.start >= span.start && comment.end === span.end;
  }
}

/** Within `Outer<T>`, `Outer<T>.Inner` is written `Inner`. */
function isOwnType(type: ClassType | undefined): boolean {
  if (!type) return true;
  return (
    type.typeArguments.every((each, index) => each === type.symbol.typeParameters[index]) &&
    isOwnType(type.outer)
  );
}

function isList(content: Content): content is readonly Content[] {
  return Array.isArray(content);
}

/** An insertion at the very edge of a span is outside it, unless it is a part of the code within. */
function encloses(outer: Span, edit: Edit): boolean {
  if (!contains(outer, edit) || outer.start === outer.end) return false;
  if (edit.start < edit.end || (outer.start < edit.start && edit.end < outer.end)) return true;
  return edit.isInward === true && contains(outer, edit.anchor);
}

function substitutionEdit([target, content]: Substitution, within: Span): Edit {
  const isOperand = isNode(target) && isExpression(target);
  const widened = isOperand ? spanReplacedWith(target, isNameLike(content)) : target;
  const { start, end } = contains(within, widened) ? widened : target;
  return { start, end, content, anchor: target, layer: Layer.Space, isExpression: isOperand };
}

function isNameLike(content: Content): boolean {
  if (!content || typeof content === "string" || isList(content) || !("kind" in content)) return false;
  return (
    content.kind === "newName" ||
    content.kind === "reference" ||
    ("start" in content && isSimpleName(content))
  );
}

/** Content by itself, with no regard to where it will stand. */
export function rendered(content: Content, style: Style): Draft {
  const draft = new Draft("", undefined, style);
  new Renderer(draft).write(content);
  return draft;
}
