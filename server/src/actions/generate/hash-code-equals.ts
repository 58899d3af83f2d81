import { classNamed, code, type Content, guarded, join, nameOf, styled } from "../../edit/code.ts";
import { firstFreeName } from "../../edit/names.ts";
import { isStatic } from "../../model/symbols/symbol.ts";
import { box } from "../../model/types/conversions.ts";
import { type ClassType, classType, isObject, UNBOUNDED } from "../../model/types/type.ts";
import type { Action } from "../action.ts";
import { fieldOffers } from "./field-offers.ts";
import { arraysCall, instanceFieldsOf, objectMethodOf, whyNotDeclare } from "./object-methods.ts";
import { addGenerated } from "./placement.ts";
import { type Field, missingSuperclassOf, refused, type Site, siteOf, subjectOf } from "./site.ts";
import { fieldUse, local, method } from "./writing.ts";

const NAMES = ["hashCode", "equals"] as const;
const TITLE = "Generate hashCode() and equals()";
const OBJECTS = classNamed("java.util.Objects");

export const hashCodeEquals: Action = {
  id: "generate-hash-code-equals",
  kind: "source.generate.hashCodeEquals",
  description:
    "Generates `hashCode` and `equals` for the instance fields that are not `transient`, or the selected ones, " +
    "and calls a superclass that has its own. Beside an existing `equals`, `hashCode` takes the fields that it reads.",
  example: {
    before: `
      class «»Reading {
          private String sensor;
          private double value;
      }`,
    after: `
      import java.util.Objects;

      class Reading {
          private String sensor;
          private double value;

          @Override
          public int hashCode() {
              return Objects.hash(sensor, value);
          }

          @Override
          public boolean equals(Object obj) {
              if (this == obj) {
                  return true;
              }
              if (obj == null || getClass() != obj.getClass()) {
                  return false;
              }
              Reading other = (Reading) obj;
              return Objects.equals(sensor, other.sensor) && Double.compare(value, other.value) == 0;
          }
      }`,
  },
  offer(context) {
    const site = siteOf(context);
    if (!site) return undefined;
    const missing = NAMES.filter((name) => !whyNotDeclare(site, name));
    const candidates = instanceFieldsOf(site);
    const refusal = missing.length === 0 ? whyNotDeclare(site, "equals") : whyNotCompare(site, candidates);
    if (refusal) return refused(site, TITLE, refusal);
    const lasting = candidates.filter((field) => !field.modifiers.has("transient"));
    return fieldOffers(site, {
      title: missing.length === 1 ? `Generate ${missing[0]}()` : TITLE,
      candidates,
      defaults: missing.includes("equals") ? lasting : readByEquals(site, candidates),
      generate(fields, change) {
        const present = NAMES.map((name) => objectMethodOf(site, name)).find(
          (each) => each?.owner === site.symbol,
        );
        const beside = present?.declaration && { after: present.declaration };
        for (const name of missing) {
          const content = name === "equals" ? equals(site, fields) : hashCode(site, fields);
          addGenerated(change, site, "objectMethod", content, beside);
        }
      },
    });
  },
};

function whyNotCompare(site: Site, fields: readonly Field[]): string | undefined {
  if (site.symbol.name === "") return "`equals` needs a class with a name";
  if (fields.length === 0) return `${subjectOf(site)} has no instance fields`;
  const final = NAMES.find((each) => objectMethodOf(site, each)?.modifiers.has("final"));
  if (final) return whyNotDeclare(site, final);
  return missingSuperclassOf(site)?.reason;
}

/** Equal objects must hash alike, so a field that `equals` ignores stays out. */
function readByEquals(site: Site, fields: readonly Field[]): Field[] {
  const body = objectMethodOf(site, "equals")?.declaration?.body;
  const words = new Set((body ? site.context.file.textOf(body) : "").toLowerCase().match(/[\p{L}\d_$]+/gu));
  return fields.filter(({ name }) => ["", "get", "is"].some((verb) => words.has(verb + name.toLowerCase())));
}

/** A superclass takes part if it has a notion of equality, other than identity. */
function callsSuper({ symbol }: Site, name: (typeof NAMES)[number]): boolean {
  const { superclass } = symbol;
  const isImplemented = (each: (typeof NAMES)[number]): boolean => {
    const inherited = superclass?.kind === "classType" ? objectMethodOf(superclass, each) : undefined;
    return (
      inherited !== undefined && !isObject(inherited.owner.thisType) && !inherited.modifiers.has("abstract")
    );
  };
  return isImplemented("equals") && isImplemented(name);
}

function usesObjects({ context }: Site): boolean {
  return context.settings["java.codeGeneration.hashCodeEquals.useJava7Objects"] ?? true;
}

function freeName({ fields }: Site, candidates: readonly string[]): string {
  return firstFreeName(candidates, (name) => fields.some((field) => isStatic(field) && field.name === name));
}

