// The annotations of a declaration (JLS 9.7), from source or from a class file.
import type { AnnotationInfo, ElementValue } from "../project/class-file/class-file.ts";
import { annotationsOf as annotationNodesOf, dottedName, textOf } from "../syntax/nodes.ts";
import type * as tree from "../syntax/tree.ts";
import { fileOf } from "../syntax/walk.ts";
import type { ConstantValue, Model } from "./model.ts";
import type { ClassSymbol, MemberSymbol } from "./symbols/symbol.ts";
import type { Platform } from "./types/platform.ts";
import { type Unknown, unknown } from "./types/type.ts";

/** A class that is referred to, and that may be missing from the class path. */
export interface ClassReference {
  readonly symbol: ClassSymbol | undefined;
  /** Its canonical name. Several only for a missing class that on-demand imports may bring in. */
  readonly names: readonly string[];
}

export interface AnnotationUse extends ClassReference {
  /** Undefined in a class file. */
  readonly node: tree.Annotation | undefined;
  /** An element's value, else its default, as a list whether it is an array or not. Empty if it has neither. */
  values(element?: string): readonly AnnotationValue[];
}

export type AnnotationValue =
  /** A `char` is a string of one. */
  | { readonly kind: "constant"; readonly value: ConstantValue }
  | { readonly kind: "enum"; readonly name: string }
  | { readonly kind: "class"; readonly type: ClassReference }
  | { readonly kind: "annotation"; readonly annotation: AnnotationUse }
  | Unknown;

/** Those on the declaration itself. Repeated ones are there whether or not their container is written. */
export function annotationsOn(model: Model, symbol: MemberSymbol): AnnotationUse[] {
  return declaredOn(model, symbol).flatMap((annotation) => [annotation, ...repeatedIn(model, annotation)]);
}

/** The annotations, then those on their annotation interfaces, at any depth. */
export function withMetaAnnotations(model: Model, annotations: readonly AnnotationUse[]): AnnotationUse[] {
  const all = [...annotations];
  const seen = new Set<ClassSymbol>();
  for (const { symbol } of all) {
    if (!symbol || seen.has(symbol) || symbol.packageName.startsWith("java.lang")) continue;
    seen.add(symbol);
    all.push(...annotationsOn(model, symbol));
  }
  return all;
}

export function findAnnotation(
  annotations: readonly AnnotationUse[],
  canonicalName: string,
): AnnotationUse | undefined {
  return annotations.find((annotation) => annotation.names.includes(canonicalName));
}

/** The strings among an element's values. */
export function stringsOf(annotation: AnnotationUse | undefined, element?: string): string[] {
  return (annotation?.values(element) ?? []).flatMap((each) =>
    each.kind === "constant" && typeof each.value === "string" ? [each.value] : [],
  );
}

/** The classes among an element's values. */
export function classesOf(annotation: AnnotationUse | undefined, element?: string): ClassReference[] {
  return (annotation?.values(element) ?? []).flatMap((each) => (each.kind === "class" ? [each.type] : []));
}

/** The class that a type names. Where it is missing, the file's imports still tell its name. */
export function classReferenceOf(model: Model, node: tree.ClassTypeNode): ClassReference {
  const symbol = model.symbolOf(node);
  if (symbol.kind === "class") return { symbol, names: [symbol.canonicalName ?? symbol.name] };
  return { symbol: undefined, names: namesFromImports(node) };
}

function namesFromImports(node: tree.ClassTypeNode): string[] {
  const written = dottedName(node);
  const [first] = written.split(".");
  const file = fileOf(node);
  const imports = file.unit.imports.filter((each) => !each.isModule);
  const single = imports.find((each) => !each.onDemand && each.name.parts.at(-1)?.text === first);
  if (single) return [dottedName(single.name) + written.slice(first.length)];
  if (node.qualifier && /^\p{Ll}/u.test(first)) return [written];
  const onDemand = imports.filter((each) => each.onDemand && !each.isStatic);
  const prefixes = [...onDemand.map((each) => dottedName(each.name)), file.packageName];
  return prefixes.map((prefix) => (prefix ? `${prefix}.${written}` : written));
}

function declaredOn(model: Model, symbol: MemberSymbol): AnnotationUse[] {
  const { declaration } = symbol;
  if (declaration) {
    const holder = declaration.kind === "VariableDeclarator" ? declaration.parent : declaration;
    const nodes = holder && "modifiers" in holder ? annotationNodesOf(holder) : [];
    return nodes.map((node) => fromSource(model, node));
  }
  const [info, owner] = symbol.kind === "class" ? [symbol.classFile, symbol] : [symbol.info, symbol.owner];
  return info && owner ? info.annotations.map((each) => fromClassFile(model, owner.platform, each)) : [];
}

