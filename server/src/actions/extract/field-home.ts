// The class that gets a field for a value of one of its members, and how that field is declared and named.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content } from "../../edit/code.ts";
import { freeFieldName } from "../../edit/names.ts";
import { suppressionFor } from "../../edit/suppressions.ts";
import { namesForValue } from "../../edit/value-names.ts";
import { quoteWithLine } from "../../model/effects/obstacle.ts";
import { callLeadingInto } from "../../model/effects/reachable-calls.ts";
import {
  bodyAround,
  classOfBody,
  constructorInvocationOf,
  isConstructor,
  isStaticMember,
} from "../../model/flow/members.ts";
import { type CodeMember, enclosingMemberOf } from "../../model/flow/steps.ts";
import type { Model } from "../../model/model.ts";
import { type ClassSymbol, isInterface } from "../../model/symbols/symbol.ts";
import { isDenotable } from "../../model/types/denotable.ts";
import { displayType } from "../../model/types/display.ts";
import { isSubclass } from "../../model/types/supertypes.ts";
import type { Type } from "../../model/types/type.ts";
import { annotationsOf, lineNumberOf, withParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf, closest, findAll } from "../../syntax/walk.ts";
import type { ActionContext } from "../action.ts";

export interface FieldHome {
  readonly owner: ClassSymbol;
  /** The member whose code gives the field its value. */
  readonly member: CodeMember;
  readonly isStatic: boolean;
  readonly type: Type;
  /** Why one more field may change what the class does. */
  readonly risk: string | undefined;
}

/** A string says why the code at the node cannot have a field of that type. */
export function homeOfField(model: Model, node: tree.Node, type: Type): FieldHome | string {
  const member = enclosingMemberOf(node);
  if (!member) return "There is no class here to hold a field";
  const owner = classOfBody(model, bodyAround(member));
  const isStatic = isStaticMember(member);
  if (isInterface(owner)) return `The interface \`${owner.name}\` can have constants only`;
  if (member.kind === "EnumConstant")
    return `${quoteWithLine(member.name)} is created before any field has its value`;
  if (owner.classKind === "record" && !isStatic)
    return `The record \`${owner.name}\` can have no instance field`;
  const invocation = member.kind === "MethodDeclaration" ? constructorInvocationOf(member) : undefined;
  if (invocation && node.start < invocation.end) {
    return `No field can be read before \`${invocation.keyword}(...)\` on line ${lineNumberOf(invocation)} has run`;
  }
  if (type.kind === "unknown") return type.reason;
  if (!isDenotable(model, type, member)) return `A field cannot name the type \`${displayType(type)}\``;
  return { owner, member, isStatic, type, risk: isStatic ? undefined : riskOfLombok(owner) };
}

export function whyNoResource(statement: tree.TryStatement): string {
  return `The \`try\` on line ${lineNumberOf(statement)} needs a final variable`;
}

const USES_ALL_FIELDS = /^(?:Data|Value|ToString|EqualsAndHashCode|AllArgsConstructor|Builder|SuperBuilder)$/;

function riskOfLombok({ declaration, methods, constructors, name }: ClassSymbol): string | undefined {
  if (declaration?.kind !== "ClassDeclaration") return undefined;
  const annotation = annotationsOf(declaration).find(({ type }) => USES_ALL_FIELDS.test(type.name.text));
  const isLombok =
    annotation && [...methods, ...constructors].some(({ origin }) => origin?.kind === "lombok");
  return isLombok
    ? `${quoteWithLine(annotation)} would add the field to what it generates for \`${name}\``
    : undefined;
}

/** A local belongs to one run of its code; a field is overwritten by another run that starts during `between`. */
export function riskOfOverwriting(
  model: Model,
  node: tree.Node,
  between: readonly tree.Node[],
): string | undefined {
  const code = closest(node.parent, "Lambda", "MethodDeclaration", "Initializer", "FieldDeclaration");
  const call = code && callLeadingInto(model, between, code);
  if (call) return `${quoteWithLine(call)} may run this code again and overwrite the field before it is used`;
  const concurrent = ancestorsOf(node).flatMap((each) =>
    each.kind === "Lambda" ? (concurrentUseOf(each) ?? []) : [],
  );
  return concurrent.length > 0
    ? `${quoteWithLine(concurrent[0])} may run this code on several threads, which would share the field`
    : undefined;
}

const CONCURRENT =
  /^(?:parallel\w*|submit|execute|invokeAll|schedule\w*|\w+Async|Thread|startVirtualThread)$/;

/** The name of a call that the lambda is given to, or of one before it in the chain. */
function concurrentUseOf({ parent }: tree.Lambda): tree.Identifier | undefined {
  if (parent?.kind === "ClassInstanceCreation")
    return CONCURRENT.test(parent.type.name.text) ? parent.type.name : undefined;
  for (let call: tree.Node | undefined = parent; call?.kind === "MethodInvocation"; call = call.target) {
    if (CONCURRENT.test(call.name.text)) return call.name;
  }
  return undefined;
}

/** Whether a field that the statement assigns can be `final`: it runs exactly once in the only constructor. */
export function isAssignedOnce({ member }: FieldHome, statement: tree.Node): boolean {
  if (member.kind !== "MethodDeclaration" || !isConstructor(member) || statement.parent !== member.body)
    return false;
  const returnsEarly = findAll(member, "ReturnStatement").some((each) => each.start < statement.start);
  return !returnsEarly && bodyAround(member).members.filter(isConstructor).length === 1;
}

/** Not that of the variable which the value initializes. A fixed static field is spelled as a constant. */
export function nameForField(
  { model, style }: ActionContext,
  { owner, isStatic, member }: FieldHome,
  value: tree.Expression,
  isFixed = false,
): string {
  const { parent } = withParentheses(value);
  const holder = parent?.kind === "VariableDeclarator" ? parent.name.text : undefined;
  const candidates = [...namesForValue(model, value).filter((name) => name !== holder), "value"];
  return freeFieldName(model, candidates, owner, member, {
    style,
    isStatic,
    isConstant: isStatic && isFixed,
  });
}

/** The field as the file would write a use of it. A hidden one gets its qualifier from the checks. */
export function useOfField({ style }: ActionContext, { isStatic }: FieldHome, name: Content): Content {
  return style.qualifyFields && !isStatic ? code`this.${name}` : name;
}

export interface NewField {
  readonly name: Content;
  readonly isFinal: boolean;
  readonly initializer?: tree.Expression;
}

export function declareField(
  change: ChangeBuilder,
  home: FieldHome,
  { name, isFinal, initializer }: NewField,
): void {
  const { owner, member, isStatic, type } = home;
  // What was a passing value has no place in the serialized form.
  const isTransient =
    !isStatic && !initializer && owner.classKind === "class" && isSubclass(owner, "java.io.Serializable");
  const modifiers = ["private", isStatic && "static", isFinal && "final", isTransient && "transient"];
  const declaration = code`${modifiers.filter(Boolean).join(" ")} ${type} ${name}${initializer && code` = ${initializer}`};`;
  // An initializer may read only the fields above it.
  const place =
    member.kind === "FieldDeclaration" || member.kind === "Initializer" ? { before: member } : undefined;
  const body = bodyAround(member);
  change.addMember(
    body,
    [initializer && suppressionFor(change.model, [initializer], body), declaration],
    place,
  );
}

/** An array initializer stands alone only in a declaration. */
export function assignedValue(value: tree.Expression, type: Type): Content {
  return value.kind === "ArrayInitializer" ? code`new ${type} ${value}` : value;
}