function hashCode(site: Site, fields: readonly Field[]): Content {
  const own = objectMethodOf(site, "equals");
  const skipsSuper =
    own?.owner === site.symbol &&
    own.declaration &&
    !/\bsuper\b/.test(site.context.file.textOf(own.declaration));
  const inherited = callsSuper(site, "hashCode") && !skipsSuper ? ["super.hashCode()"] : [];
  return method(site, {
    overrides: true,
    head: ["public", "int"],
    name: "hashCode",
    body: hashing(site, inherited, fields),
  });
}

function hashing(site: Site, inherited: readonly Content[], fields: readonly Field[]): Content {
  if (inherited.length + fields.length === 1) return code`return ${hashOf(site, fields[0], [])};`;
  if (usesObjects(site)) {
    const operands = fields.map((field) =>
      field.type.kind === "array" ? hashOf(site, field, []) : fieldUse(field),
    );
    return code`return ${OBJECTS}.hash(${join([...inherited, ...operands])});`;
  }
  const result = freeName(site, ["result", "hash"]);
  const [first, ...rest] = [...inherited, ...fields.map((field) => hashOf(site, field, [result]))];
  return [
    code`int ${result} = ${first};`,
    rest.map((hash) => code`${result} = 31 * ${result} + ${hash};`),
    `return ${result};`,
  ];
}

function hashOf(site: Site, field: Field, variables: readonly string[]): Content {
  const { type } = field;
  const value = fieldUse(field, variables);
  if (type.kind === "array") return arraysCall(type, "hashCode", value);
  if (type.kind === "primitive") {
    const isSmall = ["int", "short", "byte", "char"].includes(type.name);
    return isSmall ? value : code`${box(type, site.symbol.platform)}.hashCode(${value})`;
  }
  return usesObjects(site)
    ? code`${OBJECTS}.hashCode(${value})`
    : code`${value} == null ? 0 : ${value}.hashCode()`;
}

function equals(site: Site, fields: readonly Field[]): Content {
  const { symbol } = site;
  const variables = [freeName(site, ["obj", "o"]), freeName(site, ["other", "that"])];
  const [obj, other] = variables;
  const type = withWildcards(symbol.thisType);
  const isByInstanceof = usesInstanceof(site);
  const isPattern = isByInstanceof && symbol.platform.languageLevel >= 16;
  const isForeign = isByInstanceof
    ? code`!(${obj} instanceof ${isPattern ? code`${type} ${other}` : nameOf(symbol)})`
    : `${obj} == null || getClass() != ${obj}.getClass()`;
  const comparisons = fields.map((field) =>
    comparison(site, field, fieldUse(field, variables), `${other}.${field.name}`),
  );
  return method(site, {
    overrides: true,
    head: ["public", "boolean"],
    name: "equals",
    parameters: [{ type: classNamed("java.lang.Object"), name: obj }],
    body: [
      guarded(`this == ${obj}`, "return true;"),
      guarded(isForeign, "return false;"),
      callsSuper(site, "equals") && guarded(`!super.equals(${obj})`, "return false;"),
      !isPattern && local(type, other, code`(${type}) ${obj}`),
      code`return ${conjunction(comparisons)};`,
    ],
  });
}

/** More than two conditions read best one a line. */
function conjunction(conditions: readonly Content[]): Content {
  if (conditions.length <= 2) return join(conditions, " && ");
  return styled((style) => join(conditions, style.wrapBeforeOperator ? "\n&& " : " &&\n"));
}

/** As the setting says, else as another `equals` of the file does. A local class may not be reifiable. */
function usesInstanceof({ context, symbol }: Site): boolean {
  const isCustomary = (): boolean =>
    /\bboolean equals\([^)]*\)\s*\{[^]{0,120}?\binstanceof\b/.test(context.file.text);
  return (
    symbol.canonicalName !== undefined &&
    (context.settings["java.codeGeneration.hashCodeEquals.useInstanceof"] ?? isCustomary())
  );
}

function withWildcards({ symbol, typeArguments, outer }: ClassType): ClassType {
  const enclosing = symbol.nesting === "member" && outer ? withWildcards(outer) : undefined;
  return classType(
    symbol,
    typeArguments.map(() => UNBOUNDED),
    enclosing,
  );
}

function comparison(site: Site, { type }: Field, own: Content, other: string): Content {
  if (type.kind === "array") return arraysCall(type, "equals", join([own, other]));
  if (type.kind === "primitive" && (type.name === "float" || type.name === "double"))
    return code`${box(type, site.symbol.platform)}.compare(${own}, ${other}) == 0`;
  if (type.kind === "primitive" || (type.kind === "classType" && type.symbol.classKind === "enum"))
    return code`${own} == ${other}`;
  return usesObjects(site)
    ? code`${OBJECTS}.equals(${own}, ${other})`
    : code`${own} == null ? ${other} == null : ${own}.equals(${other})`;
}
