// The method that gives a parameterized test its cases.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import {
  block,
  classNamed,
  type Code,
  code,
  type Content,
  copy,
  join,
  spanOf,
  type Substitution,
} from "../../edit/code.ts";
import { extentOf } from "../../edit/extent.ts";
import { freeLocalName } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import { checkedExceptionsOf } from "../../model/flow/exceptions.ts";
import { usesOf } from "../../model/flow/variables.ts";
import type { Model } from "../../model/model.ts";
import { elementTypeOf } from "../../model/symbols/local-variable.ts";
import { isStatic } from "../../model/symbols/symbol.ts";
import { box } from "../../model/types/conversions.ts";
import { denotableType } from "../../model/types/denotable.ts";
import { isSameType, isSubtype } from "../../model/types/subtyping.ts";
import { isObject, type Type } from "../../model/types/type.ts";
import { annotationsOf, lineNumberOf, textOf } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf, findAll } from "../../syntax/walk.ts";
import { headerOf, type LoopingTest, type Parts } from "./looping-test.ts";

/** Cases that are written out: `{"a", "b"}` or `List.of("a", "b")`. */
export interface CaseList {
  readonly elements: readonly tree.Expression[];
  readonly elementType: Type;
}

export interface Provider {
  readonly resultType: Content;
  readonly statements: Content;
}

/** Refuses where the cases cannot be made ahead of the test, by a static method. */
export function checkProvider(model: Model, test: LoopingTest, parts: Parts): void {
  const nodes = [...parts.makers, ...headerOf(test.loop)];
  const instance = instanceUseIn(model, nodes);
  if (instance) refuse(`The cases need \`${textOf(instance)}\`, which belongs to a test instance`);
  const setUps = test.owner.body.members.filter(
    (member) =>
      member.kind === "MethodDeclaration" &&
      annotationsOf(member).some((each) => each.type.name.text.startsWith("Before")),
  );
  const prepared = new Set(
    setUps.flatMap((member) => findAll(member, "Name")).map((name) => model.symbolOf(name)),
  );
  const names = nodes.flatMap((node) => findAll(node, "Name"));
  const field = names.find(
    (name) =>
      model.symbolOf(name).kind === "field" &&
      prepared.has(model.symbolOf(name)) &&
      model.constantOf(name) === undefined,
  );
  if (field)
    refuse(`The cases need \`${field.text}\`, which a set-up method may fill only after they are made`);

  const elements = parts.values.flatMap((value) => value.uses);
  for (const declarator of parts.makers.flatMap((maker) => findAll(maker, "VariableDeclarator"))) {
    const local = model.variableOf(declarator);
    const uses = local.kind === "local" ? usesOf(model, local) : [];
    const use = uses.find(
      ({ node }) => contains(test.loop.body, node) && !elements.some((each) => contains(each, node)),
    );
    if (use) refuse(`\`${local.name}\` makes the cases, and line ${lineNumberOf(use.node)} needs it too`);
  }
}

export function instanceUseIn(model: Model, nodes: readonly tree.Node[]): tree.Node | undefined {
  return nodes
    .flatMap((node) => findAll(node, "Name", "MethodInvocation", "This", "Super"))
    .find((node) => {
      if (node.kind === "This" || node.kind === "Super") return true;
      const symbol = node.kind === "MethodInvocation" && node.target ? undefined : model.symbolOf(node);
      return (symbol?.kind === "field" || symbol?.kind === "method") && !isStatic(symbol);
    });
}

/** What the loop goes over: its own expression, or the initializer of the one local that holds it. */
export function sourceOf(
  model: Model,
  { loop }: LoopingTest,
  { makers }: Parts,
): tree.Expression | undefined {
  if (loop.kind !== "EnhancedForStatement" || makers.length > 1) return undefined;
  const [maker] = makers;
  if (!maker) return loop.iterable;
  if (maker.kind !== "LocalVariableDeclaration" || maker.declarators.length > 1) return undefined;
  const [declarator] = maker.declarators;
  return model.symbolOf(loop.iterable) === model.variableOf(declarator) ? declarator.initializer : undefined;
}

/** Only where each element has the type of the whole, since it will lose its target type. */
export function caseListOf(model: Model, test: LoopingTest, parts: Parts): CaseList | undefined {
  const source = sourceOf(model, test, parts);
  const elements = source && elementsOf(model, source)?.filter((each) => each.kind !== "Annotation");
  if (!elements?.length || test.loop.kind !== "EnhancedForStatement") return undefined;
  const elementType = elementTypeOf(model.typeOf(test.loop.iterable));
  const platform = model.platformAt(test.loop);
  const isExact = (element: tree.Expression): boolean => {
    if (element.kind === "ArrayInitializer") return true;
    const type = model.standaloneTypeOf(element);
    const isFunction = element.kind === "Lambda" || element.kind === "MethodReference";
    return (
      !isFunction &&
      (isSameType(type, elementType) ||
        (elementType.kind !== "primitive" && isSubtype(boxed(type), elementType)))
    );
  };
  const boxed = (type: Type): Type => (type.kind === "primitive" ? box(type, platform) : type);
  return elements.every(isExact) ? { elements, elementType } : undefined;
}

