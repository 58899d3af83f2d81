// The enclosing instance is there before any code of an inner class runs. A field that holds it is not.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content, nameOf, spanOf, styled } from "../../edit/code.ts";
import { extentOf } from "../../edit/extent.ts";
import { refuse } from "../../edit/refusal.ts";
import { hasSideEffects, readsMutableState } from "../../model/effects/effects.ts";
import { effectsOf } from "../../model/effects/effects-of.ts";
import { constantValueOf } from "../../model/expressions/constants.ts";
import { constructorInvocationOf, initializersOf } from "../../model/flow/members.ts";
import type { Model } from "../../model/model.ts";
import { overriddenMethods } from "../../model/symbols/overriding.ts";
import { type ClassSymbol, isInterface } from "../../model/symbols/symbol.ts";
import { allSuperclasses, asSuper } from "../../model/types/supertypes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import { instanceMeantBy } from "./enclosing-instance.ts";
import { constructorsOf } from "./uses.ts";

/** Methods that constructors of the JDK are known to call. */
const CONSTRUCTION_HOOKS =
  /^(?:fillInStackTrace|setSeed|(?:read|write)StreamHeader|updateUI|createDefault\w+|\w+Init)$/;
const COPYING_HOOKS = /^(?:add|put)(?:All)?$/;

/**
 * Takes out the initializers that may need the field, and those that must run after them. Gives the
 * statements that do their work in a constructor.
 */
export function deferInitializers(
  change: ChangeBuilder,
  declaration: tree.ClassDeclaration,
  uses: readonly tree.Node[],
): Content[] {
  const { model } = change;
  const symbol = model.classOf(declaration);
  const statements: Content[] = [];
  let isOrderFixed = false;
  const mustWait = (node: tree.Expression | tree.Block): boolean => {
    const own = findAll(node, "Name", "MethodInvocation", "This", "Super", "ClassInstanceCreation").filter(
      (each) => instanceMeantBy(model, each) === symbol,
    );
    const letsThisOut = own.some((each) => each.kind !== "Name");
    const createsItself = findAll(node, "ClassInstanceCreation").some(
      (each) => model.symbolOf(each.type) === symbol,
    );
    const needsField = letsThisOut || createsItself || uses.some((use) => contains(node, use));
    if (!needsField && statements.length === 0) return false;
    const effects = effectsOf(model, [node]);
    const waits =
      needsField || isOrderFixed || own.length > 0 || hasSideEffects(effects) || readsMutableState(effects);
    isOrderFixed ||= waits && (letsThisOut || node.kind === "Block");
    return waits;
  };
  for (const member of initializersOf(declaration.body, "instance")) {
    if (member.kind === "Initializer" && mustWait(member.body)) {
      change.remove(member);
      statements.push(extentOf(member));
    }
    for (const declarator of member.kind === "FieldDeclaration" ? member.declarators : []) {
      const { initializer } = declarator;
      const field = model.variableOf(declarator);
      if (!initializer || constantValueOf(model, field) !== undefined || !mustWait(initializer)) continue;
      const { file } = spanOf(declarator);
      const equals = file.tokenBefore(initializer.start) ?? initializer;
      change.replace(
        { file, start: file.tokenBefore(equals.start)?.end ?? equals.start, end: initializer.end },
        "",
      );
      // Kept from the `=` on, so that an edit of the whole initializer lies within the kept text.
      const value =
        initializer.kind === "ArrayInitializer"
          ? code`= new ${field.type} ${initializer}`
          : { file, start: equals.start, end: initializer.end };
      statements.push(code`${styled((style) => style.qualifyFields && "this.")}${nameOf(field)} ${value};`);
    }
  }
  return statements;
}

/** A method that a superclass's constructor calls would find the field still null. */
export function refuseCallsFromSuperclass(model: Model, declaration: tree.ClassDeclaration): void {
  const symbol = model.classOf(declaration);
  const superclasses = allSuperclasses(symbol).filter((each) => each !== symbol && !isInterface(each));
  const called = namesCalledInConstruction(model, superclasses);
  const copiesElements = constructorsOf(declaration)
    .flatMap((constructor) => constructorInvocationOf(constructor)?.arguments ?? [])
    .some((argument) =>
      ["java.util.Collection", "java.util.Map"].some((name) => asSuper(model.typeOf(argument), name)),
    );
  const early = symbol.methods.find((method) => {
    const overridden = overriddenMethods(method);
    const isHook =
      CONSTRUCTION_HOOKS.test(method.name) || (copiesElements && COPYING_HOOKS.test(method.name));
    return (
      overridden.length > 0 &&
      (called.has(method.name) || (isHook && overridden.some((each) => !each.declaration)))
    );
  });
  if (early)
    refuse(`The superclass's constructor may call \`${early.name}\` before the enclosing instance is stored`);
}

function namesCalledInConstruction(model: Model, classes: readonly ClassSymbol[]): Set<string> {
  const declarations = classes.flatMap(({ declaration }) =>
    declaration?.kind === "ClassDeclaration" ? declaration : [],
  );
  const reached = new Set<tree.Node>(
    declarations.flatMap((each) => [...constructorsOf(each), ...initializersOf(each.body, "instance")]),
  );
  const names = new Set<string>();
  for (const member of reached) {
    for (const call of findAll(member, "MethodInvocation")) {
      const receiver = instanceMeantBy(model, call.target?.kind === "This" ? call.target : call);
      if (!receiver || !classes.includes(receiver)) continue;
      names.add(call.name.text);
      for (const { declaration } of classes.flatMap((each) => each.methodsNamed(call.name.text)))
        if (declaration) reached.add(declaration);
    }
  }
  return names;
}
