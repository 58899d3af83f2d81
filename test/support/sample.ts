// The notation of action tests and of the manual's examples.
import { hasModifier } from "../../server/src/syntax/nodes.ts";
import { SourceFile } from "../../server/src/syntax/source-file.ts";
import type { Span } from "../../server/src/syntax/tree.ts";

export interface Sample {
  /** Texts by relative path, in the order written. */
  readonly files: Record<string, string>;
  /** The path given to a first file that has no `//// Path.java` line. */
  readonly unnamed: string | undefined;
  readonly selection: (Span & { readonly path: string }) | undefined;
}

/** Java source with the selection between `«` and `»`. Further files start with a `//// Path.java` line. */
export function parseSample(source: string): Sample {
  const [first, ...rest] = dedent(source).split(/^\/\/\/\/ +(\S.*?) *\r?\n/m);
  const unnamed = first.trim() || rest.length === 0 ? pathOf(first.replace(/[«»]/g, "")) : undefined;
  const pieces = unnamed === undefined ? rest : [unnamed, first, ...rest];
  const files: Record<string, string> = {};
  let selection: Sample["selection"];
  for (let index = 0; index < pieces.length; index += 2) {
    const [path, marked] = pieces.slice(index, index + 2);
    files[path] = marked.replace(/[«»]/g, "");
    const start = marked.indexOf("«");
    if (start >= 0) selection = { path, start, end: Math.max(start, marked.indexOf("»") - 1) };
  }
  return { files, unnamed, selection };
}

export function printSample(files: Readonly<Record<string, string>>, unnamed: string | undefined): string {
  return Object.entries(files)
    .map(([path, text], index) => (index === 0 && path === unnamed ? text : `//// ${path}\n${text}`))
    .reduce((all, text) => (all.endsWith("\n") ? all + text : `${all}\n${text}`));
}

/** Of a template literal that starts on its own line: drops that line break and the common indentation. */
export function dedent(source: string): string {
  if (!/^\r?\n/.test(source)) return source;
  const text = source.replace(/^\r?\n/, "").replace(/(?<=\n)[ \t]+$/, "");
  const indents = [...text.matchAll(/^[ \t]*(?=\S)/gm)].map(([indent]) => indent.length);
  return indents.length === 0
    ? text
    : text.replace(new RegExp(`^[ \\t]{0,${Math.min(...indents)}}`, "gm"), "");
}

/** Where javac expects the file: in its package's folder, named for its public or its first class. */
function pathOf(text: string): string {
  const { unit, packageName } = new SourceFile("untitled:sample", text);
  const type = unit.types.find((each) => hasModifier(each, "public")) ?? unit.types[0];
  const name = unit.module ? "module-info" : type?.name?.text || "Main";
  return [...packageName.split(".").filter(Boolean), `${name}.java`].join("/");
}
