// `@param` tags, and the parameter lists of links such as `{@link #add(int, String)}`.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { extentOf } from "../../edit/extent.ts";
import type { Model } from "../../model/model.ts";
import { type DocReference, docReferencesIn } from "../../model/references/javadoc.ts";
import { erasure } from "../../model/types/substitution.ts";
import { displayType } from "../../model/types/display.ts";
import type { Type } from "../../model/types/type.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import { isKept, type ParameterType, type Plan } from "./plan.ts";

/** From the `@` to the end of the description. */
interface Tag extends tree.Span {
  readonly name: tree.Span;
  /** The parameter's present position. */
  readonly index: number;
}

/** White space and the margin up to the next tag, or to the comment's end. */
const MARKDOWN_TAG_END =
  /(?:\s*[\r\n][ \t]*(?:\*+|\/{3})?)+[ \t]*@|[\s*]*\*\/|(?:\s*[\r\n][ \t]*\/{3})*[ \t]*\r?\n(?![ \t]*\/{3})/g;
const BLOCK_TAG_END = /(?:\s*[\r\n][ \t]*\**)+[ \t]*@|[\s*]*\*\//g;

/** `names` are those of the new parameters. A new one gets a tag where all the others have one. */
export function updateParamTags(
  change: ChangeBuilder,
  plan: Plan,
  declaration: tree.MethodDeclaration,
  names: readonly string[],
): void {
  const file = fileOf(declaration);
  const tags = paramTagsOf(file, declaration);
  if (tags.length === 0) return;
  const lineBreak = lineBreakBefore(file, tags[0]);
  const texts = plan.parameters.flatMap(({ index }, position) => {
    const tag = tags.find((each) => each.index === index);
    if (tag)
      return (
        file.text.slice(tag.start, tag.name.start) + names[position] + file.text.slice(tag.name.end, tag.end)
      );
    const isComplete = tags.length === declaration.parameters.length;
    return index === undefined && isComplete && lineBreak ? `@param ${names[position]}` : [];
  });
  const [comment] = file.commentsIn({ start: extentOf(declaration).start, end: declaration.start }).slice(-1);
  const rest =
    file.text.slice(comment.start, tags[0].start) + file.text.slice(tags[tags.length - 1].end, comment.end);
  if (texts.length === 0 && comment.kind === "blockComment" && /^[\s/*]*$/.test(rest))
    return change.replaceInComment({ file, start: comment.start, end: declaration.start }, "");
  tags.forEach((tag, position) => {
    const text = texts
      .slice(position, position === tags.length - 1 ? undefined : position + 1)
      .join(lineBreak);
    if (text === file.textOf(tag)) return;
    const start = text === "" ? startOfRemoval(file, tag, texts.length === 0 && position === 0) : tag.start;
    change.replaceInComment({ file, start, end: tag.end }, text);
  });
}

function paramTagsOf(file: SourceFile, declaration: tree.MethodDeclaration): Tag[] {
  const above = { start: extentOf(declaration).start, end: declaration.start };
  return docReferencesIn(file, above).flatMap(({ tag, type: [name], commentEnd }) => {
    const index =
      tag === "param" ? declaration.parameters.findIndex((each) => each.name.text === name?.text) : -1;
    if (index < 0 || file.text[name.start - 1] === "<") return [];
    const ending = file.text.startsWith("*/", commentEnd - 2) ? BLOCK_TAG_END : MARKDOWN_TAG_END;
    ending.lastIndex = name.end;
    const end = ending.exec(file.text)?.index ?? name.end;
    return [{ start: file.text.lastIndexOf("@param", name.start), end, name, index }];
  });
}

/** With the margin; empty where the tag stands on the comment's first line. */
function lineBreakBefore({ text }: SourceFile, tag: Tag): string {
  return (
    /\r?\n[ \t]*(?:\*+|\/{3})?[ \t]*$/.exec(text.slice(Math.max(0, tag.start - 200), tag.start))?.[0] ?? ""
  );
}

/** The tag's line goes with it, and with the last tag of a comment the empty line above. */
function startOfRemoval(file: SourceFile, tag: Tag, isFirstOfAll: boolean): number {
  const isAlone =
    isFirstOfAll && !/^[ \t*/]*@(?!param)/m.test(file.text.slice(tag.end, file.tokenAfter(tag.end)?.start));
  const margin = isAlone
    ? /(?:[ \t]*\r?\n[ \t]*(?:\*+|\/{3})?)+[ \t]*$/
    : /(?:\r?\n[ \t]*(?:\*+|\/{3})?)?[ \t]*$/;
  return tag.start - (margin.exec(file.text.slice(Math.max(0, tag.start - 200), tag.start))?.[0].length ?? 0);
}

export function updateLink(
  change: ChangeBuilder,
  plan: Plan,
  { file, parameterList, parameters }: DocReference,
): void {
  if (!parameterList) return;
  const written = ({ type, isVarargs }: ParameterType): string =>
    linkName(change.model, file, erasure(type)).replace(/\[]$/, isVarargs ? "..." : "[]");
  const texts = plan.parameters.map((each) => {
    if (!isKept(each)) return written(each);
    return each.newType ? written(each.newType) : file.textOf(parameters[each.index]);
  });
  // The separators stay where they are, and with them the comment's wrapping.
  const separatorBefore = (at: number): string =>
    at < parameters.length ? file.text.slice(parameters[at - 1].end, parameters[at].start) : ", ";
  const opening =
    texts.length > 0 && parameters.length > 0
      ? file.text.slice(parameterList.start, parameters[0].start)
      : "(";
  const text = `${opening}${texts.map((each, at) => (at > 0 ? separatorBefore(at) + each : each)).join("")})`;
  if (text !== file.textOf(parameterList)) change.replaceInComment({ ...parameterList, file }, text);
}

function linkName(model: Model, file: SourceFile, type: Type): string {
  if (type.kind === "array") return `${linkName(model, file, type.component)}[]`;
  if (type.kind !== "classType") return displayType(type);
  const { name, canonicalName = name } = type.symbol;
  return model.lookUpType(name, file.unit) === type.symbol ? name : canonicalName;
}
