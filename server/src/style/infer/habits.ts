// Choices of words: `final`, `var`, `this.` and the prefixes of fields. Only code that had the choice votes.
import { attached } from "../../syntax/memo.ts";
import { hasModifier, isIncrementOrDecrement } from "../../syntax/nodes.ts";
import type { Expression, Node } from "../../syntax/tree.ts";
import { closest, walk } from "../../syntax/walk.ts";
import type { Declaration, Question, Survey } from "./survey.ts";

interface NamesInMember {
  readonly assigned: Set<string>;
  readonly declared: Set<string>;
  /** After the dot of something other than `this`. */
  readonly selected: Set<string>;
}

const namesByMember = attached<Declaration, NamesInMember>();
const fieldsByBody = attached<Node, Set<string>>();

/** A habit is one that most of the code keeps: a tie is no habit. */
function hasHabit(survey: Survey, question: Omit<Question<boolean>, "margin">): boolean | undefined {
  const poll = survey.poll({ ...question, margin: 5 });
  return poll.winner && poll.lead > 0;
}

export function inferFinalLocals(survey: Survey): boolean | undefined {
  return hasHabit(survey, {
    hint: /=/,
    vote(node, poll, member) {
      if (node.kind !== "LocalVariableDeclaration" || node.parent?.kind !== "Block") return;
      const isConstant = node.declarators.every(
        ({ name, initializer }) => initializer && !namesIn(member).assigned.has(name.text),
      );
      if (isConstant) poll.add(hasModifier(node, "final"));
    },
  });
}

export function inferFinalParameters(survey: Survey): boolean | undefined {
  return hasHabit(survey, {
    headersOnly: true,
    vote(node, poll) {
      if (node.kind !== "MethodDeclaration" || !node.body) return;
      for (const parameter of node.parameters) poll.add(hasModifier(parameter, "final"));
    },
  });
}

export function inferVarLocals(survey: Survey): boolean | undefined {
  return hasHabit(survey, {
    hint: /=/,
    vote(node, poll) {
      if (node.kind !== "LocalVariableDeclaration" || node.parent?.kind !== "Block") return;
      const initializer = node.declarators.length === 1 && node.declarators[0].initializer;
      if (initializer && hasOwnType(initializer)) poll.add(node.type.kind === "VarType");
    },
  });
}

function hasOwnType(initializer: Expression): boolean {
  if (initializer.kind === "Literal") return initializer.literalKind !== "null";
  return !["Lambda", "MethodReference", "ArrayInitializer"].includes(initializer.kind);
}

export function inferQualifyFields(survey: Survey): boolean | undefined {
  return hasHabit(survey, {
    vote(node, poll, member) {
      const isQualified =
        node.kind === "FieldAccess" && node.target.kind === "This" && !node.target.qualifier;
      const name = isQualified ? node.name.text : node.kind === "Name" ? node.text : undefined;
      if (name === undefined || member.kind !== "MethodDeclaration") return;
      if (!instanceFieldsBeside(member).has(name) || namesIn(member).declared.has(name)) return;
      // Nearly everyone writes `this.x = ...` in a constructor, and `this.x == that.x`.
      if (isQualified && (!member.resultType || namesIn(member).selected.has(name))) return;
      poll.add(isQualified);
    },
  });
}

const INSTANCE_PREFIX = /^(?:[mf]?_(?=\p{L})|(?:m|f|my)(?=\p{Lu}))/u;
const STATIC_PREFIX = /^(?:(?:ms|[sgm])?_(?=\p{L})|(?:s|g|fg|our)(?=\p{Lu}))/u;

export function inferFieldPrefix(survey: Survey, isStatic: boolean): string | undefined {
  const poll = survey.poll<string>({
    margin: 5,
    headersOnly: true,
    vote(node, votes) {
      if (node.kind !== "FieldDeclaration" || hasModifier(node, "static") !== isStatic) return;
      if (isStatic && hasModifier(node, "final")) return;
      for (const { name } of node.declarators) {
        if (!/\p{Ll}/u.test(name.text)) continue;
        votes.add((isStatic ? STATIC_PREFIX : INSTANCE_PREFIX).exec(name.text)?.[0] ?? "");
      }
    },
  });
  // A lone `myList` or `fStop` is just a name.
  const isClear = poll.lead >= (/_|^[ms]$/.test(poll.winner ?? "") ? 1 : 2);
  return poll.winner && (isClear ? poll.winner : "");
}

function namesIn(member: Declaration): NamesInMember {
  const known = namesByMember.get(member);
  if (known) return known;
  const names: NamesInMember = { assigned: new Set(), declared: new Set(), selected: new Set() };
  walk(member, (node) => {
    const target =
      node.kind === "Assignment" ? node.left : isIncrementOrDecrement(node) ? node.operand : undefined;
    if (target?.kind === "Name") names.assigned.add(target.text);
    if (node.kind === "FieldAccess" && node.target.kind !== "This") names.selected.add(node.name.text);
    if (node.kind === "Parameter" || node.kind === "VariableDeclarator" || node.kind === "TypePattern") {
      names.declared.add(node.name.text);
    }
  });
  namesByMember.set(member, names);
  return names;
}

function instanceFieldsBeside(member: Declaration): ReadonlySet<string> {
  const body = closest(member, "ClassBody");
  if (!body) return new Set();
  let names = fieldsByBody.get(body);
  if (!names) {
    const declarators = body.members.flatMap((each) =>
      each.kind === "FieldDeclaration" && !hasModifier(each, "static") ? each.declarators : [],
    );
    fieldsByBody.set(body, (names = new Set(declarators.map(({ name }) => name.text))));
  }
  return names;
}
