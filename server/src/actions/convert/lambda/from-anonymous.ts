import type { ChangeBuilder } from "../../../edit/change-builder.ts";
import { receiverOf } from "../../../edit/checks/bindings.ts";
import { code, type Content, join, renamed } from "../../../edit/code.ts";
import { firstFreeName, namesForType, wordsIn } from "../../../edit/names.ts";
import { returnStatementsOf } from "../../../model/expressions/results.ts";
import { isAssignedBefore } from "../../../model/flow/definite-assignment.ts";
import { isConstructor, isStaticMember } from "../../../model/flow/members.ts";
import { enclosingMemberOf } from "../../../model/flow/steps.ts";
import { usesOf, variablesIn } from "../../../model/flow/variables.ts";
import type { FunctionType, Model } from "../../../model/model.ts";
import { type FieldSymbol, isStatic, type LocalSymbol } from "../../../model/symbols/symbol.ts";
import { displayType } from "../../../model/types/display.ts";
import { functionTypeOfInterface } from "../../../model/types/function-type.ts";
import { areSameTypes, isSameType } from "../../../model/types/subtyping.ts";
import { asSuper, missingSupertypeOf } from "../../../model/types/supertypes.ts";
import { annotationsOf, hasModifier, lineNumberOf } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { ancestorsOf, closest, fileOf, findAll } from "../../../syntax/walk.ts";
import type { Action } from "../../action.ts";
import { soleExpressionOf } from "./body.ts";
import { replaceFunction, untypedParameters } from "./replacement.ts";
import { type AnonymousClass, anonymousClassAt, headerOf } from "./site.ts";

interface Implementation {
  readonly creation: AnonymousClass;
  readonly method: tree.MethodDeclaration;
  readonly body: tree.Block;
  readonly type: FunctionType;
}

export const anonymousToLambda: Action = {
  id: "anonymous-to-lambda",
  kind: "refactor.rewrite.lambda.fromAnonymous",
  description:
    "Turns an anonymous class that implements a functional interface into a lambda. Clashing variables are " +
    "renamed; parameter types or a cast are written only where they are needed. Code that tells such objects " +
    "apart by identity or by reflection is not looked for.",
  example: {
    before: `
      import java.util.function.Predicate;

      class Filters {
          Predicate<String> blank = new «»Predicate<String>() {
              @Override
              public boolean test(String line) {
                  return line.trim().isEmpty();
              }
          };
      }`,
    after: `
      import java.util.function.Predicate;

      class Filters {
          Predicate<String> blank = line -> line.trim().isEmpty();
      }`,
  },
  offer(context) {
    const { model } = context;
    const creation = anonymousClassAt(context);
    if (!creation || model.platformAt(creation).languageLevel < 8) return undefined;
    const heading = { title: "Convert to lambda", target: headerOf(creation) };
    const found = implementationIn(model, creation);
    if (typeof found !== "object") return found === undefined ? undefined : { ...heading, refusal: found };
    const refusal =
      whyMethodDiffers(model, found) ?? whyNeedsObject(model, found) ?? whyNotInScope(model, found);
    return refusal
      ? { ...heading, refusal }
      : { ...heading, risk: whyIdentityShows(model, found), edit: (change) => convert(change, found) };
  },
};

/** A string says why there is none, where the class looks as if it might be a lambda. */
function implementationIn(model: Model, creation: AnonymousClass): Implementation | string | undefined {
  const { members } = creation.body;
  const symbol = model.classOf(creation.body);
  const supertype = symbol.interfaces.at(0);
  const type = supertype && functionTypeOfInterface(supertype);
  const method = members.find((member) => member.kind === "MethodDeclaration");
  if (!method?.body || (!type && members.length > 1)) return undefined;
  const missing = missingSupertypeOf(symbol.thisType);
  if (missing) return missing.reason;
  if (!type) return `\`${creation.type.name.text}\` is not a functional interface`;
  if (members.length > 1) return `A lambda can have no member but \`${type.method.name}\``;
  if (method.name.text !== type.method.name) return `\`${type.method.name}\` is not implemented`;
  if (type.method.typeParameters.length > 0)
    return `A lambda cannot implement the generic \`${type.method.name}\``;
  return { creation, method, body: method.body, type };
}

