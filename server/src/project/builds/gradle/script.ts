// A Groovy or Kotlin script, read as text: statements, each with the blocks that it stands in.
import type { Inputs } from "../../stamp.ts";
import { tryReadText } from "../../text-file.ts";

export interface Statement {
  /** Without comments and line breaks; of a block, what stands before its brace. */
  readonly text: string;
  readonly body: readonly Statement[] | undefined;
}

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/;
const LONG_QUOTE = /"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)/;
const QUOTE = /"(?:\\.|\$\{[^}\n]{0,200}\}|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/;
const OTHER = /[^"'/{}()[\];\n]+|[^]/;
const TOKEN = new RegExp([COMMENT, LONG_QUOTE, QUOTE, OTHER].map(({ source }) => source).join("|"), "g");
const STRING = /"((?:\\.|\$\{[^}]{0,200}\}|[^"\\])*)"|'((?:\\.|[^'\\])*)'/g;
const MAX_DEPTH = 100;
const MAX_STATEMENT_LENGTH = 20_000;
const MAX_SCRIPT_LENGTH = 2_000_000;

/** The Groovy file, or the Kotlin one of the same name. */
export function readScript(groovyFile: string, inputs: Inputs): Statement[] | undefined {
  const text = tryReadText(inputs.watch(groovyFile)) ?? tryReadText(inputs.watch(`${groovyFile}.kts`));
  return text === undefined ? undefined : parseScript(text.slice(0, MAX_SCRIPT_LENGTH));
}

function parseScript(script: string): Statement[] {
  const tokens = (script.replace(/\r\n?/g, "\n").match(TOKEN) ?? []).filter(
    (token) => !/^\/[/*]/.test(token),
  );
  let next = 0;
  const parseBlock = (depth: number): Statement[] => {
    const statements: Statement[] = [];
    let text = "";
    let brackets = 0;
    let isUnfinished = false;
    const finish = (body?: Statement[]): void => {
      if (text.trim() || body) statements.push({ text: text.trim().slice(0, MAX_STATEMENT_LENGTH), body });
      text = "";
      isUnfinished = false;
    };
    while (next < tokens.length) {
      const token = tokens[next++];
      if (token === "{" && brackets === 0 && depth < MAX_DEPTH) finish(parseBlock(depth + 1));
      else if (token === "}" && brackets === 0 && depth > 0) break;
      else if (brackets === 0 && (token === ";" || (token === "\n" && !isUnfinished))) finish();
      else {
        if ("([{".includes(token)) brackets++;
        if (")]}".includes(token)) brackets = Math.max(0, brackets - 1);
        if (token.trim()) isUnfinished = ",=+".includes(token.trimEnd().slice(-1));
        text += token === "\n" ? " " : token;
      }
    }
    finish();
    return statements;
  };
  return parseBlock(0);
}

/** The statements inside the blocks whose heading matches. */
export function blocksNamed(statements: readonly Statement[], heading: RegExp): Statement[] {
  return statements.flatMap(({ text, body }) => (body && heading.test(text) ? body : []));
}

/** Every statement as if written on one line: `java { x = 1 }` gives `java` and `java.x = 1`. */
export function dottedLines(statements: readonly Statement[], prefix = ""): string[] {
  return statements.flatMap(({ text, body }) => [
    prefix + text,
    ...dottedLines(body ?? [], `${prefix}${text.slice(0, 200)}.`),
  ]);
}

/** The contents of the string literals in a text. */
export function stringsIn(text: string): string[] {
  return Array.from(text.matchAll(STRING), (match) => match[1] ?? match[2]);
}
