// `--annotation 'CaseTag(key=level, val=redLine)'`: an annotation, and values that its elements must have.
import type { AnnotationUse, AnnotationValue, ClassReference } from "../../model/annotations.ts";
import { type Condition, parseCondition, type Reader } from "../condition-parser.ts";
import { globToRegex } from "./selector.ts";

const VALUE = /"([^"]*)"|'([^']*)'|([^,(){}"']*[^\s,(){}"'])/y;

export function parseAnnotationFilter(text: string): Condition<readonly AnnotationUse[]> {
  return parseCondition(text, { name: "annotation filter", and: "&", or: "|", operand });
}

function operand(reader: Reader): Condition<readonly AnnotationUse[]> {
  const [, name] = reader.match(/@?([\p{L}\p{N}_$.*?]+)/uy) ?? reader.fail("expected an annotation's name");
  const pattern = globToRegex(name.replaceAll("$", "."));
  const elements: Condition<AnnotationUse>[] = [];
  if (reader.accept("(") && !reader.accept(")")) {
    do elements.push(readElement(reader));
    while (reader.accept(","));
    if (!reader.accept(")")) reader.fail("expected `,` or `)`");
  }
  // One and the same annotation must have all the values, also where it is repeated.
  return (annotations) =>
    annotations.some((each) => isNamed(each, pattern) && elements.every((holds) => holds(each)));
}

function readElement(reader: Reader): Condition<AnnotationUse> {
  const element = reader.match(/([\p{L}\p{N}_$]+)\s*=/uy)?.[1] ?? "value";
  const wanted: string[] = [];
  const isArray = reader.accept("{");
  do {
    const [, double, single, bare] = reader.match(VALUE) ?? reader.fail("expected a value");
    wanted.push(double ?? single ?? bare);
  } while (isArray && reader.accept(","));
  if (isArray && !reader.accept("}")) reader.fail("expected `,` or `}`");
  return (annotation) =>
    wanted.every((text) => annotation.values(element).some((value) => isValue(value, text)));
}

function isValue(value: AnnotationValue, text: string): boolean {
  switch (value.kind) {
    case "constant":
      return typeof value.value === "number" ? value.value === Number(text) : String(value.value) === text;
    case "enum":
      return text === value.name || text.endsWith(`.${value.name}`);
    case "class":
      return isNamed(value.type, globToRegex(text.replace(/\.class$/, "").replaceAll("$", ".")));
    default:
      return false;
  }
}

/** By its canonical name, or any end of it. */
function isNamed({ names }: ClassReference, pattern: RegExp): boolean {
  return names.some((name) => {
    const parts = name.split(".");
    return parts.some((_, index) => pattern.test(parts.slice(index).join(".")));
  });
}
