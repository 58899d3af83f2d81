// Where a new member goes in a class body.
import { parseMemberText } from "../syntax/fragments.ts";
import { hasModifier } from "../syntax/nodes.ts";
import type { ClassBody, Member } from "../syntax/tree.ts";
import { code, type Content, join } from "./code.ts";
import { endOfTrailingComments, extentOf, insideOf } from "./extent.ts";
import { type FilePlan, Layer } from "./plan.ts";
import { spreadOut } from "./statements.ts";

export type MemberPlace = { readonly before: Member } | { readonly after: Member };

export interface NewMember {
  readonly content: Content;
  readonly place: MemberPlace | undefined;
}

/** The customary order of members. */
enum Rank {
  StaticField,
  Field,
  Initializer,
  Constructor,
  Method,
  Class,
}

interface Ranked {
  readonly content: Content;
  readonly rank: Rank;
}

function rankOf(member: Member | undefined): Rank {
  switch (member?.kind) {
    case "FieldDeclaration":
      return hasModifier(member, "static") ? Rank.StaticField : Rank.Field;
    case "Initializer":
      return Rank.Initializer;
    case "MethodDeclaration":
      return member.resultType ? Rank.Method : Rank.Constructor;
    case "ClassDeclaration":
      return Rank.Class;
    default:
      return Rank.Method;
  }
}

export function addMembers(plan: FilePlan, body: ClassBody, members: readonly NewMember[]): void {
  const before = new Map<Member, Ranked[]>();
  const after = new Map<Member | undefined, Ranked[]>();
  const ranked = members.map((each) => ({
    ...each,
    rank: rankOf(parseMemberText(plan.preview(each.content))),
  }));
  for (const member of ranked.sort((a, b) => a.rank - b.rank)) {
    const place = member.place ?? placeFor(body, member.rank);
    if (place && "before" in place) before.set(place.before, [...(before.get(place.before) ?? []), member]);
    else after.set(place?.after, [...(after.get(place?.after) ?? []), member]);
  }
  const isImplicit = body.parent?.kind === "ClassDeclaration" && body.parent.isImplicit;
  if (!isImplicit) spreadOut(plan, body, [...body.constants.slice(0, 1), ...body.members]);
  for (const [next, added] of before) addBefore(plan, next, added);
  for (const [previous, added] of after) {
    if (previous) addAfter(plan, previous, added);
    else addToEmpty(plan, body, added);
  }
}

/** After the last of its kind, else after the kinds that come before it, else first. */
function placeFor({ members }: ClassBody, rank: Rank): MemberPlace | undefined {
  if (members.length === 0) return undefined;
  if (rank === Rank.Class) return { after: members[members.length - 1] };
  // A field that stands among the methods is no place for more.
  const firstLater = members.findIndex((member) => rankOf(member) > rank && rankOf(member) !== Rank.Class);
  const leading = firstLater < 0 ? members : members.slice(0, firstLater);
  const isOfKind = (member: Member): boolean => rankOf(member) === rank;
  const after =
    leading.findLast(isOfKind) ??
    (rank === Rank.StaticField ? undefined : members.findLast(isOfKind)) ??
    leading.findLast((member) => rankOf(member) < rank);
  if (after) return { after };
  const isFirst = rank <= Rank.Field;
  if (!isFirst && firstLater < 0) return { after: members[members.length - 1] };
  return { before: members[isFirst ? 0 : firstLater] };
}

/** The fitter spaces members; it only needs telling where a group of fields ends. */
function gapBetween(a: Rank, b: Rank): string {
  return a === b ? "\n" : "\n\n";
}

function spaced(members: readonly Ranked[]): Content {
  const gaps = members.map(({ rank }, index) => index > 0 && gapBetween(members[index - 1].rank, rank));
  return join(
    members.flatMap(({ content }, index) => [gaps[index], content]),
    "",
  );
}

function addBefore(plan: FilePlan, next: Member, added: readonly Ranked[]): void {
  const extent = extentOf(next);
  const gap = gapBetween(added[added.length - 1].rank, rankOf(next));
  plan.insert(extent.start, code`${spaced(added)}${gap}`, extent, Layer.Preceding);
}

function addAfter(plan: FilePlan, previous: Member, added: readonly Ranked[]): void {
  const extent = extentOf(previous);
  plan.insert(
    extent.end,
    code`${gapBetween(rankOf(previous), added[0].rank)}${spaced(added)}`,
    extent,
    Layer.Following,
  );
}

function addToEmpty(plan: FilePlan, body: ClassBody, added: readonly Ranked[]): void {
  const { file } = plan;
  const inside = insideOf(body);
  const isEnum = body.parent?.kind === "ClassDeclaration" && body.parent.classKind === "enum";
  if (isEnum && body.semicolon === undefined) {
    const last = file.tokenBefore(body.end - 1) ?? body;
    if (body.constants.at(-1)?.end === last.end) plan.insert(last.end, ";", last, Layer.Suffix);
    else plan.insert(endOfTrailingComments(file, last.end), "\n;", last, Layer.Suffix);
  }
  const gap = isEnum || inside.end > inside.start ? "\n\n" : "\n";
  plan.insert(inside.end, code`${gap}${spaced(added)}`, body, Layer.Following);
}