function whyMethodDiffers(model: Model, { method, body, type }: Implementation): string | undefined {
  const keyword = (["synchronized", "strictfp"] as const).find((each) => hasModifier(method, each));
  if (keyword) return `A lambda cannot be \`${keyword}\``;
  const annotation = annotationsOf(method).find((each) => each.type.name.text !== "Override");
  if (annotation) return `A lambda cannot keep \`@${annotation.type.name.text}\``;
  const { parameterTypes, returnType } = model.methodOf(method);
  if (!areSameTypes(parameterTypes, type.parameterTypes)) {
    return `The parameters' types are not those of \`${displayType(type.interfaceType)}\``;
  }
  // `Byte get() { return 1; }` gives an `Integer` once the return type is `Object`.
  const isNarrowed = ({ expression }: tree.ReturnStatement): boolean =>
    expression !== undefined &&
    model.constantOf(expression) !== undefined &&
    /^(?:Byte|Short|Character)$/.test(displayType(returnType));
  return !isSameType(returnType, type.returnType) && returnStatementsOf(body).some(isNarrowed)
    ? `The result would no longer be a \`${displayType(returnType)}\``
    : undefined;
}

/** A lambda that captures nothing is the same object each time, which a set or a map holds only once. */
function whyIdentityShows(model: Model, { creation, method }: Implementation): string | undefined {
  const call = creation.parent;
  if (call?.kind !== "MethodInvocation" || !call.target || call.arguments[0] !== creation) return undefined;
  if (!/^(?:add|put|putIfAbsent)$/.test(call.name.text)) return undefined;
  const holder = model.typeOf(call.target);
  const isKey = ["java.util.Set", "java.util.Map"].some((name) => asSuper(holder, name));
  const { reads, declares } = variablesIn(model, [method]);
  return isKey && [...reads].every((local) => declares.has(local))
    ? "A lambda may be the same object each time, and would be stored only once"
    : undefined;
}

function whyNeedsObject(model: Model, { creation, body }: Implementation): string | undefined {
  const own = model.classOf(creation.body);
  const use = findAll(body, "This", "Super", "MethodInvocation").find((node) => {
    if (node.kind !== "MethodInvocation")
      return closest(node, "ClassBody") === creation.body && !node.qualifier;
    const overloads = node.target ? [] : model.lookUpMethods(node.name.text, node);
    return !("kind" in overloads) && overloads.some((method) => receiverOf(model, node, method) === own);
  });
  if (!use) return undefined;
  const what = use.kind === "MethodInvocation" ? `${use.name.text}()` : use.kind.toLowerCase();
  return `\`${what}\` on line ${lineNumberOf(use)} needs the anonymous object, which a lambda does not have`;
}

/** A class body starts afresh; a lambda's body is bound by the rules of the code round it. */
function whyNotInScope(model: Model, found: Implementation): string | undefined {
  const { creation, body } = found;
  for (const node of findAll(body, "LabeledStatement", "ClassDeclaration")) {
    if (closest(node, "ClassBody") !== creation.body) continue;
    const { text } = node.kind === "LabeledStatement" ? node.label : node.name;
    const outer = node.kind === "ClassDeclaration" ? model.lookUpType(text, creation) : undefined;
    const isTaken =
      node.kind === "LabeledStatement"
        ? ancestorsOf(creation).some((each) => each.kind === node.kind && each.label.text === text)
        : outer?.kind === "class" && outer.nesting === "local";
    if (isTaken)
      return `Rename \`${text}\` on line ${lineNumberOf(node)} first: the enclosing code has one too`;
  }
  const member = enclosingMemberOf(creation);
  if (!member || (member.kind === "MethodDeclaration" && !isConstructor(member))) return undefined;
  for (const { node, field } of outerFieldsUsedBy(model, found)) {
    const subject = `\`${field.name}\` on line ${lineNumberOf(node)}`;
    const hasInitializer = field.declaration?.kind !== "VariableDeclarator" || field.declaration.initializer;
    const isOwnKind = isStatic(field) === isStaticMember(member);
    // No qualifier makes these legal in an enum.
    const isEnumStatic = field.owner?.classKind === "enum" && isStatic(field);
    if (
      isEnumStatic &&
      (!isOwnKind || isDeclaredAfter(field, creation)) &&
      model.constantOf(node) === undefined
    )
      return `A lambda in an enum's initialization cannot read the static ${subject}`;
    if (
      isOwnKind &&
      field.modifiers.has("final") &&
      !hasInitializer &&
      !isAssignedBefore(model, field, creation)
    ) {
      return `A lambda cannot read the final field ${subject} before it is assigned`;
    }
  }
  return undefined;
}

