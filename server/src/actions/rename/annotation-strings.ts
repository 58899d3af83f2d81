// Strings in annotations that name a member: JUnit's `@MethodSource("prices")`, Lombok's `@ToString(of = "id")`.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { refuse } from "../../edit/refusal.ts";
import { classReferenceOf } from "../../model/annotations.ts";
import { enclosingClasses } from "../../edit/checks/bindings.ts";
import type { Model } from "../../model/model.ts";
import { namesSpelled } from "../../model/references/occurrences.ts";
import {
  type Checkpoint,
  type Findable,
  forEachFile,
  placeOf,
  sourceOf,
} from "../../model/references/references.ts";
import { findField, findMethods } from "../../model/symbols/members.ts";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols/symbol.ts";
import { annotationsOf } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf } from "../../syntax/walk.ts";
import type { Group } from "./groups.ts";

interface Naming {
  readonly elements: readonly string[];
  readonly names: "method" | "field";
  /** Without a value, the annotation means the member that is named as the annotated method is. */
  readonly defaultsToOwnName?: boolean;
}

const NAMINGS: ReadonlyMap<string, Naming> = new Map([
  [
    "org.junit.jupiter.params.provider.MethodSource",
    { elements: ["value"], names: "method", defaultsToOwnName: true },
  ],
  [
    "org.junit.jupiter.params.provider.FieldSource",
    { elements: ["value"], names: "field", defaultsToOwnName: true },
  ],
  ["org.junit.jupiter.params.provider.EnumSource", { elements: ["names", "from", "to"], names: "field" }],
  ["org.junit.jupiter.api.condition.EnabledIf", { elements: ["value"], names: "method" }],
  ["org.junit.jupiter.api.condition.DisabledIf", { elements: ["value"], names: "method" }],
  ["org.testng.annotations.Test", { elements: ["dependsOnMethods"], names: "method" }],
  ["lombok.ToString", { elements: ["of", "exclude"], names: "field" }],
  ["lombok.EqualsAndHashCode", { elements: ["of", "exclude"], names: "field" }],
]);

