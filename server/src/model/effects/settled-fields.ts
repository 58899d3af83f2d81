// Fields that are final in all but name.
import { attached, memoized } from "../../syntax/memo.ts";
import { annotationsOf } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf } from "../../syntax/walk.ts";
import { isConstructor, isStaticMember } from "../flow/members.ts";
import { enclosingMemberOf } from "../flow/steps.ts";
import { accessOf } from "../flow/variables.ts";
import { namesSpelled } from "../references/occurrences.ts";
import { type FieldSymbol, isStatic } from "../symbols/symbol.ts";

const settled = attached<FieldSymbol, boolean>();

/** Whether only its own object's constructors, or its class's initializers, assign it. No call then does. */
export function isSettled(field: FieldSymbol): boolean {
  return field.modifiers.has("final") || memoized(settled, field, () => isOnlyInitialized(field));
}

function isOnlyInitialized(field: FieldSymbol): boolean {
  const { declaration, modifiers, owner } = field;
  if (declaration?.kind !== "VariableDeclarator" || !owner) return false;
  if (!modifiers.has("private") || modifiers.has("volatile")) return false;
  const member = declaration.parent as tree.FieldDeclaration;
  const file = fileOf(declaration);
  const isSetUnseen =
    annotationsOf(member).length > 0 ||
    file.text.includes(`"${field.name}"`) ||
    owner.methods.some(({ origin, modifiers }) => origin?.kind === "lombok" || modifiers.has("native"));
  if (isSetUnseen) return false;
  const writes = namesSpelled(file, field.name)
    .map((name) => (name.kind === "Identifier" ? (name.parent ?? name) : name))
    .filter((node) => node.kind === "Name" || node.kind === "FieldAccess")
    .filter((node) => accessOf(node) !== "read");
  // One that is never given a value gets it in a way that cannot be seen.
  if (writes.length === 0 && !declaration.initializer) return false;
  return writes.every((write) => {
    const writer = enclosingMemberOf(write);
    if (!writer || writer.parent !== member.parent || closest(write, "Lambda")) return false;
    if (writer.kind === "MethodDeclaration" && !isConstructor(writer)) return false;
    const isOwn = write.kind === "Name" || (write.target.kind === "This" && !write.target.qualifier);
    return isOwn && isStaticMember(writer) === isStatic(field);
  });
}
