import type { Settings } from "@dovetail/shared/settings";
import { classNamed, code, type Content, guarded, join } from "../../edit/code.ts";
import { firstFreeName } from "../../edit/names.ts";
import { asSuper } from "../../model/types/supertypes.ts";
import type { Type } from "../../model/types/type.ts";
import type { Action } from "../action.ts";
import { fieldOffers } from "./field-offers.ts";
import { arraysCall, instanceFieldsOf, whyNotDeclare } from "./object-methods.ts";
import { addGenerated } from "./placement.ts";
import { type Field, refused, type Site, siteOf } from "./site.ts";
import { merged, parseTemplate, type Piece, type Template } from "./to-string-template.ts";
import { fieldUse, local, method, propertyNameOf } from "./writing.ts";

const TITLE = "Generate toString()";
const MEMBERS = "${member.name()}=${member.value}, ${otherMembers}";

export const toString: Action = {
  id: "generate-to-string",
  kind: "source.generate.toString",
  description:
    "Generates `toString` for the instance fields that are not `transient`, or the selected ones. The " +
    "`java.codeGeneration.toString.*` settings shape it; one that skips null values uses a `StringJoiner`.",
  example: {
    before: `
      class «»Route {
          private String name;
          private int[] stops;
      }`,
    after: `
      import java.util.Arrays;

      class Route {
          private String name;
          private int[] stops;

          @Override
          public String toString() {
              return "Route [name=" + name + ", stops=" + Arrays.toString(stops) + "]";
          }
      }`,
  },
  offer(context) {
    const site = siteOf(context);
    if (!site) return undefined;
    const refusal = whyNotDeclare(site, "toString");
    if (refusal) return refused(site, TITLE, refusal);
    const candidates = instanceFieldsOf(site);
    return fieldOffers(site, {
      title: TITLE,
      candidates,
      defaults: candidates.filter((field) => !field.modifiers.has("transient")),
      needsNoField: true,
      generate(fields, change) {
        const head = ["public", classNamed("java.lang.String")];
        const content = method(site, { overrides: true, head, name: "toString", body: bodyOf(site, fields) });
        addGenerated(change, site, "objectMethod", content);
      },
    });
  },
};

function bodyOf(site: Site, fields: readonly Field[]): Content {
  const { settings } = site.context;
  const text = settings["java.codeGeneration.toString.template"] ?? customaryTemplate(site, fields);
  const template = parseTemplate(text, site.symbol.name);
  if (settings["java.codeGeneration.toString.skipNullValues"] && fields.some(isNullable))
    return withJoiner(site, template, fields);
  const members = fields.flatMap((field, index) => [
    ...(index > 0 ? template.separator : []),
    ...template.member(propertyNameOf(site, field), printed(settings, field, true)),
  ]);
  const pieces = merged([...template.prefix, ...members, ...template.suffix]);
  const builder = classNamed("java.lang.StringBuilder");
  const appends = pieces.map((piece) => code`.append(${expressionOf(piece)})`);
  switch (settings["java.codeGeneration.toString.codeStyle"]) {
    case "STRING_CONCATENATION":
      return code`return ${concatenation(pieces)};`;
    case "STRING_FORMAT":
      return code`return ${formatCall(pieces)};`;
    case "STRING_BUILDER_CHAINED":
      return code`return new ${builder}()${join(appends, "")}.toString();`;
    case "STRING_BUILDER": {
      const name = freeName(site, ["builder", "text"]);
      const statements = appends.map((append) => join([name, append, ";"], ""));
      return [local(builder, name, code`new ${builder}()`), statements, `return ${name}.toString();`];
    }
  }
}

/** With the brackets of another `toString` in the file. */
function customaryTemplate({ context, symbol }: Site, fields: readonly Field[]): string {
  if (fields.length === 0 && symbol.classKind === "enum") return "${object.superToString}";
  const opening =
    /\btoString\(\)\s*\{\s*return\s+"\w+( ?[[{(])(?:"|\w+ ?=)/.exec(context.file.text)?.[1] ?? " [";
  const closing = opening.endsWith("[") ? "]" : opening.endsWith("{") ? "}" : ")";
  const name = symbol.classKind === "enum" ? "${object.superToString}" : "${object.className}";
  return name + opening + MEMBERS + closing;
}

function isNullable(field: Field): boolean {
  return field.type.kind !== "primitive";
}

function freeName({ fields }: Site, candidates: readonly string[]): string {
  return firstFreeName(candidates, (name) => fields.some((field) => field.name === name));
}

/** A joiner puts separators only between the values that turn out to be there. */
function withJoiner(site: Site, template: Template, fields: readonly Field[]): Content {
  const name = freeName(site, ["joiner", "text"]);
  const type = classNamed("java.util.StringJoiner");
  const frame = [template.separator, template.prefix, template.suffix].map((each) =>
    concatenation(merged(each)),
  );
  const statements = fields.map((field) => {
    const pieces = template.member(propertyNameOf(site, field), printed(site.context.settings, field, false));
    const add = code`${name}.add(${concatenation(merged(pieces))});`;
    return isNullable(field) ? guarded(code`${fieldUse(field)} != null`, add) : add;
  });
  return [local(type, name, code`new ${type}(${join(frame)})`), statements, `return ${name}.toString();`];
}

function printed(settings: Settings, field: Field, mayBeNull: boolean): Content {
  const { type } = field;
  const value = fieldUse(field);
  if (type.kind === "array" && !settings["java.codeGeneration.toString.listArrayContents"]) return value;
  const limit = settings["java.codeGeneration.toString.limitElements"];
  const limited = limit > 0 && firstElements(type, value, String(limit));
  if (limited) return mayBeNull ? code`${value} == null ? null : ${limited}` : limited;
  return type.kind === "array" ? arraysCall(type, "toString", value) : value;
}

function firstElements(type: Type, value: Content, limit: string): Content {
  if (type.kind === "array") {
    const length = code`${classNamed("java.lang.Math")}.min(${value}.length, ${limit})`;
    return arraysCall(type, "toString", code`${classNamed("java.util.Arrays")}.copyOf(${value}, ${length})`);
  }
  const isMap = asSuper(type, "java.util.Map") !== undefined;
  if (!isMap && !asSuper(type, "java.util.Collection")) return undefined;
  const toList = code`${classNamed("java.util.stream.Collectors")}.toList()`;
  return code`${value}${isMap && ".entrySet()"}.stream().limit(${limit}).collect(${toList})`;
}

function expressionOf(piece: Piece): Content {
  return typeof piece === "string" ? JSON.stringify(piece) : piece.value;
}

/** One of the first two operands has to be a string, or `+` would add. */
function concatenation(pieces: readonly Piece[]): Content {
  const isText = pieces.slice(0, 2).some((piece) => typeof piece === "string");
  return join([!isText && '""', ...pieces.map(expressionOf)], " + ");
}

function formatCall(pieces: readonly Piece[]): Content {
  const values = pieces.flatMap((piece) => (typeof piece === "string" ? [] : [piece.value]));
  if (values.length === 0) return concatenation(pieces);
  const format = pieces
    .map((piece) => (typeof piece === "string" ? piece.replaceAll("%", "%%") : "%s"))
    .join("");
  return code`${classNamed("java.lang.String")}.format(${join([JSON.stringify(format), ...values])})`;
}