/** `shop.Prices#all(int)`, of which the class and the parameters may be left out. */
const MEMBER_NAME = /^(?:(?<className>[^#]+)#)?(?<member>[^(]+)(?:\((?<parameters>.*)\))?$/;

interface NamingUse {
  readonly annotation: tree.Annotation;
  readonly naming: Naming;
  readonly values: readonly { node: tree.Expression; text: string }[];
}

export async function followAnnotationStrings(
  change: ChangeBuilder,
  group: Group,
  checkpoint?: Checkpoint,
): Promise<void> {
  const { model } = change;
  const [symbol] = group.symbols;
  const source = sourceOf(symbol);
  if (!source || (symbol.kind !== "method" && symbol.kind !== "field" && symbol.kind !== "class")) return;
  // JUnit reaches private members too.
  const uris = model.snapshot.filesMentioning(symbol.name, model.snapshot.sourceSetOf(fileOf(source).uri));
  await forEachFile(model, uris, checkpoint, (file) => {
    if (symbol.kind !== "class") return followMembers(change, file, group);
    const { binaryName, name } = symbol;
    const prefix = binaryName.slice(0, -name.length) + group.newName;
    followClassNames(
      change,
      file,
      (written) => `${written}$`.startsWith(`${binaryName}$`) && prefix + written.slice(binaryName.length),
    );
  });
}

/** `successorOf` takes and gives a binary name. */
export function followClassNames(
  change: ChangeBuilder,
  file: SourceFile,
  successorOf: (className: string) => string | false,
): void {
  for (const { node, text } of namingsIn(change.model, file).flatMap(({ values }) => values)) {
    const className = MEMBER_NAME.exec(text)?.groups?.className;
    const successor = className !== undefined && successorOf(className);
    if (successor) replaceString(change, node, successor + text.slice(className.length));
  }
}

function followMembers(change: ChangeBuilder, file: SourceFile, { symbols, newName }: Group): void {
  const [{ name: oldName, kind }] = symbols;
  const { model } = change;
  for (const use of namingsIn(model, file)) {
    const isNamed = (text: string): boolean => symbols.includes(memberNamed(model, use, text) as Findable);
    for (const { node, text } of use.values) {
      if (use.naming.names === kind && isNamed(text))
        replaceString(change, node, text.replace(/[^#(]+(?=\(|$)/, newName));
    }
    const { annotation, naming } = use;
    const test = annotation.parent;
    if (!naming.defaultsToOwnName || annotation.elements.length > 0 || test?.kind !== "MethodDeclaration")
      continue;
    const named = isNamed(test.name.text) ? newName : symbols.includes(model.methodOf(test)) && oldName;
    if (named) change.replace({ file, start: annotation.type.end, end: annotation.end }, `("${named}")`);
  }
}

function replaceString(change: ChangeBuilder, node: tree.Expression, text: string): void {
  if (node.kind !== "Literal")
    refuse(`The annotation on ${placeOf(node)} has the name in a constant: write it out first`);
  change.replace(node, `"${text}"`);
}

function namingsIn(model: Model, file: SourceFile): NamingUse[] {
  return [...NAMINGS].flatMap(([canonicalName, naming]) => {
    const dot = canonicalName.lastIndexOf(".");
    if (!file.text.includes(canonicalName.slice(0, dot))) return [];
    return namesSpelled(file, canonicalName.slice(dot + 1)).flatMap((name) => {
      const annotation = closest(name, "Annotation");
      if (
        annotation?.type.name !== name ||
        !classReferenceOf(model, annotation.type).names.includes(canonicalName)
      )
        return [];
      const values = valuesOf(annotation, naming.elements).flatMap((node) => {
        const text = model.constantOf(node);
        return typeof text === "string" ? [{ node, text }] : [];
      });
      return [{ annotation, naming, values }];
    });
  });
}

function valuesOf(annotation: tree.Annotation, elements: readonly string[]): tree.Expression[] {
  return annotation.elements
    .filter(({ name }) => elements.includes(name?.text ?? "value"))
    .flatMap(({ value }) => (value.kind === "ArrayInitializer" ? value.elements : [value]))
    .filter((value) => value.kind !== "Annotation");
}

function memberNamed(model: Model, { annotation, naming }: NamingUse, text: string): Findable | undefined {
  const { className, member = "", parameters } = MEMBER_NAME.exec(text)?.groups ?? {};
  const owners = className
    ? [model.platformAt(annotation).findClass(className)]
    : ownersOf(model, annotation);
  const find = (owner: ClassSymbol): Findable | undefined =>
    naming.names === "field" ? findField(owner, member) : methodNamed(owner, member, parameters, annotation);
  return owners.map((owner) => owner && find(owner)).find(Boolean);
}

function ownersOf(model: Model, annotation: tree.Annotation): ClassSymbol[] {
  const { parent, type } = annotation;
  if (type.name.text !== "EnumSource")
    return enclosingClasses(
      model,
      parent?.kind === "ClassDeclaration" ? (parent.body.members[0] ?? parent) : annotation,
    );
  const literal = valuesOf(annotation, ["value"]).at(0);
  const written =
    literal?.kind === "ClassLiteral"
      ? literal.type
      : closest(annotation, "MethodDeclaration")?.parameters.at(0)?.type;
  const symbol = written && model.symbolOf(written);
  return symbol?.kind === "class" ? [symbol] : [];
}

/** Of several overloads JUnit takes the one that is no test. */
function methodNamed(
  owner: ClassSymbol,
  name: string,
  parameters: string | undefined,
  annotation: tree.Annotation,
): MethodSymbol | undefined {
  const count = parameters?.split(",").filter((each) => each.trim() !== "").length;
  const overloads = findMethods(owner, name).filter(
    ({ parameterTypes, declaration }) =>
      declaration !== annotation.parent && (count === undefined || parameterTypes.length === count),
  );
  const isTest = ({ declaration }: MethodSymbol): boolean =>
    declaration !== undefined &&
    annotationsOf(declaration).some(({ type }) => type.name.text.includes("Test"));
  return overloads.find((method) => !isTest(method)) ?? overloads.at(0);
}