function elementsOf(
  model: Model,
  source: tree.Expression,
): readonly (tree.Expression | tree.Annotation)[] | undefined {
  if (source.kind === "ArrayInitializer") return source.elements;
  if (source.kind === "ArrayCreation") return source.initializer?.elements;
  const call = source.kind === "MethodInvocation" ? model.resolveCall(source) : undefined;
  if (source.kind !== "MethodInvocation" || call?.kind !== "call") return undefined;
  const isList = ["java.util.List.of", "java.util.Arrays.asList"].includes(
    `${call.method.owner.binaryName}.${call.method.name}`,
  );
  return isList && call.isVariableArity === call.method.isVarargs ? source.arguments : undefined;
}

/** The elements with the line breaks and comments between them. */
export function listed({ elements }: CaseList, wrap?: (element: tree.Expression) => Content): Code {
  const substitutions = wrap ? elements.map((element): Substitution => [element, wrap(element)]) : [];
  const [first, last] = [elements[0], elements[elements.length - 1]];
  const list = first.parent;
  const brackets = list?.kind === "MethodInvocation" ? list.parentheses : (list ?? first);
  const file = fileOf(first);
  const comments = file.commentsIn(brackets);
  const start = Math.min(first.start, comments[0]?.start ?? Infinity);
  const end = Math.max(last.end, comments.at(-1)?.end ?? 0);
  const text = copy({ file, start, end }, substitutions);
  const isOnOwnLines = file.lineOf(first.start) > file.lineOf(brackets.start) || end > last.end;
  return isOnOwnLines ? code`{\n${text}\n}` : code`{${text}}`;
}

/** In the place of the local that held the cases, between its comments. */
function returning({ makers: [maker] }: Parts, value: Content): Code {
  const statement = code`return ${value};`;
  return maker ? copy(extentOf(maker), [[maker, statement]]) : statement;
}

/** Jupiter takes any array or Iterable as it is, unless an element may be an array, which it would spread. */
export function plainProvider(model: Model, test: LoopingTest, parts: Parts): Provider | undefined {
  const { loop } = test;
  if (loop.kind !== "EnhancedForStatement") return undefined;
  const type = denotableType(model, model.typeOf(loop.iterable), loop);
  const element = elementTypeOf(type);
  if (isObject(element) || element.kind === "array") return undefined;
  const source = sourceOf(model, test, parts);
  if (!source)
    return { resultType: type, statements: [...parts.makers.map(extentOf), code`return ${loop.iterable};`] };
  return {
    resultType: type,
    statements: returning(parts, code`${source.kind === "ArrayInitializer" && code`new ${type} `}${source}`),
  };
}

/** One `Object[]` for each case, which every framework understands. */
export function rowsProvider(change: ChangeBuilder, test: LoopingTest, parts: Parts): Provider {
  const { model } = change;
  const { loop, framework } = test;
  const cases = caseListOf(model, test, parts);
  if (cases) {
    const row = (element: tree.Expression): Code =>
      code`{${element.kind === "ArrayInitializer" && code`new ${cases.elementType} `}${element}}`;
    return {
      resultType: "Object[][]",
      statements: returning(parts, code`new Object[][] ${listed(cases, row)}`),
    };
  }
  const rows = freeLocalName(model, ["rows", "cases"], loop.body);
  const values = parts.values.map((value) => value.element ?? parts.variable.name);
  const isTestNg = framework === "testng";
  return {
    resultType: code`${classNamed(isTestNg ? "java.util.Iterator" : "java.util.List")}<Object[]>`,
    statements: [
      ...parts.makers.map(extentOf),
      code`${classNamed("java.util.List")}<Object[]> ${rows} = new ${classNamed("java.util.ArrayList")}<>();`,
      code`${{ ...spanOf(loop), end: loop.parentheses.end }} ${block(code`${rows}.add(new Object[] {${join(values)}});`)}`,
      `return ${rows}${isTestNg ? ".iterator()" : ""};`,
    ],
  };
}

export function providerMethod(
  model: Model,
  test: LoopingTest,
  parts: Parts,
  header: Content,
  name: string,
  provider: Provider,
): Code {
  const thrown = checkedExceptionsOf(model, [...parts.makers, ...headerOf(test.loop)]);
  const clause = thrown.length > 0 && code` throws ${join(thrown)}`;
  return code`${header} ${provider.resultType} ${name}()${clause} ${block(provider.statements)}`;
}
