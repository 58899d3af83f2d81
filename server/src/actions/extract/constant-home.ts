// The class that gets a new constant, and its place among the static initializers (JLS 8.3.3, 12.4.2).
import type { MemberPlace } from "../../edit/members.ts";
import { effectsOf } from "../../model/effects/effects-of.ts";
import { quoteWithLine } from "../../model/effects/obstacle.ts";
import { callLeadingInto } from "../../model/effects/reachable-calls.ts";
import { isSeenFrom } from "../../model/effects/seen-code.ts";
import { bodyAround, bodyOfClass, classOfBody, initializersOf } from "../../model/flow/members.ts";
import type { CodeMember } from "../../model/flow/steps.ts";
import type { Model } from "../../model/model.ts";
import { isStatic } from "../../model/symbols/symbol.ts";
import { allSuperclasses } from "../../model/types/supertypes.ts";
import { lineNumberOf } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, findAll } from "../../syntax/walk.ts";

/** The innermost member class that may have the constant; for an annotation on a top-level class, that class. */
export function homeOfConstant(model: Model, value: tree.Expression): tree.ClassBody | undefined {
  const isAllowedAnywhere =
    model.constantOf(value) !== undefined || model.platformAt(value).languageLevel >= 16;
  const used = findAll(value, "Name").map((name) => model.symbolOf(name));
  for (let body = closest(value, "ClassBody"); body; body = closest(body.parent, "ClassBody")) {
    const owner = classOfBody(model, body);
    const isUsed = used.some((symbol) => symbol.kind === "field" && symbol.owner === owner);
    const isLocal = owner.nesting === "local" || owner.nesting === "anonymous";
    if (owner.nesting === "topLevel") return body;
    if (isLocal ? isUsed && isAllowedAnywhere : isStatic(owner) || isAllowedAnywhere) return body;
  }
  return closest(value, "ClassDeclaration")?.body;
}

/** The static initializer, field or enum constant of the class that holds the node. */
export function staticInitializerAround(body: tree.ClassBody, node: tree.Node): CodeMember | undefined {
  return initializersOf(body, "static").find((member) => contains(member, node));
}

/**
 * After the fields that the value needs and before whatever may use it; otherwise at the end of the constants
 * that open the class. A string says why there is no such place.
 */
export function placeOfConstant(
  model: Model,
  body: tree.ClassBody,
  occurrences: readonly tree.Expression[],
): MemberPlace | undefined | string {
  const [value] = occurrences;
  const isConstant = model.constantOf(value) !== undefined;
  const initializers = initializersOf(body, "static");
  const holdsUse = (member: tree.Node): boolean => occurrences.some((each) => contains(member, each));
  // A constant variable has its value from the start: only a simple name must not come before it.
  const firstUser = initializers.find((member) =>
    isConstant
      ? member.kind !== "EnumConstant" && holdsUse(member)
      : holdsUse(member) || mayRunAny(model, member, occurrences),
  );
  if (firstUser?.kind === "EnumConstant") {
    return `${quoteWithLine(firstUser.name)} is created before any other static field has its value`;
  }
  const inherited = isConstant
    ? undefined
    : inheritedInitializersOf(model, body).find((each) => mayRunAny(model, each, occurrences));
  if (inherited) {
    const { name } = classOfBody(model, bodyAround(inherited));
    return `The initialization of \`${name}\` comes first, and may run this code before the constant has its value`;
  }
  const needed = lastInitializerNeeded(model, body, isConstant ? occurrences : [value], isConstant);
  if (needed && firstUser && needed.start >= firstUser.start) {
    return `The constant would be needed on line ${lineNumberOf(firstUser)}, before line ${lineNumberOf(needed)} has run`;
  }
  if (firstUser && holdsUse(firstUser) && !isConstant) return { before: firstUser };
  const customary = lastLeadingConstant(model, body);
  const after = needed && (!customary || needed.start > customary.start) ? needed : customary;
  if (firstUser && after && after.start >= firstUser.start) return { before: firstUser };
  if (after) return { after };
  return body.members.length > 0 ? { before: body.members[0] } : undefined;
}

function inheritedInitializersOf(model: Model, body: tree.ClassBody): CodeMember[] {
  return allSuperclasses(classOfBody(model, body))
    .flatMap((each) => (isSeenFrom(body, each) && bodyOfClass(each)) || [])
    .flatMap((each) => (each === body ? [] : initializersOf(each, "static")));
}

function mayRunAny(model: Model, initializer: CodeMember, occurrences: readonly tree.Expression[]): boolean {
  const body = initializer.parent as tree.ClassBody;
  const constructors = body.members.filter((each) => each.kind === "MethodDeclaration" && !each.resultType);
  const construction = [...constructors, ...initializersOf(body, "instance")];
  const code =
    initializer.kind === "EnumConstant" ? [...initializer.arguments, ...construction] : [initializer];
  return occurrences.some((value) => {
    const member = closest(value, "MethodDeclaration", "FieldDeclaration", "Initializer");
    if (!member) return false;
    return code.some((each) => contains(each, value)) || callLeadingInto(model, code, member) !== undefined;
  });
}

function lastInitializerNeeded(
  model: Model,
  body: tree.ClassBody,
  parts: readonly tree.Expression[],
  isConstant: boolean,
): tree.Member | undefined {
  const owner = classOfBody(model, body);
  const named = parts.flatMap((part) => findAll(part, "Name")).map((name) => model.symbolOf(name));
  const read = isConstant ? [] : [...effectsOf(model, parts).reads.keys()];
  const declarators = [...named, ...read].flatMap((each) =>
    typeof each !== "string" &&
    each.kind === "field" &&
    each.owner === owner &&
    each.declaration?.kind === "VariableDeclarator"
      ? [each.declaration]
      : [],
  );
  // A blank final gets its value in one of the static blocks that have run by then.
  const isAssignedInBlock = declarators.some((each) => !each.initializer);
  const end = staticInitializerAround(body, parts[0])?.start ?? body.end;
  return body.members.findLast((member) =>
    member.kind === "Initializer"
      ? isAssignedInBlock && member.isStatic && member.start < end
      : declarators.some((each) => each.parent === member),
  );
}

function lastLeadingConstant(model: Model, { members }: tree.ClassBody): tree.Member | undefined {
  const firstMethod = members.findIndex((member) => member.kind === "MethodDeclaration");
  return (firstMethod < 0 ? members : members.slice(0, firstMethod)).findLast((member) => {
    if (member.kind !== "FieldDeclaration") return false;
    const { modifiers } = model.variableOf(member.declarators[0]);
    return modifiers.has("static") && modifiers.has("final");
  });
}
