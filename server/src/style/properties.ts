// The properties of a style: their defaults, and the values that each may take.
import type { StyleOptions } from "@dovetail/shared/style-options";

export type Property = keyof StyleOptions;

export const DEFAULT_OPTIONS: Required<StyleOptions> = {
  insertSpaces: true,
  indentSize: 4,
  tabWidth: 4,
  continuationIndent: 8,
  typeBrace: "endOfLine",
  methodBrace: "endOfLine",
  blockBrace: "endOfLine",
  expressionBrace: "endOfLine",
  elseOnNewLine: false,
  catchOnNewLine: false,
  indentCase: true,
  alwaysBraces: true,
  spaceAfterKeyword: true,
  spaceAfterCast: true,
  wrapBeforeOperator: true,
  lineEnd: "\n",
  finalNewline: true,
  lineWidth: 120,
  blankLinesBetweenMethods: 1,
  blankLinesBetweenFields: 0,
  finalLocals: false,
  finalParameters: false,
  varLocals: false,
  qualifyFields: false,
  fieldPrefix: "",
  staticFieldPrefix: "",
  importOrder: ["#", "|", ""],
  starThreshold: 99,
  staticStarThreshold: 99,
  fileHeader: "",
};

export const PROPERTIES = Object.keys(DEFAULT_OPTIONS) as readonly Property[];

/** Options that a client sent and that cannot be used. The message is for that client's author. */
export class InvalidOptionsError extends Error {}

interface Rule {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

function integer(least: number, most: number): Rule {
  return {
    expected: `a whole number from ${least} to ${most}`,
    accepts: (value) =>
      typeof value === "number" && Number.isInteger(value) && value >= least && value <= most,
  };
}

function oneOf(...values: readonly unknown[]): Rule {
  return {
    expected: values.map((value) => JSON.stringify(value)).join(" or "),
    accepts: (value) => values.includes(value),
  };
}

const FLAG = oneOf(true, false);
const BRACE = oneOf("endOfLine", "nextLine", "nextLineIndented");
const PREFIX: Rule = {
  expected: "the start of a Java name, or an empty string",
  accepts: (value) => typeof value === "string" && /^(?:[\p{L}_$][\p{L}\p{N}_$]*)?$/u.test(value),
};
const IMPORT_ORDER: Rule = {
  expected: 'a list of package prefixes, such as ["#", "|", "java", ""]',
  accepts: (value) =>
    Array.isArray(value) &&
    value.every((entry) => typeof entry === "string" && /^(?:\||#?[^\s|#*;]*)$/.test(entry)),
};
const COMMENTS: Rule = {
  expected: "Java comments, or an empty string",
  accepts: (value) => typeof value === "string" && value.replace(/\/\/.*|\/\*[^]*?\*\//g, "").trim() === "",
};

const RULES: Readonly<Record<Property, Rule>> = {
  insertSpaces: FLAG,
  indentSize: integer(1, 16),
  tabWidth: integer(1, 16),
  continuationIndent: integer(0, 64),
  typeBrace: BRACE,
  methodBrace: BRACE,
  blockBrace: BRACE,
  expressionBrace: BRACE,
  elseOnNewLine: FLAG,
  catchOnNewLine: FLAG,
  indentCase: FLAG,
  alwaysBraces: FLAG,
  spaceAfterKeyword: FLAG,
  spaceAfterCast: FLAG,
  wrapBeforeOperator: FLAG,
  lineEnd: oneOf("\n", "\r\n", "\r"),
  finalNewline: FLAG,
  lineWidth: integer(20, 10_000),
  blankLinesBetweenMethods: integer(0, 10),
  blankLinesBetweenFields: integer(0, 10),
  finalLocals: FLAG,
  finalParameters: FLAG,
  varLocals: FLAG,
  qualifyFields: FLAG,
  fieldPrefix: PREFIX,
  staticFieldPrefix: PREFIX,
  importOrder: IMPORT_ORDER,
  starThreshold: integer(1, 1_000_000),
  staticStarThreshold: integer(1, 1_000_000),
  fileHeader: COMMENTS,
};

/** Keeps the values that make sense and passes over the rest. */
export function sensibleOptions(candidates: Partial<Record<Property, unknown>>): StyleOptions {
  const known = PROPERTIES.filter((key) => RULES[key].accepts(candidates[key]));
  return Object.fromEntries(known.map((key) => [key, candidates[key]]));
}

/** A copy of the options, or an error that names everything wrong with them. */
export function validOptions(options: unknown): StyleOptions {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InvalidOptionsError(`Options must be an object or null, not ${describe(options)}.`);
  }
  const faults = Object.entries(options).flatMap(([key, value]) => faultOf(key, value) ?? []);
  if (faults.length > 0) throw new InvalidOptionsError(faults.join(" "));
  return structuredClone(sensibleOptions(options));
}

function faultOf(key: string, value: unknown): string | undefined {
  if (!Object.hasOwn(RULES, key)) return `Unknown option "${key}"; the options are ${PROPERTIES.join(", ")}.`;
  const rule = RULES[key as Property];
  if (value === undefined || value === null || rule.accepts(value)) return undefined;
  return `"${key}" must be ${rule.expected}, not ${describe(value)}.`;
}

function describe(value: unknown): string {
  return value === undefined ? "nothing" : JSON.stringify(value).slice(0, 80);
}
