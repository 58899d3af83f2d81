// What `this` becomes in the copy of a body.
import { enclosingClasses } from "../../../edit/checks/bindings.ts";
import { code, type Content, nameOf, spanOf, type Substitution } from "../../../edit/code.ts";
import { refuse } from "../../../edit/refusal.ts";
import { standIn } from "../../../edit/stand-in/stand-in.ts";
import { findsSameMember } from "../../../edit/stand-in/tolerance.ts";
import { implementationIn } from "../../../model/effects/dispatch.ts";
import { quoteWithLine } from "../../../model/effects/obstacle.ts";
import { type ClassSymbol, isStatic } from "../../../model/symbols/symbol.ts";
import { denotableType, isDenotable } from "../../../model/types/denotable.ts";
import { asSuper } from "../../../model/types/supertypes.ts";
import type { Type } from "../../../model/types/type.ts";
import { opensLine } from "../../../syntax/lines.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf, findAll } from "../../../syntax/walk.ts";
import { memberUseOf, type SelfUse } from "./callee.ts";
import type { Form } from "./form.ts";
import { needsNullCheck } from "./null-receiver.ts";
import type { Site } from "./site.ts";

/** The receiver, where the body has to name it. */
export interface Self {
  readonly content: Content;
  readonly type: Type;
  /** Set where the receiver's expression itself takes the place of `this`. */
  readonly expression?: tree.Expression;
}

/** The body itself stands for a lock or a null check, which comes before all else. */
export function selfUsesOf(site: Site, form: Form): tree.Node[] {
  const { callee, locks } = site;
  return [
    ...(locks || needsNullCheck(site, form) ? [callee.body] : []),
    ...callee.selfUses.filter(form.isKept),
  ];
}

/** Undefined where the body's members mean, as they stand, what they did. */
export function selfOn(
  site: Site,
  receiver: { expression: tree.Expression } | { name: Content; type: Type } | undefined,
): Self | undefined {
  const { model, edits, callee, call, self, receiverType } = site;
  const { owner } = callee.method;
  if (isStatic(callee.method)) return undefined;
  if (receiver && "name" in receiver) return { content: receiver.name, type: receiver.type };
  if (receiver) return { ...receiver, content: edits.contentOf(receiver.expression), type: receiverType };
  if (!self || self === owner) return undefined;
  const classes = enclosingClasses(model, call);
  const isPlain =
    self === classes[0] &&
    !classes.includes(owner) &&
    callee.selfUses.every((use) => isFound(site, use, receiverType));
  return isPlain ? undefined : { content: thisOf(site, self), type: receiverType };
}

function thisOf({ model, call, callee }: Site, self: ClassSymbol): Content {
  const isInnermost = self === model.enclosingClassOf(call) && findAll(callee.body, "ClassBody").length === 0;
  if (isInnermost) return "this";
  return self.name
    ? code`${nameOf(self)}.this`
    : refuse(`The receiver of ${quoteWithLine(call)} has no name there`);
}

export function lockOf(site: Site, self: Self | undefined): Content {
  const { method } = site.callee;
  if (isStatic(method)) return code`${nameOf(method.owner)}.class`;
  const isInnermost = site.self === site.model.enclosingClassOf(site.call);
  return self?.content ?? (isInnermost ? "this" : thisOf(site, site.self ?? method.owner));
}

function isFound({ model }: Site, use: SelfUse, type: Type): boolean {
  const member = memberUseOf(use);
  return !member || findsSameMember(model, member, type);
}

/** The receiver as it must be written before one use. */
export function receiverFor(site: Site, self: Self, use: SelfUse): Content {
  return isFound(site, use, self.type) ? self.content : code`(${ownerTypeOf(site)}) ${self.content}`;
}

/** The receiver's own type, if the body only reaches members through it, and finds the same ones. */
export function localTypeOfReceiver(site: Site): Type {
  const { model, callee, call, receiverType } = site;
  const isSame = (use: SelfUse): boolean => {
    const member = memberUseOf(use);
    if (!member || receiverType.kind !== "classType" || !isFound(site, use, receiverType)) return false;
    const symbol = model.symbolOf(member);
    return symbol.kind !== "method" || implementationIn(receiverType.symbol, symbol) === symbol;
  };
  const isAlike = callee.selfUses.every(isSame) && isDenotable(model, receiverType, call);
  return isAlike ? receiverType : (asSuper(receiverType, callee.method.owner) ?? receiverType);
}

function ownerTypeOf({ model, callee, call, receiverType }: Site): Type {
  return denotableType(model, asSuper(receiverType, callee.method.owner) ?? receiverType, call);
}

/** Whether the call is a link of a chain that has a line of its own. */
function isWrappedAfter(receiver: tree.Expression): boolean {
  const file = fileOf(receiver);
  return opensLine(file.text, file.tokenAfter(receiver.end)?.start ?? receiver.end);
}

export function selfSubstitutions(site: Site, form: Form, self: Self): Substitution[] {
  const { model, edits, callee, call, see } = site;
  const uses = callee.selfUses.filter(form.isKept);
  const lineBreak = uses.length === 1 && self.expression && isWrappedAfter(self.expression) && "\n";
  return uses.map((use): Substitution => {
    const receiver = receiverFor(site, self, use);
    switch (use.kind) {
      case "Name":
        return [use, code`${receiver}${lineBreak}.${use}`];
      case "MethodInvocation":
        return [use.name, code`${receiver}${lineBreak}.${use.name}`];
      case "ClassInstanceCreation":
        if (use.type.qualifier) refuse(`${quoteWithLine(use)} needs its enclosing instance`);
        return [{ ...spanOf(use), end: use.start + "new".length }, code`${receiver}.new`];
      case "This": {
        const { expression } = self;
        if (!expression || memberUseOf(use)) return [use, receiver];
        const value = {
          expression,
          type: ownerTypeOf(site),
          substitutions: edits.substitutionsFor(expression),
        };
        return [
          use,
          standIn(model, value, { node: use, move: { destination: call, see, placeOf: form.placeOf } }),
        ];
      }
    }
  });
}
