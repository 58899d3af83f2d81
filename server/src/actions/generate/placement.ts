// Where generated members go: as the settings say, else at the cursor, else where the class keeps their like.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import type { Content } from "../../edit/code.ts";
import type { MemberPlace } from "../../edit/members.ts";
import { annotationsOf } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Site } from "./site.ts";

export type MemberSort = "constructor" | "accessor" | "objectMethod" | "override" | "method";

/** `beside` is the place next to a member that this one belongs with. */
export function addGenerated(
  change: ChangeBuilder,
  site: Site,
  sort: MemberSort,
  content: Content,
  beside?: MemberPlace,
): void {
  change.addMember(site.body, content, chosenPlace(site) ?? beside ?? customaryPlace(site, sort));
}

function chosenPlace({ context, body }: Site): MemberPlace | undefined {
  const location = context.settings["java.codeGeneration.insertionLocation"];
  const { members } = body;
  const last = members.at(-1);
  if (!last || location === "lastMember") return last && { after: last };
  const { start, end } = context.selection;
  if (start <= body.start || end >= body.end) return undefined;
  const next = members.findIndex((member) => member.start > start);
  let index = (next < 0 ? members.length : next) - 1;
  const isOnMember = index >= 0 && start <= members[index].end;
  if (isOnMember && location === "beforeCursor") return { before: members[index] };
  if (location === undefined && (isOnMember || start < end)) return undefined;
  // Methods do not split a group of fields.
  const isField = (at: number): boolean => members[at]?.kind === "FieldDeclaration";
  if (location === undefined && isField(index + 1)) return undefined;
  while (isField(index + 1) && (index < 0 || isField(index))) index++;
  return index < 0 ? { before: members[0] } : { after: members[index] };
}

function customaryPlace({ body }: Site, sort: MemberSort): MemberPlace | undefined {
  if (sort === "constructor") return undefined;
  const methods = body.members.filter(
    (member): member is tree.MethodDeclaration => member.kind === "MethodDeclaration" && !!member.resultType,
  );
  const peer = sort === "method" ? undefined : methods.findLast((each) => sortOf(each) === sort);
  if (peer) return { after: peer };
  // `equals`, `hashCode`, `toString` and `main` that close a class go on closing it.
  const isClosing = (each: tree.MethodDeclaration): boolean =>
    sortOf(each) === "objectMethod" || each.name.text === "main";
  const closing = methods.at(methods.findLastIndex((each) => !isClosing(each)) + 1);
  const lastConstructor = body.members.findLast(
    (each) => each.kind === "MethodDeclaration" && !each.resultType,
  );
  return closing && closing.start > (lastConstructor?.start ?? 0) ? { before: closing } : undefined;
}

function sortOf(method: tree.MethodDeclaration): MemberSort {
  const signature = `${method.name.text}/${method.parameters.length}`;
  if (/^(?:equals\/1|hashCode\/0|toString\/0)$/.test(signature)) return "objectMethod";
  const isOverride = annotationsOf(method).some(({ type }) => type.name.text === "Override");
  if (isOverride) return "override";
  return /^(?:(?:get|is)\p{Lu}.*\/0|set\p{Lu}.*\/1)$/u.test(signature) ? "accessor" : "method";
}