function isDeclaredAfter({ declaration }: FieldSymbol, node: tree.Node): boolean {
  return declaration !== undefined && declaration.end > node.start;
}

interface FieldUse {
  readonly node: tree.Name | tree.FieldAccess;
  readonly field: FieldSymbol;
}

/** The fields of the class in which the lambda would stand. */
function outerFieldsUsedBy(model: Model, { creation, body }: Implementation): FieldUse[] {
  const owner = model.enclosingClassOf(creation);
  return findAll(body, "Name", "FieldAccess").flatMap((node) => {
    if (closest(node, "ClassBody") !== creation.body) return [];
    const field = model.symbolOf(node);
    if (field.kind !== "field" || field.owner !== owner) return [];
    const isDirect =
      node.kind === "Name" || node.target.kind === "This" || (isStatic(field) && owner?.classKind === "enum");
    return isDirect ? [{ node, field }] : [];
  });
}

/** An initializer's lambda may not use the simple name of its own field or a later one (JLS 8.3.3). */
function qualifyForwardReferences(change: ChangeBuilder, found: Implementation): void {
  const member = enclosingMemberOf(found.creation);
  if (!member || member.kind === "MethodDeclaration") return;
  for (const { node, field } of outerFieldsUsedBy(change.model, found)) {
    const isLater = isDeclaredAfter(field, found.creation);
    if (node.kind === "Name" && isLater && isStatic(field) === isStaticMember(member)) {
      change.replace(node, code`${isStatic(field) ? field.owner?.name : "this"}.${node}`);
    }
  }
}

/** New names for the variables that a lambda may not declare, since the code round it does. */
function renamingsFor(model: Model, { creation, method }: Implementation): Map<LocalSymbol, string> {
  const outerBody = closest(creation, "ClassBody");
  const isDeclaredOutside = (name: string): boolean => {
    const outer = model.lookUpVariable(name, creation);
    return outer?.kind === "local" && closest(outer.declaration, "ClassBody") === outerBody;
  };
  const taken = wordsIn(method);
  const renamings = new Map<LocalSymbol, string>();
  for (const local of variablesIn(model, [method]).declares) {
    if (closest(local.declaration, "ClassBody") !== creation.body || !isDeclaredOutside(local.name)) continue;
    const name = firstFreeName(
      [local.name, ...namesForType(local.type).filter((each) => !/^(?:value|text|flag)$/.test(each))],
      (each) => taken.has(each) || isDeclaredOutside(each),
    );
    taken.add(name);
    renamings.set(local, name);
  }
  return renamings;
}

function convert(change: ChangeBuilder, found: Implementation): void {
  const { model } = change;
  const { creation, method, body, type } = found;
  const renamings = renamingsFor(model, found);
  const names = method.parameters.map((parameter) =>
    renamed(parameter.name, renamings.get(model.variableOf(parameter) as LocalSymbol) ?? parameter.name.text),
  );
  const typed = code`(${join(method.parameters)})`;
  const isAnnotated = method.parameters.some((parameter) => annotationsOf(parameter).length > 0);
  const plainest = isAnnotated ? typed : untypedParameters(names, creation);
  const expression = fileOf(body).commentsIn(body).length === 0 ? soleExpressionOf(body) : undefined;
  const lambda = (parameters: Content, lambdaBody: Content): Content => code`${parameters} -> ${lambdaBody}`;
  replaceFunction(change, {
    original: creation,
    type,
    spellings: [
      lambda(plainest, expression ?? body),
      names.length > 0 && lambda(typed, expression ?? body),
      expression && type.returnType.kind === "void" && lambda(plainest, body),
    ],
    prepare(attempt) {
      attempt.rebind(model.methodOf(method));
      qualifyForwardReferences(attempt, found);
      for (const [local, name] of renamings) {
        for (const node of [local.declaration.name, ...usesOf(model, local).map((use) => use.node)])
          attempt.rename(node, name);
      }
    },
  });
}
