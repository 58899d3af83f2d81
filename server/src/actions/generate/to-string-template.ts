// `java.codeGeneration.toString.template`, in the language that Eclipse gave it.
import { classNamed, code, type Content } from "../../edit/code.ts";
import { refuse } from "../../edit/refusal.ts";

/** Text to print, or an expression. */
export type Piece = string | { readonly value: Content };

export interface Template {
  readonly prefix: readonly Piece[];
  member(name: string, value: Content): Piece[];
  readonly separator: readonly Piece[];
  readonly suffix: readonly Piece[];
}

const RUNTIME_CLASS_NAME = { value: "getClass().getName()" };

const OBJECT_VARIABLES = new Map<string, Piece>([
  ["${object.getClassName}", RUNTIME_CLASS_NAME],
  ["${object.superToString}", { value: "super.toString()" }],
  ["${object.hashCode}", { value: "hashCode()" }],
  ["${object.identityHashCode}", { value: code`${classNamed("java.lang.System")}.identityHashCode(this)` }],
]);

/** What repeats for each field runs from the first `${member...}` to the last; then comes the separator. */
export function parseTemplate(text: string, className: string): Template {
  const words = text.split(/(\$\{[^}]*\})/).filter(Boolean);
  const isMember = (word: string): boolean => /^\$\{member\.(?:name|name\(\)|value)\}$/.test(word);
  const first = words.some(isMember) ? words.findIndex(isMember) : words.length;
  const end = Math.max(first, words.findLastIndex(isMember) + 1);
  const others = words.indexOf("${otherMembers}", end);
  const pieceOf = (word: string): Piece => {
    if (word === "${object.className}") return className || RUNTIME_CLASS_NAME;
    if (!/^\$\{.*\}$/.test(word)) return word;
    return (
      OBJECT_VARIABLES.get(word) ??
      refuse(`\`${word}\` has no meaning there in \`java.codeGeneration.toString.template\``)
    );
  };
  return {
    prefix: words.slice(0, first).map(pieceOf),
    member: (name, value) =>
      words.slice(first, end).map((word) => {
        if (!isMember(word)) return pieceOf(word);
        return word === "${member.value}" ? { value } : name;
      }),
    separator: others < 0 ? [first < end ? ", " : ""] : words.slice(end, others).map(pieceOf),
    suffix: words.slice(others < 0 ? end : others + 1).map(pieceOf),
  };
}

/** With neighbouring texts made one. */
export function merged(pieces: readonly Piece[]): Piece[] {
  const result: Piece[] = [];
  for (const piece of pieces) {
    const last = result.at(-1);
    if (typeof piece === "string" && typeof last === "string") result[result.length - 1] = last + piece;
    else if (piece !== "") result.push(piece);
  }
  return result;
}
