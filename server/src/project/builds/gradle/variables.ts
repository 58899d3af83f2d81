import { dottedLines, type Statement, stringsIn } from "./script.ts";

const ASSIGNMENT =
  /^(?:[\w.]*\.)?(?:(?:def|val|var|final|const|String|Map)\s+)*([\w.]+)(?:\s*:\s*\w+)?\s*=(?!=)(.+)/;
const EXTRA = /(?:\b(?:extra|ext)\[|\b(?:extra|ext)\.set\()["']([\w.-]+)["'](?:\]\s*=|,)(.+?)\)?$/;
const DELEGATED = /\bval (\w+) by extra\((.+)\)$/;
const MAP_ENTRY = /["']?([\w.-]{1,100})["']?\s*(?::|\bto\b)\s*("[^"]*"|'[^']*'|[\d.]+)/g;
const QUALIFIERS = /^(?:(?:rootProject|project|buildscript|ext|extra|properties)\.)+/;
const LOOKUP = /^(?:[\w.]*(?:[pP]roperty|get)\(|[\w.]*\[)["']([\w.-]+)["'][\])]/;
const CONVERSIONS = /(?:\.(?:get|toString|toInt|toInteger)\(\)|\s+as\s+\w+)+$/;
const MAX_VALUE_LENGTH = 2000;

/** The names whose value is plain to see: properties, version catalogs' versions, simple assignments. */
export class Variables {
  readonly #values: Map<string, string>;

  constructor(initial: Iterable<readonly [string, string]>, statements: readonly Statement[]) {
    this.#values = new Map(initial);
    for (const line of dottedLines(statements)) this.#define(line);
  }

  /** Of a literal or a name; undefined for anything that would have to be run. */
  evaluate(expression: string): string | undefined {
    const text = expression.trim().slice(0, MAX_VALUE_LENGTH).replace(CONVERSIONS, "");
    if (/^(?:[\d.]+|(?:JavaVersion\.)?VERSION_\w+)$/.test(text)) return text;
    if (/^["']/.test(text)) return this.#concatenation(text);
    const name = LOOKUP.exec(text)?.[1] ?? text.replace(QUALIFIERS, "");
    return this.#values.get(name);
  }

  /** A reference that is unknown stays as it is. */
  interpolate(text: string): string {
    return text.replace(/\$\{([^}]*)\}|\$([a-zA-Z_][\w.]*)/g, (reference, braced?: string, bare?: string) => {
      if (braced !== undefined) return this.evaluate(braced) ?? reference;
      const [first] = bare!.split(".");
      const value = this.#values.get(first);
      return this.evaluate(bare!) ?? (value === undefined ? reference : value + bare!.slice(first.length));
    });
  }

  #concatenation(text: string): string {
    const [literal = ""] = stringsIn(text);
    const rest = /^\s*\+(.*)/.exec(text.slice(literal.length + 2))?.[1];
    return (
      this.interpolate(literal) + (rest === undefined ? "" : (this.evaluate(rest) ?? `\${${rest.trim()}}`))
    );
  }

  #define(line: string): void {
    const match =
      EXTRA.exec(line) ?? DELEGATED.exec(line) ?? ASSIGNMENT.exec(line.replace(/^([\w.]+)\.(?=\w+\s*=)/, ""));
    if (!match) return;
    const [, name, expression] = match;
    if (/^\s*(?:\[|mapOf\()/.test(expression)) {
      for (const [, key, value] of expression.matchAll(MAP_ENTRY)) this.#set(`${name}.${key}`, value);
    } else {
      this.#set(name, expression);
      this.#set(line.replace(QUALIFIERS, "").split(/\s*=/)[0], expression);
    }
  }

  #set(name: string, expression: string): void {
    const value = this.evaluate(expression);
    if (value !== undefined && value.length <= MAX_VALUE_LENGTH) this.#values.set(name, value);
  }
}
