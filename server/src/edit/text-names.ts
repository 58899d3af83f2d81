// Names from what a string or a character says.
import type { Model } from "../model/model.ts";
import { PRIMITIVES } from "../model/types/type.ts";
import type * as tree from "../syntax/tree.ts";
import { camelCase, wordsOf } from "./names.ts";

const MAX_WORDS = 5;
const REGEX = /\[\^?\w-\w|\\[dsw][*+]|\.[*+]/i;

const SIGNS: Readonly<Record<string, string>> = {
  "": "empty",
  " ": "space",
  "\t": "tab",
  "\n": "newline",
  "\r": "carriageReturn",
  "\r\n": "crlf",
  ",": "comma",
  ".": "dot",
  ":": "colon",
  ";": "semicolon",
  "-": "dash",
  _: "underscore",
  "/": "slash",
  "\\": "backslash",
  "|": "pipe",
  "=": "equalsSign",
  "+": "plus",
  "*": "asterisk",
  "?": "questionMark",
  "!": "exclamationMark",
  "#": "hash",
  "%": "percent",
  "&": "ampersand",
  "@": "atSign",
  $: "dollar",
  '"': "quote",
  "'": "apostrophe",
  "(": "openParenthesis",
  ")": "closeParenthesis",
  "[": "openBracket",
  "]": "closeBracket",
  "{": "openBrace",
  "}": "closeBrace",
  "<": "lessThan",
  ">": "greaterThan",
  "->": "arrow",
  "^": "caret",
  "~": "tilde",
  "`": "backtick",
  "\0": "nul",
  "\b": "backspace",
  "\f": "formFeed",
  "\x1b": "escape",
  "...": "ellipsis",
};

/** The value of a constant string or character. */
export function constantTextOf(model: Model, expression: tree.Expression): string | undefined {
  const value = model.constantOf(expression);
  if (value === undefined || typeof value === "string") return value;
  return model.typeOf(expression) === PRIMITIVES.char ? String.fromCharCode(Number(value)) : undefined;
}

/** From the first words of its first clause, unless it is a regular expression. */
export function nameOfText(text: string): string | undefined {
  const sign = [text, text.trim() || " "].find((each) => Object.hasOwn(SIGNS, each));
  if (sign !== undefined) return SIGNS[sign];
  if (/^[a-z\d]$/i.test(text)) return `${/\d/.test(text) ? "digit" : "letter"}${text.toUpperCase()}`;
  if (REGEX.test(text)) return undefined;
  const plain = text
    .replace(/(?<=\w \w+)[,:;.] .*/s, "")
    .replace(/%[-#+0,(\d.$]*[a-zA-Z]|\\[a-zA-Z]|'/g, (found) => (found === "'" ? "" : " "));
  const words = wordsOf(plain).filter((word) => /^(?!(?:the|an?)$)[a-z\d]+$/.test(word));
  const start = words.findIndex((word) => /^[a-z]/.test(word));
  return start < 0 ? undefined : camelCase(words.slice(start, start + MAX_WORDS).join(" "));
}
