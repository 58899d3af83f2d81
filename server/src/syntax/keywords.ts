export const PRIMITIVE_KEYWORDS: ReadonlySet<string> = new Set(
  "boolean byte short char int long float double void".split(" "),
);

/** The reserved keywords (JLS 3.9) and the literals that look like them. `_` is read as a name. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set([
  ...PRIMITIVE_KEYWORDS,
  ..."abstract assert break case catch class const continue default do else enum extends final".split(" "),
  ..."finally for goto if implements import instanceof interface native new package private".split(" "),
  ..."protected public return static strictfp super switch synchronized this throw throws".split(" "),
  ..."transient try volatile while true false null".split(" "),
]);

const CONTEXTUAL_TYPE_KEYWORDS: ReadonlySet<string> = new Set([
  "permits",
  "record",
  "sealed",
  "var",
  "yield",
]);

export const IDENTIFIER_PATTERN = String.raw`[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}]*`;

let wholeIdentifier: RegExp | undefined;

/** Whether a variable or method may be declared, and then used, under this name. */
export function isValidIdentifier(name: string): boolean {
  if (name === "_" || RESERVED_WORDS.has(name)) return false;
  // Unicode classes are slow to compile, and few names need them.
  return (
    /^[A-Za-z_$][\w$]*$/.test(name) ||
    (wholeIdentifier ??= new RegExp(`^${IDENTIFIER_PATTERN}$`, "u")).test(name)
  );
}

export function isValidTypeIdentifier(name: string): boolean {
  return isValidIdentifier(name) && !CONTEXTUAL_TYPE_KEYWORDS.has(name);
}
