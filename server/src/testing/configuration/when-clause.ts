// The `when` clause of a test configuration. Its only key, `testItem`, is the full name of a selected item.
import { type Condition, parseCondition, type Reader } from "../condition-parser.ts";

/** As in JavaScript, a `/` that is escaped or within brackets does not end it. */
const REGEX = /\/((?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+)\/([a-z]*)/y;
const STRING = /'([^']*)'|"([^"]*)"|([^\s'"()&|!=]+)/y;

export function parseWhenClause(text: string): Condition<string> {
  return parseCondition(text, { name: "`when` clause", and: "&&", or: "||", operand });
}

function operand(reader: Reader): Condition<string> {
  const start = reader.offset;
  const [key] = reader.match(/[\w.]+/y) ?? reader.fail("expected `testItem`");
  if (key === "true" || key === "false") return () => key === "true";
  if (key !== "testItem") reader.fail(`unknown key \`${key}\` (the only one is \`testItem\`)`, start);
  if (reader.accept("=~")) {
    const regex = readRegex(reader);
    return (item) => regex.test(item);
  }
  const [operator] = reader.match(/[=!]==?/y) ?? reader.fail("expected `=~`, `==` or `!=`");
  const [, single, double, bare] = reader.match(STRING) ?? reader.fail("expected a string");
  const name = single ?? double ?? bare;
  return (item) => (item === name) === operator.startsWith("=");
}

function readRegex(reader: Reader): RegExp {
  const start = reader.offset;
  const [, source, flags] = reader.match(REGEX) ?? reader.fail("expected a /regular expression/");
  if (/[^ismu]/.test(flags)) reader.fail("the flags are `i`, `s`, `m` and `u`", start + source.length + 2);
  try {
    return new RegExp(source, flags);
  } catch (error) {
    return reader.fail((error as SyntaxError).message, start);
  }
}
