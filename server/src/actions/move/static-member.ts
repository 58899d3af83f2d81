import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { isReference, qualifierOf, type Reference } from "../../edit/checks/references.ts";
import { code, type Content, join, nameOf } from "../../edit/code.ts";
import { extentOf } from "../../edit/extent.ts";
import type { MemberPlace } from "../../edit/members.ts";
import { refuse } from "../../edit/refusal.ts";
import { hasSideEffects } from "../../model/effects/effects.ts";
import { effectsOf } from "../../model/effects/effects-of.ts";
import { bodyOfClass, initializersOf } from "../../model/flow/members.ts";
import { allSubclassesOf } from "../../model/references/hierarchy.ts";
import { placeOf } from "../../model/references/references.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  isInterface,
  isStatic,
  type MethodSymbol,
} from "../../model/symbols/symbol.ts";
import { isExpression } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf, closest } from "../../syntax/walk.ts";
import type { Action, ActionContext, EditRequest } from "../action.ts";
import { followInJavadoc } from "./javadoc.ts";
import { verifyNamesakes } from "./namesakes.ts";
import { riskOfReflection, whyBoundToClass, whyNotMemberOf, whyNotStaticIn } from "./obstacles.ts";
import { allReferencesTo, dropQualifier, dropQualifiers } from "./references.ts";
import { Relocation } from "./relocation.ts";
import { selectedDeclaration, syntaxErrorIn } from "./selection.ts";
import { riskOfInitializationOrder, riskOfInitializer } from "./static-initialization.ts";
import { chooseClass } from "./targets.ts";
import { usesIn } from "./uses.ts";
import { visibilityOf, Widening } from "./visibility.ts";

interface Moved {
  readonly symbol: MethodSymbol | FieldSymbol;
  readonly member: tree.MethodDeclaration | tree.FieldDeclaration;
  /** A declarator that leaves others behind. */
  readonly part: tree.VariableDeclarator | undefined;
}

export const moveStaticMember: Action = {
  id: "move-static-member",
  kind: "refactor.move.member",
  description:
    "Moves a static method or field to another class of the project, and widens what must stay within reach. " +
    "It refuses where a lock would change, or an initializer with effects would run at another time.",
  example: {
    before: `
      //// Cart.java
      class Cart {
          private static final int RATE = 19;

          private static int «»taxOn(Item item) {
              return item.price * RATE / 100;
          }

          int total(Item item) {
              return item.price + taxOn(item);
          }
      }
      //// Item.java
      class Item {
          int price;
      }`,
    after: `
      //// Cart.java
      class Cart {
          static final int RATE = 19;

          int total(Item item) {
              return item.price + Item.taxOn(item);
          }
      }
      //// Item.java
      class Item {
          int price;

          static int taxOn(Item item) {
              return item.price * Cart.RATE / 100;
          }
      }`,
  },

  offer(context) {
    const { model } = context;
    const declaration = selectedDeclaration(context);
    if (!declaration || declaration.kind === "ClassDeclaration") return undefined;
    const isMethod = declaration.kind === "MethodDeclaration";
    const symbol = isMethod ? model.methodOf(declaration) : model.variableOf(declaration);
    const member = closest(declaration, "MethodDeclaration", "FieldDeclaration");
    if (!member || symbol.kind === "local" || !isStatic(symbol) || (isMethod && symbol.name === "main"))
      return undefined;
    const heading = { title: `Move '${symbol.name}' to another class...`, target: member };
    const isSetInBlock = !isMethod && symbol.modifiers.has("final") && !declaration.initializer;
    const refusal =
      whyBoundToClass(symbol) ??
      (isSetInBlock
        ? `\`${symbol.name}\` is final, and set in a static block of this class`
        : syntaxErrorIn(member));
    if (refusal) return { ...heading, refusal };
    const part =
      !isMethod && member.kind === "FieldDeclaration" && member.declarators.length > 1
        ? declaration
        : undefined;
    return {
      ...heading,
      risk:
        riskOfReflection(member, symbol.name) ??
        (!isMethod && symbol.kind === "field" ? riskOfInitializer(model, symbol, declaration) : undefined),
      asks: true,
      searchesProject: true,
      edit: (change, request) => move(context, { symbol, member, part }, change, request),
    };
  },
};

