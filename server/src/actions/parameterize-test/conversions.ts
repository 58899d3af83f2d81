// The edit for each framework.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { block, classNamed, type Code, code, type Content, join, type NewName } from "../../edit/code.ts";
import { extentOf, insideOf } from "../../edit/extent.ts";
import { capitalize, freeLocalName, freeMethodName } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import { isEffectivelyFinal } from "../../model/flow/definite-assignment.ts";
import { variablesIn } from "../../model/flow/variables.ts";
import type { Model } from "../../model/model.ts";
import { unbox } from "../../model/types/conversions.ts";
import { isString, type Type } from "../../model/types/type.ts";
import { siblingUri } from "../../project/uri.ts";
import { annotationsOf, hasModifier, textOf } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import type { LoopingTest, Parts } from "./looping-test.ts";
import {
  caseListOf,
  checkProvider,
  instanceUseIn,
  listed,
  plainProvider,
  providerMethod,
  rowsProvider,
  sourceOf,
} from "./provider.ts";

const PARAMS = "org.junit.jupiter.params";
const PARAMETERIZED = classNamed("org.junit.runners.Parameterized");
const RUN_WITH = code`@${classNamed("org.junit.runner.RunWith")}(${PARAMETERIZED}.class)`;

export interface Conversion {
  readonly title: string;
  /** Throws a Refusal where the framework cannot express the test. */
  check(model: Model, test: LoopingTest, parts: Parts): void;
  edit(change: ChangeBuilder, test: LoopingTest, parts: Parts): void;
}

const parameterizedTest: Conversion = {
  title: "Convert to @ParameterizedTest",
  check(model, test, parts) {
    const platform = model.platformAt(test.loop);
    if (
      platform.findClass("org.junit.jupiter.api.Test") &&
      !platform.findClass(`${PARAMS}.ParameterizedTest`)
    ) {
      refuse("`junit-jupiter-params` is not on the classpath");
    }
    checkProvider(model, test, parts);
    const symbol = model.classOf(test.owner);
    const isInner = symbol.nesting !== "topLevel" && !symbol.modifiers.has("static");
    if (isInner && platform.languageLevel < 16 && !annotationSource(model, test, parts)) {
      refuse("Before Java 16 an inner class cannot have the static method that would give the cases");
    }
  },
  edit(change, test, parts) {
    const { model } = change;
    let source = annotationSource(model, test, parts);
    if (!source) {
      const name = providerName(model, test);
      const provider = plainProvider(model, test, parts) ?? rowsProvider(change, test, parts);
      change.addMember(test.owner.body, providerMethod(model, test, parts, "static", name, provider), {
        after: test.method,
      });
      source = code`@${classNamed(`${PARAMS}.provider.MethodSource`)}("${name}")`;
    }
    change.replace(
      test.annotation,
      code`@${classNamed(`${PARAMS}.ParameterizedTest`)}${separatorAfter(test.annotation)}${source}`,
    );
    addParameters(change, test, parts);
  },
};

const testFactory: Conversion = {
  title: "Convert to @TestFactory",
  check(model, { loop }) {
    const changing = [...variablesIn(model, [loop.body]).reads].find(
      (local) => !isEffectivelyFinal(model, local),
    );
    if (changing) refuse(`\`${changing.name}\` changes, so a dynamic test cannot use it`);
  },
  edit(change, { loop, method, annotation }, { variable, continues }) {
    const tests = change.newName(freeLocalName(change.model, ["tests", "dynamicTests"], loop.body));
    const dynamicTest = classNamed("org.junit.jupiter.api.DynamicTest");
    const list = code`${classNamed("java.util.List")}<${dynamicTest}>`;
    const name = code`"${variable.name} = " + ${shown(variable.name, variable.type)}`;
    change.replace(annotation, code`@${classNamed("org.junit.jupiter.api.TestFactory")}`);
    if (method.resultType) change.replace(method.resultType, list);
    for (const jump of continues) change.replace(jump, "return;");
    change.insertBefore(loop, code`${list} ${tests} = new ${classNamed("java.util.ArrayList")}<>();`);
    change.replace(
      loop.body,
      block(
        code`${tests}.add(${dynamicTest}.dynamicTest(${name}, () -> ${block(statementsOf(loop.body))}));`,
      ),
    );
    change.insertAfter(loop, code`return ${tests};`);
  },
};

const dataProvider: Conversion = {
  title: "Convert to a test with a @DataProvider",
  check: checkProvider,
  edit(change, test, parts) {
    const name = providerName(change.model, test);
    const header = code`@${classNamed("org.testng.annotations.DataProvider")}\npublic static`;
    const provider = providerMethod(
      change.model,
      test,
      parts,
      header,
      name,
      rowsProvider(change, test, parts),
    );
    change.addMember(test.owner.body, provider, { after: test.method });
    const { annotation } = test;
    change.replace(
      annotation,
      code`@${annotation.type}(${join([...annotation.elements, `dataProvider = "${name}"`])})`,
    );
    addParameters(change, test, parts);
  },
};

