// What javac would reject in the affected code. Where a fact is unknown, nothing is reported.
import { flowProblemsIn, flowProblemsOfValues } from "../../model/flow/problems.ts";
import type { Model } from "../../model/model.ts";
import { isAccessible } from "../../model/symbols/members.ts";
import { type ClassSymbol, isStatic, type JavaSymbol } from "../../model/symbols/symbol.ts";
import { isAssignable } from "../../model/types/conversions.ts";
import { displayType } from "../../model/types/display.ts";
import { missingSupertypeOf } from "../../model/types/supertypes.ts";
import { type Type, unknownIn } from "../../model/types/type.ts";
import { topOfChain } from "../../syntax/chains.ts";
import {
  hasModifier,
  isExpression,
  isInvocation,
  safeVarargsOf,
  skipParentheses,
} from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf, closest, findAll } from "../../syntax/walk.ts";
import { listHolding } from "../lists.ts";
import type { Affected } from "./affected.ts";
import { enclosingClasses, receiverOf } from "./bindings.ts";
import { signatureOf } from "./comparison.ts";
import { unfitOperands } from "./operands.ts";
import { denotedBy, isUnqualified, qualifierOf, type Reference, spellingOf } from "./references.ts";
import { impossibleTests } from "./type-tests.ts";

export interface Problem {
  readonly node: tree.Node;
  /** Without a line number, so that the problems before and after a change can be compared. */
  readonly message: string;
}

export function problemsIn(model: Model, affected: Affected): Problem[] {
  const { regions, parts, references } = affected;
  const bodies = new Set(
    regions.flatMap((region) => [closest(region, "ClassBody"), ...findAll(region, "ClassBody")]),
  );
  return [
    ...[...bodies].flatMap((body) => (body ? duplicateMembers(model, body) : [])),
    ...regions.flatMap((region) => redeclaredLocals(model, region)),
    ...regions.flatMap((region) => redeclaredClasses(model, region)),
    ...regions.flatMap(redeclaredLabels),
    ...references.flatMap((reference) => problemOf(reference, faultOfReference(model, reference))),
    ...parts.flatMap((part) => misplacedThis(model, part)),
    ...parts.flatMap((part) => typeMismatches(model, part)),
    ...parts.flatMap((part) => impossibleTests(model, part)),
    ...parts.flatMap((part) => unfitOperands(model, part)),
    ...regions.flatMap(misplacedSafeVarargs),
    ...regions.filter(hasFlow).flatMap((region) => flowProblems(model, region, affected)),
  ];
}

function flowProblems(model: Model, member: tree.Member, affected: Affected): Problem[] {
  const parts = affected.parts.filter((part) => contains(member, part));
  const values = affected.changedValuesIn?.(member);
  const areAll = values && parts.every((part) => values.some((value) => contains(part, value)));
  return areAll ? flowProblemsOfValues(model, values) : flowProblemsIn(model, member, parts);
}

function hasFlow(node: tree.Node): node is tree.MethodDeclaration | tree.FieldDeclaration | tree.Initializer {
  return node.kind === "MethodDeclaration" || node.kind === "FieldDeclaration" || node.kind === "Initializer";
}

function problemOf(node: tree.Node, message: string | undefined): Problem[] {
  return message === undefined ? [] : [{ node, message }];
}

function misplacedSafeVarargs(region: tree.Node): Problem[] {
  if (region.kind !== "MethodDeclaration" || !safeVarargsOf(region)) return [];
  const isFixed = (["static", "final", "private"] as const).some((each) => hasModifier(region, each));
  const isAllowed = (isFixed || !region.resultType) && region.parameters.at(-1)?.isVarargs;
  return problemOf(region.name, isAllowed ? undefined : "`@SafeVarargs` would no longer be allowed");
}

function duplicateMembers(model: Model, body: tree.ClassBody): Problem[] {
  const seen = new Set<string>();
  const components = body.parent?.kind === "ClassDeclaration" ? body.parent.components : [];
  const overloads = new Map<string, number>();
  for (const { name } of body.members.filter((member) => member.kind === "MethodDeclaration")) {
    overloads.set(name.text, (overloads.get(name.text) ?? 0) + 1);
  }
  const members = body.members.flatMap<tree.Member | tree.VariableDeclarator>((member) =>
    member.kind === "FieldDeclaration" ? member.declarators : [member],
  );
  return [...components, ...body.constants, ...members].flatMap((member) => {
    if (!("name" in member)) return [];
    const name = member.name.text;
    let key = `${member.kind === "ClassDeclaration" ? "class" : "field"} ${name}`;
    if (member.kind === "MethodDeclaration") {
      const isOverloaded = overloads.get(name) !== 1;
      key = `${name}(${isOverloaded ? signatureOf(model.methodOf(member)) : ""})`;
    }
    const isEnclosingName =
      member.kind === "ClassDeclaration" &&
      enclosingClasses(model, member).some((each) => each.name === name);
    const isDuplicate = seen.has(key) || isEnclosingName;
    seen.add(key);
    return problemOf(member.name, isDuplicate ? `\`${name}\` would be declared twice` : undefined);
  });
}

