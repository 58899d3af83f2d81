// The parts that generated members share, in the file's manner.
import { block, code, type Content, join, nameOf, styled } from "../../edit/code.ts";
import { camelCase, firstFreeName, withoutPrefix } from "../../edit/names.ts";
import { annotationsOn, findAnnotation } from "../../model/annotations.ts";
import { isStatic } from "../../model/symbols/symbol.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Field, Site } from "./site.ts";

export interface Parameter {
  readonly type: Content;
  readonly name: string;
}

export interface MethodParts {
  /** The lines of its documentation, written if the settings ask for it. */
  readonly doc?: readonly string[];
  readonly overrides?: boolean;
  readonly annotations?: readonly Content[];
  /** Modifiers, type parameters and the result type. */
  readonly head: readonly Content[];
  readonly name: string;
  readonly parameters?: readonly Parameter[];
  readonly thrown?: readonly Content[];
  readonly body: Content;
}

export function method(site: Site, parts: MethodParts): Content {
  const { doc, overrides, annotations, head, name, parameters = [], thrown = [], body } = parts;
  const list = parameters.map((each) =>
    styled((style) => code`${style.finalParameters && "final "}${each.type} ${each.name}`),
  );
  const clause = thrown.length > 0 && code` throws ${join(thrown)}`;
  return [
    docComment(site, doc ?? (overrides ? ["{@inheritDoc}"] : [])),
    overrides && "@Override",
    annotations,
    code`${join([...head, name], " ")}(${join(list)})${clause} ${block(body)}`,
  ];
}

function docComment({ context, symbol }: Site, lines: readonly string[]): Content {
  const { settings } = context;
  if (!settings["java.codeGeneration.generateComments"] || lines.length === 0) return undefined;
  const isMarkdown =
    settings["java.codeGeneration.generateCommentsInMarkdown"] && symbol.platform.languageLevel >= 23;
  const prefixed = lines.map((line) => `${isMarkdown ? "///" : " *"} ${line}`.trimEnd());
  return (isMarkdown ? prefixed : ["/**", ...prefixed, " */"]).join("\n");
}

/** A local variable that is never assigned again, and whose initializer shows its type. */
export function local(type: Content, name: string, initializer: Content): Content {
  return styled(
    (style) =>
      code`${style.finalLocals && "final "}${style.varLocals ? "var" : type} ${name} = ${initializer};`,
  );
}

/** The field, in a method that declares these variables. */
export function fieldUse(field: Field, variables: readonly string[] = []): Content {
  if (isStatic(field)) return nameOf(field);
  return styled((style) =>
    style.qualifyFields || variables.includes(field.name) ? code`this.${nameOf(field)}` : nameOf(field),
  );
}

/** As the field's declaration spells it, which also serves where the class is not on the classpath. */
function declaredTypeOf({ declaration }: Field): Content {
  const isComponent = declaration.kind === "Parameter";
  const type = isComponent ? declaration.type : (declaration.parent as tree.FieldDeclaration).type;
  const dimensions = declaration.dimensions + Number(isComponent && declaration.isVarargs);
  return join([type, "[]".repeat(dimensions)], "");
}

/** With the field's `@Nullable`, which its getter and its parameters need as much. */
export function annotatedTypeOf({ context }: Site, field: Field): Content {
  const { model } = context;
  const nullable = annotationsOn(model, field).find(({ node }) =>
    /^(?:Nullable|CheckForNull)$/.test(node?.type.name.text ?? ""),
  );
  const target =
    nullable?.symbol && findAnnotation(annotationsOn(model, nullable.symbol), "java.lang.annotation.Target");
  const allows = (name: string): boolean =>
    !target || target.values().some((each) => each.kind === "enum" && each.name === name);
  const isApplicable = allows("TYPE_USE") || (allows("METHOD") && allows("PARAMETER"));
  return join([isApplicable && nullable?.node, declaredTypeOf(field)], " ");
}

/** `count` for `mCount`, and `maxSize` for `MAX_SIZE`. */
export function propertyNameOf({ context }: Site, field: Field): string {
  const isConstantCase = isStatic(field) && /^\p{Lu}[\p{Lu}\d_]*$/u.test(field.name);
  return isConstantCase ? camelCase(field.name) : withoutPrefix(field, context.style);
}

export function parameterFor(site: Site, field: Field, taken: readonly string[] = []): Parameter {
  // A static field that a parameter hides is reached through its class, which needs a name.
  const mustDiffer = isStatic(field) && site.symbol.name === "";
  const name = firstFreeName(
    [propertyNameOf(site, field), field.name],
    (each) => taken.includes(each) || (mustDiffer && each === field.name),
  );
  return { type: annotatedTypeOf(site, field), name };
}