/** The runner repeats every test of a class, so a test that has company moves to a class of its own. */
const parameterizedRunner: Conversion = {
  title: "Convert to a Parameterized test",
  check(model, test, parts) {
    const { owner, method } = test;
    if (annotationNames(owner).includes("RunWith")) refuse(`\`${owner.name.text}\` already has a runner`);
    if (owner.superclass || hasModifier(owner, "abstract"))
      refuse("The runner would also apply to the tests of related classes");
    checkProvider(model, test, parts);
    if (!hasOtherTests(test)) return;
    const why = `Parameterized would repeat the other tests of \`${owner.name.text}\`, and the test cannot move out:`;
    const used = instanceUseIn(model, [method]);
    if (used) refuse(`${why} it needs \`${textOf(used)}\``);
    const setUp = [owner, ...owner.body.members]
      .flatMap(annotationNames)
      .find((name) => /^(Before|After)|Rule$/.test(name));
    if (setUp) refuse(`${why} it may need @${setUp}`);
  },
  edit(change, test, parts) {
    const { model } = change;
    const { owner, method } = test;
    const pattern = parts.values.map((_, index) => `{${index}}`).join(", ");
    const header = code`@${PARAMETERIZED}.Parameters(name = "{index}: ${pattern}")\npublic static`;
    const provider = providerMethod(
      model,
      test,
      parts,
      header,
      freeMethodName(model, ["cases"], method),
      rowsProvider(change, test, parts),
    );
    const fields = unwrapLoop(change, test, parts).map(
      ({ type, name }, index) =>
        code`@${PARAMETERIZED}.Parameter${index > 0 && `(${index})`}\npublic ${type} ${name};`,
    );
    if (!hasOtherTests(test)) {
      change.prepend(owner, code`${RUN_WITH}\n`);
      for (const member of [provider, ...fields]) change.addMember(owner.body, member, { before: method });
      return;
    }
    const origin = fileOf(owner);
    const name = `${owner.name.text.replace(/Tests?$/, "")}${capitalize(method.name.text.replace(/^test(?=\p{Lu})/u, ""))}Test`;
    const members = join([provider, ...fields, extentOf(method)], "\n\n");
    const content = [...annotationsOf(owner), RUN_WITH, code`public class ${name} ${block(members)}`];
    change.createFile(siblingUri(origin.uri, `${name}.java`), {
      origin,
      packageName: origin.packageName,
      content,
    });
    change.remove(method);
  },
};

export function conversionsFor({ framework, loop }: LoopingTest): Conversion[] {
  if (framework !== "jupiter") return [framework === "testng" ? dataProvider : parameterizedRunner];
  return loop.kind === "EnhancedForStatement" ? [parameterizedTest, testFactory] : [parameterizedTest];
}

export function createsFile(test: LoopingTest): boolean {
  return test.framework === "junit4" && hasOtherTests(test);
}

function hasOtherTests({ owner, method }: LoopingTest): boolean {
  return owner.body.members.some((member) => member !== method && annotationNames(member).includes("Test"));
}

function annotationNames(node: tree.Member): string[] {
  return "modifiers" in node ? annotationsOf(node).map((each) => each.type.name.text) : [];
}

function providerName(model: Model, { method }: LoopingTest): string {
  return freeMethodName(model, [`${method.name.text}Cases`], method);
}

/** `@ValueSource` for constants, `@EnumSource` for `values()`. */
function annotationSource(model: Model, test: LoopingTest, parts: Parts): Code | undefined {
  const source = sourceOf(model, test, parts);
  const called = source?.kind === "MethodInvocation" ? model.symbolOf(source) : undefined;
  if (
    called?.kind === "method" &&
    called.name === "values" &&
    called.owner.classKind === "enum" &&
    called.parameterTypes.length === 0
  ) {
    return code`@${classNamed(`${PARAMS}.provider.EnumSource`)}(${called.owner.thisType}.class)`;
  }
  const cases = caseListOf(model, test, parts);
  if (!cases?.elements.every((element) => model.constantOf(element) !== undefined)) return undefined;
  const type = unbox(cases.elementType) ?? cases.elementType;
  const element = type.kind === "primitive" ? `${type.name}s` : isString(type) && "strings";
  return element
    ? code`@${classNamed(`${PARAMS}.provider.ValueSource`)}(${element} = ${listed(cases)})`
    : undefined;
}

function separatorAfter(annotation: tree.Annotation): string {
  return /^[ \t]*(\r|\n|\/\/)/.test(fileOf(annotation).text.slice(annotation.end, annotation.end + 80))
    ? "\n"
    : " ";
}

function addParameters(change: ChangeBuilder, test: LoopingTest, parts: Parts): void {
  const parameters = unwrapLoop(change, test, parts).map(({ type, name }) => code`${type} ${name}`);
  change.insertElement(test.method, 0, join(parameters));
}

/** Leaves the code for one case in the test, and gives the variables that it now needs. */
function unwrapLoop(
  change: ChangeBuilder,
  { loop }: LoopingTest,
  parts: Parts,
): { type: Type; name: NewName }[] {
  for (const maker of parts.makers) change.remove(maker);
  for (const jump of parts.continues) change.replace(jump, "return;");
  change.replace(loop, statementsOf(loop.body));
  return parts.values.map(({ name: text, type, uses }) => {
    const name = change.newName(text);
    for (const use of uses) change.replace(use, name);
    return { type, name };
  });
}

function statementsOf(body: tree.Statement): Content {
  return body.kind === "Block" ? insideOf(body) : body;
}

/** An array's own text says nothing. */
function shown(name: string, type: Type): Content {
  if (type.kind !== "array") return name;
  return code`${classNamed("java.util.Arrays")}.${type.component.kind === "array" ? "deepToString" : "toString"}(${name})`;
}
