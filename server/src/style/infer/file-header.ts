import { Scanner, type Token } from "../../syntax/scanner.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

/** The comments that open a file, ending in a line end if a blank line follows them. */
export function inferFileHeader({ text }: SourceFile): string | undefined {
  const comments: Token[] = [];
  const first = new Scanner(text, comments).next();
  if (first.kind === "end" && comments.length === 0) return undefined;
  const isSetApart = (comment: Token): boolean =>
    /^[ \t]*(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(text.slice(comment.end));
  // Without a package or an import, the last comments are about the class.
  const last =
    first.text === "package" || first.text === "import"
      ? comments.at(-1)
      : comments.findLast((comment) => isSetApart(comment) && !/^\/(?:\*\*|\/\/)\s/.test(comment.text));
  if (!last) return "";
  return text.slice(comments[0].start, last.end).replace(/\r\n?/g, "\n") + (isSetApart(last) ? "\n" : "");
}
