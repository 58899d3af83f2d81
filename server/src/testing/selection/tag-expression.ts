// JUnit's tag expressions: `slow`, `!slow`, `(db | web) & !flaky`, `any()`, `none()`.
import { type Condition, parseCondition, type Reader } from "../condition-parser.ts";

type Tags = readonly string[];

export function parseTagExpression(text: string): Condition<Tags> {
  return parseCondition(text, { name: "tag expression", and: "&", or: "|", operand });
}

function operand(reader: Reader): Condition<Tags> {
  if (reader.match(/any\(\)/iy)) return (tags) => tags.length > 0;
  if (reader.match(/none\(\)/iy)) return (tags) => tags.length === 0;
  const [tag] = reader.match(/[^\s,()&|!]+/y) ?? reader.fail("expected a tag");
  return (tags) => tags.includes(tag);
}
