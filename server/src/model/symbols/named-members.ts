// A class body's declarations by name. They go by the syntax alone, so they last as long as the tree.
import { attached, memoized } from "../../syntax/memo.ts";
import type * as tree from "../../syntax/tree.ts";

export type FieldNode = tree.VariableDeclarator | tree.EnumConstant | tree.Parameter;

interface NamedMembers {
  readonly fields: ReadonlyMap<string, FieldNode>;
  /** Without constructors. */
  readonly methods: ReadonlyMap<string, readonly tree.MethodDeclaration[]>;
  readonly classes: ReadonlyMap<string, tree.ClassDeclaration>;
}

const byBody = attached<tree.ClassBody, NamedMembers>();

export function namedMembersOf(body: tree.ClassBody): NamedMembers {
  return memoized(byBody, body, indexMembers);
}

function indexMembers(body: tree.ClassBody): NamedMembers {
  const fields = new Map<string, FieldNode>();
  const methods = new Map<string, tree.MethodDeclaration[]>();
  const classes = new Map<string, tree.ClassDeclaration>();
  fieldDeclarationsOf(body).forEach((field) => fields.set(field.name.text, field));
  body.members.forEach((member) => {
    if (member.kind === "ClassDeclaration") memoized(classes, member.name.text, () => member);
    else if (member.kind === "MethodDeclaration" && member.resultType)
      memoized(methods, member.name.text, () => []).push(member);
  });
  return { fields, methods, classes };
}

/** A record's components and an enum's constants first. */
export function fieldDeclarationsOf({ parent, constants, members }: tree.ClassBody): FieldNode[] {
  const fields: FieldNode[] = [
    ...(parent?.kind === "ClassDeclaration" ? parent.components : []),
    ...constants,
  ];
  members.forEach((member) => {
    if (member.kind === "FieldDeclaration") member.declarators.forEach((each) => fields.push(each));
  });
  return fields;
}
