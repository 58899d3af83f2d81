// The values of literals (JLS 3.10).
import type { Literal } from "../../syntax/tree.ts";
import type { ConstantValue } from "../model.ts";

const ESCAPES: Readonly<Record<string, string | undefined>> = {
  b: "\b",
  s: " ",
  t: "\t",
  n: "\n",
  f: "\f",
  r: "\r",
  "\n": "",
};

/** Undefined for `null`, and for a malformed number. */
export function valueOfLiteral({
  literalKind,
  text,
}: Pick<Literal, "literalKind" | "text">): ConstantValue | undefined {
  switch (literalKind) {
    case "boolean":
      return text === "true";
    case "char":
      return unescape(text.slice(1, -1)).charCodeAt(0);
    case "string":
      return unescape(text.slice(1, -1));
    case "textBlock":
      return unescape(stripIndent(text));
    case "int":
    case "long":
      return integerValue(text.replace(/[_lL]/g, ""), literalKind);
    case "float":
      return Math.fround(floatingValue(text.replaceAll("_", "")));
    case "double":
      return floatingValue(text.replaceAll("_", ""));
    case "null":
      return undefined;
  }
}

function integerValue(digits: string, kind: "int" | "long"): number | bigint | undefined {
  if (!/^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)$/i.test(digits)) return undefined;
  const value = BigInt(digits.replace(/^0(?=\d)/, "0o"));
  return kind === "long" ? BigInt.asIntN(64, value) : Number(BigInt.asIntN(32, value));
}

function floatingValue(text: string): number {
  const hex = /^0x([\da-f]*)\.?([\da-f]*)p([+-]?\d+)/i.exec(text);
  if (!hex) return parseFloat(text);
  const [, whole, fraction, exponent] = hex;
  return parseInt(whole + fraction, 16) * 16 ** -fraction.length * 2 ** Number(exponent);
}

function unescape(text: string): string {
  return text.replace(
    /\\(?:([0-3][0-7]{2}|[0-7]{1,2})|(.))/gs,
    (_, octal: string | undefined, other: string) =>
      octal === undefined ? (ESCAPES[other] ?? other) : String.fromCharCode(parseInt(octal, 8)),
  );
}

/** The closing delimiter's line counts towards the indentation even when it is blank. */
function stripIndent(textBlock: string): string {
  const lines = textBlock
    .slice(3, -3)
    .split(/\r\n?|\n/)
    .slice(1);
  const significant = lines.filter((line, index) => line.trim() !== "" || index === lines.length - 1);
  const indent = significant.reduce(
    (least, line) => Math.min(least, line.length - line.trimStart().length),
    Infinity,
  );
  return lines.map((line) => line.slice(indent).trimEnd()).join("\n");
}
