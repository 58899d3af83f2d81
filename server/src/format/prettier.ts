import type { Plugin } from "prettier";
import { refuse } from "../edit/refusal.ts";
import { fileNameOf } from "../project/uri.ts";
import type { Style } from "../style/style.ts";
import { SourceFile } from "../syntax/source-file.ts";

/** As much of a style as Prettier can follow. */
export type Layout = Pick<
  Style,
  "insertSpaces" | "indentSize" | "lineWidth" | "lineEnd" | "wrapBeforeOperator"
>;

const END_OF_LINE = { "\n": "lf", "\r\n": "crlf", "\r": "cr" } as const;

/** The whole file as Prettier prints it. Prettier loads on first use, and reads no config file itself. */
export async function printWithPrettier(file: SourceFile, layout: Layout): Promise<SourceFile> {
  const cannot = `Cannot format ${fileNameOf(file.uri)}`;
  const [problem] = file.problemsIn();
  if (problem) refuse(`${cannot}: there is a syntax error on line ${file.lineOf(problem.start) + 1}.`);

  const [prettier, java] = await Promise.all([import("prettier/standalone"), import("prettier-plugin-java")]);
  const options = {
    parser: "java",
    plugins: [java.default as Plugin],
    useTabs: !layout.insertSpaces,
    tabWidth: layout.indentSize,
    printWidth: layout.lineWidth,
    endOfLine: END_OF_LINE[layout.lineEnd],
    experimentalOperatorPosition: layout.wrapBeforeOperator ? ("start" as const) : ("end" as const),
  };
  const text = await prettier
    .format(file.text, options)
    .catch(() => refuse(`${cannot}: Prettier fails on it.`));
  const printed = new SourceFile(file.uri, text);
  if (printed.problemsIn().length > 0) refuse(`${cannot}: Prettier's output does not parse.`);
  if (printed.comments.length !== file.comments.length) refuse(`${cannot}: Prettier would lose a comment.`);
  return printed;
}
