// An anonymous class that asks for its own name or place gets another answer once it is a member.
import { quoteWithLine } from "../../../model/effects/obstacle.ts";
import type { Model } from "../../../model/model.ts";
import { allSuperclasses } from "../../../model/types/supertypes.ts";
import { withParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf, findAll } from "../../../syntax/walk.ts";
import type { AnonymousClass } from "../lambda/site.ts";

const TELLS_ANONYMOUS =
  /^(?:getSimpleName|getCanonicalName|getEnclosing(?:Method|Constructor)|is(?:Anonymous|Member)Class)$/;

export function whyClassShows(model: Model, creation: AnonymousClass): string | undefined {
  const { parent } = withParentheses(creation);
  const ownCalls = allSuperclasses(model.classOf(creation.body))
    .flatMap(({ declaration }) => declaration ?? [])
    .filter((declaration) => fileOf(declaration).textOf(declaration).includes("getClass"))
    .flatMap((declaration) => findAll(declaration, "MethodInvocation"))
    .filter(({ target }) => !target || target.kind === "This");
  const question = [parent, ...ownCalls].find(asksForIdentity)?.parent;
  return question && `${quoteWithLine(question)} would give another answer for a named class`;
}

function asksForIdentity(node: tree.Node | undefined): boolean {
  if (node?.kind !== "MethodInvocation" || node.name.text !== "getClass") return false;
  return node.parent?.kind === "MethodInvocation" && TELLS_ANONYMOUS.test(node.parent.name.text);
}