function redeclaredLocals(model: Model, region: tree.Node): Problem[] {
  return findAll(region, "VariableDeclarator", "Parameter", "TypePattern").flatMap((declaration) => {
    const { parent, name } = declaration;
    if (!parent || parent.kind === "FieldDeclaration" || name.text === "_") return [];
    const isTwin = (other: tree.Node): boolean =>
      other.start < declaration.start && other.kind === declaration.kind && other.name.text === name.text;
    const outer = model.lookUpVariable(name.text, declaration.kind === "TypePattern" ? declaration : parent);
    const hidesLocal =
      outer?.kind === "local" &&
      outer.declaration !== declaration &&
      closest(outer.declaration, "ClassBody") === closest(declaration, "ClassBody");
    const isClash = hidesLocal || listHolding(declaration)?.some(isTwin);
    return problemOf(name, isClash ? `A variable named \`${name.text}\` would be declared twice` : undefined);
  });
}

function redeclaredClasses(model: Model, region: tree.Node): Problem[] {
  return findAll(region, "ClassDeclaration").flatMap((declaration) => {
    const { parent, name } = declaration;
    if (parent?.kind !== "Block" && parent?.kind !== "SwitchCase") return [];
    const outer = model.lookUpType(name.text, parent);
    const rivals = [...parent.statements, outer?.kind === "class" ? outer.declaration : undefined];
    const isClash = rivals.some(
      (each) =>
        each?.kind === "ClassDeclaration" &&
        each.name.text === name.text &&
        each.start < declaration.start &&
        each.parent?.kind !== "ClassBody" &&
        closest(each, "ClassBody") === closest(declaration, "ClassBody"),
    );
    return problemOf(name, isClash ? `A class named \`${name.text}\` would be declared twice` : undefined);
  });
}

/** A label's scope takes in the lambdas within its statement, but not the classes. */
function redeclaredLabels(region: tree.Node): Problem[] {
  return findAll(region, "LabeledStatement").flatMap((statement) => {
    const { label } = statement;
    const isClash = ancestorsOf(statement).some(
      (each) =>
        each !== statement &&
        each.kind === "LabeledStatement" &&
        each.label.text === label.text &&
        closest(each, "ClassBody") === closest(statement, "ClassBody"),
    );
    return problemOf(label, isClash ? `The label \`${label.text}\` would be declared twice` : undefined);
  });
}

function faultOfReference(model: Model, reference: Reference): string | undefined {
  const symbol = denotedBy(model, reference);
  const spelling = `\`${spellingOf(reference)}\``;
  if (symbol.kind === "unknown")
    return isKnowable(model, reference) ? `${spelling} could not be resolved` : undefined;
  if (symbol.kind === "class" || symbol.kind === "field" || symbol.kind === "method") {
    if (!isAccessible(model, symbol, reference, qualifyingType(model, reference))) {
      return `${spelling} would not be accessible`;
    }
  }
  return needsMissingInstance(model, reference, symbol)
    ? `${spelling} cannot be used in a static context`
    : undefined;
}

/** Whether all that the reference depends on is known, so that a failure to resolve it is an error. */
function isKnowable(model: Model, reference: Reference): boolean {
  const isWhole = (type: Type): boolean => !unknownIn(type) && !missingSupertypeOf(type);
  if (!isWhole(model.platformAt(reference).object) || reference.kind === "MethodReference") return false;
  if (isInvocation(reference)) {
    const isFunction = (each: tree.Expression): boolean =>
      each.kind === "Lambda" || each.kind === "MethodReference";
    if (reference.arguments.some((each) => isFunction(each) || !isWhole(model.standaloneTypeOf(each))))
      return false;
  }
  if (reference.kind === "ClassInstanceCreation") return isWhole(model.resolveType(reference.type));
  const qualifier = qualifierOf(reference);
  if (qualifier) return isExpression(qualifier) && isWhole(model.typeOf(qualifier));
  const name = spellingOf(reference);
  const imports = closest(reference, "CompilationUnit")?.imports ?? [];
  if (imports.some((each) => each.name.parts.at(-1)?.text === name)) return false;
  const isQualifier = reference.parent?.kind === "FieldAccess" || reference.parent?.kind === "ClassType";
  return !isQualifier && enclosingClasses(model, reference).every((each) => isWhole(each.thisType));
}

