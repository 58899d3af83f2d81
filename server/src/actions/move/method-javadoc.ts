// The parameters of a moved instance method, where documentation names them.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code } from "../../edit/code.ts";
import { extentOf } from "../../edit/extent.ts";
import { type DocName, docReferencesIn, isDocComment } from "../../model/references/javadoc.ts";
import type { MethodDeclaration } from "../../syntax/tree.ts";

/** The parameter at `index` (-1 for none) goes, and `source`, if there is one, comes in its place or first. */
export function followSignatureInJavadoc(
  change: ChangeBuilder,
  method: MethodDeclaration,
  links: readonly DocName[],
  index: number,
  source: string | undefined,
): void {
  const { owner } = change.model.methodOf(method);
  for (const { reference } of links) {
    const { file, parameterList, parameters } = reference;
    if (!parameterList || (index < 0 && !source)) continue;
    const isNear = file.packageName === owner.packageName;
    const type =
      owner.canonicalName?.slice(isNear && owner.packageName ? owner.packageName.length + 1 : 0) ??
      owner.name;
    const texts = parameters
      .map((each) => file.textOf(each))
      .toSpliced(Math.max(index, 0), index < 0 ? 0 : 1, ...(source ? [type] : []));
    change.replace({ file, start: parameterList.start, end: parameterList.end }, `(${texts.join(", ")})`);
  }
  if (index >= 0) turnTagIntoProse(change, method, method.parameters[index].name.text);
}

/** The start of a block tag, with the line break and the margin before it. */
const BLOCK_TAG = /(?:\r\n?|\n|^\/\*\*)[ \t]*(?:\*|\/{3})?[ \t]*(?=@\w)/g;

/** A `@param` of no parameter is an error to `javadoc`. What the author wrote in it joins the description. */
function turnTagIntoProse(change: ChangeBuilder, method: MethodDeclaration, name: string): void {
  const { file, start } = extentOf(method);
  const header = { start, end: method.start };
  const reference = docReferencesIn(file, header).find(
    (each) => each.tag === "param" && each.type[0]?.text === name,
  );
  if (!reference) return;
  const offset = file.commentsIn(header).find(isDocComment)?.start ?? start;
  const text = file.text.slice(offset, method.start);
  const tags = [...text.matchAll(BLOCK_TAG)].map((match) => ({
    file,
    start: offset + match.index,
    end: offset + match.index + match[0].length,
  }));
  const index = tags.findLastIndex((tag) => tag.end < reference.start);
  if (index < 0) return;
  const end = tags.at(index + 1)?.start ?? offset + text.replace(/(?:\s*\*+\/)?\s*$/, "").length;
  const prose = code`This object (param {@code ${name}}):${{ file, start: reference.end, end }}`;
  const earlierTags =
    index > 0 && code`${tags[index]}${{ file, start: tags[0].end, end: tags[index].start }}`;
  change.replace({ file, start: tags[0].end, end }, code`${prose}${earlierTags}`);
}
