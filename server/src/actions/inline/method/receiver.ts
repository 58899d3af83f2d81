// What `this` becomes in the copy of a body.
import { enclosingClasses } from "../../../edit/checks/bindings.ts";
import { classNamed, code, type Content, nameOf, spanOf, type Substitution } from "../../../edit/code.ts";
import { refuse } from "../../../edit/refusal.ts";
import { standIn } from "../../../edit/stand-in/stand-in.ts";
import { findsSameMember } from "../../../edit/stand-in/tolerance.ts";
import { effectsOf } from "../../../model/effects/effects-of.ts";
import { hasSideEffects } from "../../../model/effects/effects.ts";
import { barriersBetween, evaluatedBefore } from "../../../model/effects/evaluation-order.ts";
import { canBeNull } from "../../../model/effects/nullness.ts";
import { quoteWithLine } from "../../../model/effects/obstacle.ts";
import { type ClassSymbol, isStatic } from "../../../model/symbols/symbol.ts";
import { denotableType } from "../../../model/types/denotable.ts";
import { asSuper } from "../../../model/types/supertypes.ts";
import type { Type } from "../../../model/types/type.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { ancestorsOf, fileOf, findAll } from "../../../syntax/walk.ts";
import type { SelfUse } from "./callee.ts";
import type { Form } from "./form.ts";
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

/** The member that a use reaches through the receiver, if it reaches one. */
function memberUseOf(use: SelfUse): tree.Expression | undefined {
  if (use.kind !== "This") return use.kind === "ClassInstanceCreation" ? undefined : use;
  const { parent } = use;
  return parent && "target" in parent && parent.target === use ? parent : undefined;
}

function isFound({ model }: Site, use: SelfUse, type: Type): boolean {
  const member = memberUseOf(use);
  return !member || findsSameMember(model, member, type);
}

/** The receiver as it must be written before one use. */
export function receiverFor(site: Site, self: Self, use: SelfUse): Content {
  return isFound(site, use, self.type) ? self.content : code`(${ownerTypeOf(site)}) ${self.content}`;
}

function ownerTypeOf({ model, callee, call, receiverType }: Site): Type {
  return denotableType(model, asSuper(receiverType, callee.method.owner) ?? receiverType, call);
}

export function selfSubstitutions(site: Site, form: Form, self: Self): Substitution[] {
  const { model, edits, callee, call, see } = site;
  return callee.selfUses.filter(form.isKept).map((use): Substitution => {
    const receiver = receiverFor(site, self, use);
    switch (use.kind) {
      case "Name":
        return [use, code`${receiver}.${use}`];
      case "MethodInvocation":
        return [use.name, code`${receiver}.${use.name}`];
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

/** A call on null fails. So does a body that uses a member; one that does not has to check. */
function needsNullCheck({ model, callee, call, receiver, locks }: Site, { isKept }: Form): boolean {
  if (!receiver || locks || isStatic(callee.method) || !canBeNull(model, receiver)) return false;
  const uses = callee.selfUses.filter(isKept);
  const firstExit = callee.returns.at(0)?.end ?? callee.body.end;
  const isSureToFail = (use: SelfUse): boolean =>
    (use.kind !== "This" || memberUseOf(use) !== undefined) &&
    use.start < firstExit &&
    barriersBetween(use, callee.body).every((barrier) => !barrier.isConditional && barrier.kind !== "try") &&
    !hasSideEffects(effectsOf(model, evaluatedBefore(use, callee.body)));
  return uses.length === 0 || (isNullCaught(call) && !uses.some(isSureToFail));
}

export function nullCheckOf(site: Site, form: Form, self: Self | undefined): Content {
  const { edits, call } = site;
  if (!self || !needsNullCheck(site, form)) return undefined;
  if (!edits.whyNoStatements(call))
    return code`${classNamed("java.util.Objects")}.requireNonNull(${self.content});`;
  edits.risk ??= `${quoteWithLine(call)} would no longer fail if its receiver is null`;
  return undefined;
}

/** Round the call, or by a narrow `catch` anywhere in its file, which may be a caller's. */
function isNullCaught(call: tree.Node): boolean {
  if (/catch\s*\([^)]*\b(?:NullPointer|Runtime)Exception\b/.test(fileOf(call).text)) return true;
  const catchesNull = ({ parameter }: tree.CatchClause): boolean =>
    findAll(parameter, "ClassType").some(({ name }) =>
      /^(?:(?:NullPointer|Runtime)?Exception|Throwable)$/.test(name.text),
    );
  return ancestorsOf(call).some(
    (node) => node.kind === "TryStatement" && contains(node.body, call) && node.catches.some(catchesNull),
  );
}
