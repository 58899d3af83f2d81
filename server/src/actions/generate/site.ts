// The class that members are generated for, and what the selection says about them.
import type { ClassSymbol, FieldSymbol } from "../../model/symbols/symbol.ts";
import { missingSupertypeOf } from "../../model/types/supertypes.ts";
import type { Unknown } from "../../model/types/type.ts";
import { selectedNode, trimSelection } from "../../syntax/selection.ts";
import { contains, overlaps } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf } from "../../syntax/walk.ts";
import type { ActionContext, Offer } from "../action.ts";

/** A field or record component that is written in the class. */
export type Field = FieldSymbol & { readonly declaration: tree.VariableDeclarator | tree.Parameter };

export interface Site {
  readonly context: ActionContext;
  readonly symbol: ClassSymbol;
  readonly body: tree.ClassBody;
  /** Stands for a new member, in questions of scope and access. */
  readonly inside: tree.Node;
  readonly fields: readonly Field[];
  /** Empty unless the selection is on fields. */
  readonly selectedFields: readonly Field[];
  readonly target: tree.Span;
}

/**
 * Generators show on a class's header, on its fields and between its members. Within code they show only
 * to one who asks for them by kind.
 */
export function siteOf(context: ActionContext): Site | undefined {
  const { file, model } = context;
  const span = trimSelection(file, context.selection);
  const body = bodyAt(context, span);
  if (!body || (context.askedKinds.length === 0 && isInCode(body, span))) return undefined;
  if (file.outlineProblems.some((problem) => contains(body.parent ?? body, problem))) return undefined;
  const symbol = model.classOf(body);
  const fields = symbol.fields.filter(
    (field): field is Field => !!field.declaration && !field.isEnumConstant,
  );
  const isWholeClass = span.start <= body.start && span.end >= body.end;
  const selectedFields = isWholeClass ? [] : fields.filter((field) => isSelected(field, span));
  const inside = { kind: "Erroneous", start: body.end - 1, end: body.end - 1, parent: body } as const;
  return { context, symbol, body, inside, fields, selectedFields, target: body.parent ?? body };
}

function bodyAt({ file, askedKinds }: ActionContext, span: tree.Span): tree.ClassBody | undefined {
  const node = selectedNode(file, span);
  for (const each of [node, ...ancestorsOf(node)]) {
    if (each.kind === "ClassBody") return each;
    if (each.kind === "ClassDeclaration") return each.body;
    if (each.kind === "ClassInstanceCreation" && each.body && span.end <= each.type.end) return each.body;
    if (each.kind === "EnumConstant" && each.body && span.end <= each.name.end) return each.body;
  }
  return askedKinds.length > 0 ? file.unit.types.at(0)?.body : undefined;
}

function isInCode(body: tree.ClassBody, span: tree.Span): boolean {
  const member = [...body.constants, ...body.members].find((each) => contains(each, span));
  if (member?.kind !== "FieldDeclaration") return member !== undefined;
  return member.declarators.some(({ initializer }) => initializer && contains(initializer, span));
}

/** A selection on the type or the modifiers takes every variable of the declaration. */
function isSelected({ declaration }: Field, span: tree.Span): boolean {
  const touches = (node: tree.Span): boolean =>
    span.start === span.end ? contains(node, span) : overlaps(node, span);
  const { parent } = declaration;
  if (parent?.kind !== "FieldDeclaration" || !touches(parent)) return touches(declaration);
  return touches(declaration) || !parent.declarators.some(touches);
}

/** On a field, the menu keeps to what concerns that field. */
export function isAboutFields({ context, selectedFields }: Site): boolean {
  return selectedFields.length > 0 && context.askedKinds.length === 0;
}

/** Where a class above is missing, what this one inherits is not known. */
export function missingSuperclassOf({ symbol: { superclass } }: Site): Unknown | undefined {
  return superclass?.kind === "unknown" ? superclass : superclass && missingSupertypeOf(superclass);
}

/** Most classes rule out some generator, so the reason is given only to one who asks by kind. */
export function refused({ context, target }: Site, title: string, refusal: string): Offer[] {
  return context.askedKinds.length > 0 ? [{ title, target, refusal }] : [];
}

/** "`Order`", "The anonymous class". */
export function subjectOf({ symbol }: Site): string {
  return symbol.name === "" ? "The class" : `\`${symbol.name}\``;
}