function repeatedIn(model: Model, container: AnnotationUse): AnnotationUse[] {
  const isRepeatable = ({ symbol }: AnnotationUse): boolean =>
    !symbol || findAnnotation(declaredOn(model, symbol), "java.lang.annotation.Repeatable") !== undefined;
  return container
    .values()
    .flatMap((each) =>
      each.kind === "annotation" && isRepeatable(each.annotation) ? [each.annotation] : [],
    );
}

function fromSource(model: Model, node: tree.Annotation): AnnotationUse {
  const type = classReferenceOf(model, node.type);
  return {
    ...type,
    node,
    values(element = "value") {
      const pair = node.elements.find((each) => (each.name?.text ?? "value") === element);
      return pair ? sourceValues(model, pair.value) : defaultValues(model, type.symbol, element);
    },
  };
}

function fromClassFile(model: Model, platform: Platform, info: AnnotationInfo): AnnotationUse {
  const type = libraryClass(platform, info.className);
  return {
    ...type,
    node: undefined,
    values(element = "value") {
      const value = info.elements.get(element);
      return value ? classFileValues(model, platform, value) : defaultValues(model, type.symbol, element);
    },
  };
}

function defaultValues(model: Model, type: ClassSymbol | undefined, element: string): AnnotationValue[] {
  const method = type?.methodsNamed(element)[0];
  if (method?.declaration?.defaultValue) return sourceValues(model, method.declaration.defaultValue);
  const value = method?.info?.annotationDefault;
  return type && value ? classFileValues(model, type.platform, value) : [];
}

function sourceValues(model: Model, node: tree.Expression | tree.Annotation): AnnotationValue[] {
  switch (node.kind) {
    case "ArrayInitializer":
      return node.elements.flatMap((element) => sourceValues(model, element));
    case "Annotation":
      return [{ kind: "annotation", annotation: fromSource(model, node) }];
    case "ClassLiteral":
      return [{ kind: "class", type: classLiteralType(model, node.type) }];
    default:
      return [constantOrEnum(model, node)];
  }
}

function classLiteralType(model: Model, type: tree.TypeNode): ClassReference {
  return type.kind === "ClassType"
    ? classReferenceOf(model, type)
    : { symbol: undefined, names: [textOf(type)] };
}

function constantOrEnum(model: Model, expression: tree.Expression): AnnotationValue {
  const value = model.constantOf(expression);
  if (typeof value === "number") {
    const type = model.typeOf(expression);
    const isChar = type.kind === "primitive" && type.name === "char";
    return { kind: "constant", value: isChar ? String.fromCharCode(value) : value };
  }
  if (value !== undefined) return { kind: "constant", value };
  if (expression.kind === "Name" || expression.kind === "FieldAccess") {
    const symbol = model.symbolOf(expression);
    if (symbol.kind === "field" && symbol.isEnumConstant) return { kind: "enum", name: symbol.name };
    if (symbol.kind === "unknown") return symbol;
  }
  return unknown(`\`${textOf(expression)}\` is not a constant`);
}

function classFileValues(model: Model, platform: Platform, value: ElementValue): AnnotationValue[] {
  switch (value.kind) {
    case "array":
      return value.values.flatMap((each) => classFileValues(model, platform, each));
    case "annotation":
      return [{ kind: "annotation", annotation: fromClassFile(model, platform, value.annotation) }];
    case "class":
      return [{ kind: "class", type: classOfDescriptor(platform, value.descriptor) }];
    case "enum":
      return [{ kind: "enum", name: value.name }];
    case "constant":
      if (value.descriptor === "Z") return [{ kind: "constant", value: value.value !== 0 }];
      if (value.descriptor === "C")
        return [{ kind: "constant", value: String.fromCharCode(Number(value.value)) }];
      return [{ kind: "constant", value: value.value }];
  }
}

const PRIMITIVE_DESCRIPTORS: Readonly<Record<string, string>> = {
  B: "byte",
  C: "char",
  D: "double",
  F: "float",
  I: "int",
  J: "long",
  S: "short",
  V: "void",
  Z: "boolean",
};

function classOfDescriptor(platform: Platform, descriptor: string): ClassReference {
  if (descriptor.startsWith("L")) return libraryClass(platform, descriptor.slice(1, -1));
  const name = descriptor.startsWith("[")
    ? `${classOfDescriptor(platform, descriptor.slice(1)).names[0]}[]`
    : PRIMITIVE_DESCRIPTORS[descriptor];
  return { symbol: undefined, names: [name] };
}

function libraryClass(platform: Platform, internalName: string): ClassReference {
  const symbol = platform.findClass(internalName.replaceAll("/", "."));
  return { symbol, names: [symbol?.canonicalName ?? internalName.replace(/[/$]/g, ".")] };
}