async function move(
  { model, settings }: ActionContext,
  moved: Moved,
  change: ChangeBuilder,
  request: EditRequest,
): Promise<void> {
  const { symbol, member, part } = moved;
  const { checkpoint } = request;
  const { names, docNames } = await allReferencesTo(change, symbol, checkpoint);
  const references = names
    .map((name) => (name.kind === "Name" ? name : name.parent))
    .filter((node) => node !== undefined)
    .filter(isReference);
  const whyNot = (target: ClassSymbol, heirs: readonly ClassSymbol[]): string | undefined =>
    whyNotStaticIn(model, symbol, target) ??
    whyNotMemberOf(model, symbol, target, heirs, symbol.kind === "method" ? symbol.parameterTypes : []) ??
    (settings["dovetail.offerRisky"]
      ? undefined
      : riskOfInitializationOrder(model, symbol, target, references));
  const target = await chooseClass(
    model,
    request,
    symbol,
    member,
    references,
    (each) => !isInterface(each) && !whyNot(each, []),
  );
  const heirs = await allSubclassesOf(model, target, checkpoint);
  const body = bodyOfClass(target);
  const refusal = whyNot(target, heirs);
  if (refusal !== undefined || !body) refuse(refusal ?? `\`${target.name}\` is in a library`);

  const relocation = new Relocation(model, new Map([[part ?? member, target]]));
  const widening = new Widening(change, relocation);
  if (isInterface(target) || (symbol.owner && isInterface(symbol.owner)))
    widening.set(symbol, visibilityOf(symbol));
  if (isInterface(target) && (symbol.kind === "field" || model.platformAt(body).languageLevel < 9))
    widening.set(symbol, "public");
  widening.allow([part ?? member, ...references].flatMap((node) => usesIn(relocation, node)));
  for (const name of names) change.verify(name);
  for (const reference of references) requalify(change, relocation, reference, target);
  if (symbol.kind === "method") dropQualifiers(change, member, target);
  followInJavadoc(change, relocation, docNames, part ? [] : [extentOf(member)]);
  await widening.apply(checkpoint, part && symbol);
  await verifyNamesakes(change, symbol, target, heirs, checkpoint);

  change.remove(part ?? member, { withComments: !part });
  change.addMember(
    body,
    declarationIn(change, moved, target, widening),
    placeAmongUsers(body, symbol, references),
  );
}

function declarationIn(
  change: ChangeBuilder,
  { symbol, member, part }: Moved,
  target: ClassSymbol,
  widening: Widening,
): Content {
  const implied = symbol.kind === "field" ? (["static", "final"] as const) : [];
  if (!part || member.kind !== "FieldDeclaration") {
    if (isInterface(target))
      change.setModifiers(member, { remove: symbol.kind === "field" ? implied : ["final"] });
    else if (symbol.owner && isInterface(symbol.owner)) change.setModifiers(member, { add: implied });
    return extentOf(member);
  }
  const visibility = widening.visibilityOf(symbol);
  const others = (["static", "final", "transient", "volatile"] as const).filter((each) =>
    symbol.modifiers.has(each),
  );
  const keywords = visibility === "package" ? others : [visibility, ...others];
  const annotations = member.modifiers.filter((each) => each.kind === "Annotation");
  return code`${join([...annotations, ...(isInterface(target) ? [] : keywords), member.type, part], " ")};`;
}

/** A field comes before the initializers that use it. */
function placeAmongUsers(
  body: tree.ClassBody,
  symbol: MethodSymbol | FieldSymbol,
  references: readonly Reference[],
): MemberPlace | undefined {
  const holders = new Set(references.flatMap(ancestorsOf));
  const first =
    symbol.kind === "field"
      ? initializersOf(body, "static").find((each) => holders.has(each) && each.kind !== "EnumConstant")
      : undefined;
  return first && first.kind !== "EnumConstant" ? { before: first } : undefined;
}

/** The checks write the new class before a name. Left to do are an instance before it, and the target's own code. */
function requalify(
  change: ChangeBuilder,
  relocation: Relocation,
  reference: Reference,
  target: ClassSymbol,
): void {
  const { model } = change;
  const qualifier = qualifierOf(reference);
  if (!qualifier) return;
  const isInstance =
    isExpression(qualifier) &&
    !(
      (qualifier.kind === "Name" || qualifier.kind === "FieldAccess") &&
      model.symbolOf(qualifier).kind === "class"
    );
  if (isInstance && qualifier.kind !== "Super" && hasSideEffects(effectsOf(model, [qualifier])))
    refuse(`The use on ${placeOf(reference)} goes through an instance whose computation has side effects`);
  const isAtHome = relocation.classesAt(reference).includes(target) && !closest(reference, "EnumConstant");
  if (isAtHome && reference.kind !== "MethodReference") dropQualifier(change, reference);
  else if (isInstance || reference.kind === "MethodReference") change.replace(qualifier, nameOf(target));
}