function qualifyingType(model: Model, reference: Reference): Type | undefined {
  if (reference.kind === "ClassInstanceCreation")
    return reference.body ? undefined : model.resolveType(reference.type);
  const qualifier = qualifierOf(reference);
  if (!qualifier || !isExpression(qualifier) || qualifier.kind === "Super") return undefined;
  const type = model.typeOf(qualifier);
  return type.kind === "unknown" ? undefined : type;
}

function needsMissingInstance(model: Model, reference: Reference, symbol: JavaSymbol): boolean {
  if (symbol.kind === "typeVariable")
    return isStaticBetween(model, reference, symbol.declaration?.parent, true);
  if (symbol.kind === "local")
    return isStaticBetween(model, reference, closest(symbol.declaration, "MethodDeclaration"), true);
  if (symbol.kind === "method" && symbol.isConstructor) {
    const { owner } = symbol;
    if (
      reference.kind !== "ClassInstanceCreation" ||
      reference.outer ||
      owner.nesting !== "member" ||
      isStatic(owner)
    )
      return false;
    const outer = enclosingClasses(model, reference).find((each) => each === owner.enclosingClass);
    return outer !== undefined && lacksInstance(model, reference, outer);
  }
  if (!isUnqualified(reference)) {
    const qualifier = qualifierOf(reference);
    if (
      reference.kind === "MethodReference" ||
      (qualifier?.kind !== "Name" && qualifier?.kind !== "FieldAccess")
    )
      return false;
    return (
      (symbol.kind === "field" || symbol.kind === "method") &&
      !isStatic(symbol) &&
      model.symbolOf(qualifier).kind === "class"
    );
  }
  const receiver = receiverOf(model, reference, symbol);
  return receiver !== undefined && lacksInstance(model, reference, receiver);
}

function misplacedThis(model: Model, region: tree.Node): Problem[] {
  return findAll(region, "This", "Super").flatMap((node) => {
    const classes = enclosingClasses(model, node);
    const named = classes.find((each) => each.name === node.qualifier?.name.text);
    const meant = node.kind === "This" && node.qualifier ? named : (named ?? classes.at(0));
    const isMissing = !meant || lacksInstance(model, node, meant);
    return problemOf(node, isMissing ? `\`${node.kind.toLowerCase()}\` cannot be used there` : undefined);
  });
}

function lacksInstance(model: Model, node: tree.Node, of: ClassSymbol): boolean {
  return isStaticBetween(model, node, of.declaration, false);
}

/** Whether a static declaration stands between a node and one of its ancestors (JLS 8.1.3). */
function isStaticBetween(
  model: Model,
  node: tree.Node,
  ancestor: tree.Node | undefined,
  allowsEarly: boolean,
): boolean {
  let isStaticSoFar = false;
  for (let each = node.parent; each; each = topOfChain(each).parent) {
    if (each === ancestor) return isStaticSoFar;
    if (each.kind === "ClassDeclaration")
      isStaticSoFar ||= isStatic(model.classOf(each)) && node.start > each.body.start;
    else if (each.kind === "MethodDeclaration") isStaticSoFar ||= hasModifier(each, "static");
    else if (each.kind === "FieldDeclaration")
      isStaticSoFar ||= model.variableOf(each.declarators[0]).modifiers.has("static");
    else if (each.kind === "Initializer") isStaticSoFar ||= each.isStatic;
    else if (each.kind === "EnumConstant") isStaticSoFar = true;
    else if (each.kind === "ConstructorInvocation" && !allowsEarly) {
      const body = closest(each, "ClassBody");
      isStaticSoFar ||= body === ancestor || body?.parent === ancestor;
    }
  }
  return false;
}

function typeMismatches(model: Model, region: tree.Node): Problem[] {
  return findAll(region, "VariableDeclarator", "Assignment", "ReturnStatement").flatMap((node) => {
    if (node.kind === "Assignment" && node.operator !== "=") return [];
    const written =
      node.kind === "VariableDeclarator"
        ? node.initializer
        : node.kind === "Assignment"
          ? node.right
          : node.expression;
    const value = written && skipParentheses(written);
    const target = written && model.targetTypeOf(written);
    if (
      !value ||
      !target ||
      unknownIn(target) ||
      /^(?:Lambda|MethodReference|ArrayInitializer)$/.test(value.kind)
    )
      return [];
    const type = model.typeOf(value);
    if (unknownIn(type) || missingSupertypeOf(type)) return [];
    const fits = isAssignable(type, target, model.platformAt(node), model.constantOf(value));
    return problemOf(
      value,
      fits ? undefined : `\`${displayType(type)}\` cannot be converted to \`${displayType(target)}\``,
    );
  });
}
