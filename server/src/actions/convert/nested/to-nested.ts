import type { ChangeBuilder, Way } from "../../../edit/change-builder.ts";
import { block, code, type Content, join, nameOf, type NewName } from "../../../edit/code.ts";
import { trimmed } from "../../../edit/extent.ts";
import {
  camelCase,
  capitalize,
  firstFreeName,
  namesForType,
  validName,
  wordsIn,
} from "../../../edit/names.ts";
import { checkedExceptionsOf } from "../../../model/flow/exceptions.ts";
import { initializersOf } from "../../../model/flow/members.ts";
import { usesOf } from "../../../model/flow/variables.ts";
import type { FunctionType, Model, ResolvedCall } from "../../../model/model.ts";
import { isInterface, type LocalSymbol } from "../../../model/symbols/symbol.ts";
import { denotableType } from "../../../model/types/denotable.ts";
import { displayType } from "../../../model/types/display.ts";
import { isSubtype } from "../../../model/types/subtyping.ts";
import { missingSupertypeOf } from "../../../model/types/supertypes.ts";
import { isObject, type Type } from "../../../model/types/type.ts";
import type { Style } from "../../../style/style.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { closest, fileOf, findAll } from "../../../syntax/walk.ts";
import type { Action } from "../../action.ts";
import { implementableTypeOf, methodFor, replaceableWith } from "../lambda/as-method.ts";
import { replaceByInstance } from "../lambda/replacement.ts";
import { type AnonymousClass, anonymousClassAt, headerOf, lambdaAt } from "../lambda/site.ts";
import { mayCallBack } from "./early-calls.ts";
import { type Home, homeFor } from "./home.ts";
import { type Members, membersOf } from "./members.ts";
import { whyClassShows } from "./reflection.ts";

interface Plan {
  readonly place: AnonymousClass | tree.Lambda;
  readonly home: Home;
  /** The captured variables that are needed after the constructor has run. */
  readonly stored: readonly LocalSymbol[];
  readonly supertype: Type;
  readonly members: () => Members;
  /** The superclass's constructor, and the types that are passed to it. */
  readonly superCall?: ResolvedCall;
  readonly superTypes: readonly Type[];
  readonly thrown: readonly Type[];
  /** Whether the fields have to be set before `super(...)`. */
  readonly assignsFirst: boolean;
}

export const anonymousToNested: Action = {
  id: "anonymous-to-nested",
  kind: "refactor.rewrite.anonymousToNested",
  description:
    "Turns an anonymous class or a lambda into a member class, `static` where it can be. The variables that it " +
    "captured are passed to its constructor, and the type variables that it used become its own.",
  example: {
    before: `
      class Greeter {
          Runnable greeting(String name) {
              return new «»Runnable() {
                  public void run() {
                      System.out.println(name);
                  }
              };
          }
      }`,
    after: `
      class Greeter {
          Runnable greeting(String name) {
              return new GreetingRunnable(name);
          }

          private static class GreetingRunnable implements Runnable {
              private final String name;

              GreetingRunnable(String name) {
                  this.name = name;
              }

              public void run() {
                  System.out.println(name);
              }
          }
      }`,
  },
  offer(context) {
    const { model } = context;
    const place = lambdaAt(context) ?? anonymousClassAt(context);
    if (!place) return undefined;
    const heading = { title: "Convert to nested class", target: headerOf(place) };
    const plan = place.kind === "Lambda" ? planForLambda(model, place) : planForClass(model, place);
    if (typeof plan === "string") return { ...heading, refusal: plan };
    const risk =
      plan.assignsFirst && model.platformAt(place).languageLevel < 25
        ? `The constructor of \`${displayType(plan.supertype)}\` may call a method that uses ` +
          `\`${plan.stored[0].name}\`, before a field could be given its value`
        : place.kind === "Lambda"
          ? undefined
          : whyClassShows(model, place);
    return {
      ...heading,
      risk,
      edit(change, { input }) {
        const name = change.newName(validName(input.name ?? className(model, plan), "type"));
        change.tryInTurn(waysFor(model, plan, name, context.style));
      },
    };
  },
};

function planForLambda(model: Model, lambda: tree.Lambda): Plan | string {
  const type = implementableTypeOf(model, lambda);
  if (typeof type === "string") return type;
  const home = homeFor(model, { place: lambda, code: lambda, types: typesOf(type) });
  if (typeof home === "string") return home;
  const members = (): Members => ({
    leading: undefined,
    others: methodFor(model, lambda, type),
    initialization: [],
  });
  return {
    place: lambda,
    home,
    stored: home.captured,
    supertype: type.interfaceType,
    members,
    superTypes: [],
    thrown: [],
    assignsFirst: false,
  };
}

function typesOf({ interfaceType, parameterTypes, returnType }: FunctionType): Type[] {
  return [interfaceType, returnType, ...parameterTypes];
}

function planForClass(model: Model, creation: AnonymousClass): Plan | string {
  const { body } = creation;
  const symbol = model.classOf(body);
  const missing = missingSupertypeOf(symbol.thisType);
  if (missing) return missing.reason;
  if (creation.outer)
    return "The superclass's enclosing instance is given before `new`, which a nested class cannot keep";
  const superCall = model.resolveCall(creation);
  if (superCall.kind === "unknown") return superCall.reason;
  const supertype = symbol.interfaces.at(0) ?? symbol.superclass ?? symbol.platform.object;
  const superTypes = superCall.parameterTypes.map((type) => denotableType(model, type, creation));
  const raised = [...superCall.thrownTypes, ...checkedExceptionsOf(model, initializersOf(body, "instance"))];
  const thrown = raised.filter(
    (type, index) => raised.findIndex((other) => isSubtype(type, other)) === index,
  );
  const home = homeFor(model, { place: creation, code: body, types: [supertype, ...superTypes, ...thrown] });
  if (typeof home === "string") return home;
  const initializers = initializersOf(body, "instance");
  const isLasting = (use: tree.Node): boolean =>
    contains(body, use) && !initializers.some((each) => contains(each, use));
  const stored = home.captured.filter((local) => usesOf(model, local).some(({ node }) => isLasting(node)));
  const assignsFirst = stored.length > 0 && mayCallBack(model, symbol, superCall.method);
  const members = (): Members => membersOf(model, body, home.captured);
  return { place: creation, home, stored, supertype, members, superCall, superTypes, thrown, assignsFirst };
}

/** `CreditPredicate` for a `Predicate` in the variable, or else the method, `credit`. */
function className(model: Model, { place, home, supertype }: Plan): string {
  const base = supertype.kind === "classType" && !isObject(supertype) ? supertype.symbol.name : "";
  const holder = closest(place, "VariableDeclarator", "MethodDeclaration", "EnumConstant");
  const purpose = capitalize(
    camelCase(holder?.name.text.replace(/^(?:get|create|new|make|as|to)(?=[A-Z])/, "") ?? ""),
  );
  const isTelling =
    purpose.length > 2 && purpose !== "Main" && !base.toLowerCase().includes(purpose.toLowerCase());
  const candidates = [isTelling && purpose, home.owner.name, "Nested"].flatMap((prefix) =>
    prefix ? [prefix.endsWith(base) && prefix === purpose ? prefix : prefix + base] : [],
  );
  const taken = wordsIn(fileOf(place).unit);
  return firstFreeName(candidates, (name) => taken.has(name) || model.lookUpType(name, place) !== undefined);
}

function waysFor(model: Model, plan: Plan, name: NewName, style: Style): Way[] {
  const { place, home } = plan;
  const originals = place.kind === "Lambda" ? replaceableWith(place) : [place];
  const explicit = home.typeVariables.length > 0 && code`<${join(home.typeVariables)}>`;
  const own =
    place.kind === "Lambda"
      ? undefined
      : trimmed(fileOf(place), { start: place.parentheses.start + 1, end: place.parentheses.end - 1 });
  const values = inParameterOrder(
    plan,
    [own],
    home.captured.map((local) => nameOf(local)),
  );
  return originals.flatMap((original) =>
    (explicit ? ["<>", explicit] : [undefined]).map((typeArguments): Way => (change) => {
      replaceByInstance(change, original, code`new ${name}${typeArguments}(${join(values)})`);
      if (typeArguments === "<>") requireOwnTypeArguments(change, original, home);
      change.addMember(home.body, classFor(model, plan, name, style));
      for (const local of plan.stored) useField(change, place, local, style);
    }),
  );
}

/** A variable arity parameter has to come last. */
function inParameterOrder(
  { superCall }: Plan,
  forSuper: readonly Content[],
  captured: readonly Content[],
): Content[] {
  return superCall?.isVariableArity ? [...captured, ...forSuper] : [...forSuper, ...captured];
}

function requireOwnTypeArguments(change: ChangeBuilder, original: tree.Expression, home: Home): void {
  change.require((result) => {
    const node = result.replacementOf(original);
    const creation = node && findAll(node, "ClassInstanceCreation").at(0);
    const type =
      creation && result.after.platformAt(creation).languageLevel >= 8
        ? result.after.typeOf(creation)
        : undefined;
    const inferred = type?.kind === "classType" ? type.typeArguments.map(displayType).join() : "";
    return inferred === home.typeVariables.map(displayType).join()
      ? undefined
      : "The type arguments cannot be inferred";
  });
}

function fieldNameFor({ name }: LocalSymbol, { fieldPrefix }: Style): string {
  return fieldPrefix + (/[a-z]$/i.test(fieldPrefix) ? capitalize(name) : name);
}

function useField(change: ChangeBuilder, place: Plan["place"], local: LocalSymbol, style: Style): void {
  if (style.fieldPrefix === "") return;
  const moved = place.kind === "Lambda" ? place : place.body;
  for (const { node } of usesOf(change.model, local)) {
    if (contains(moved, node)) change.replace(node, nameOf(local, fieldNameFor(local, style)));
  }
}

function classFor(model: Model, plan: Plan, name: NewName, style: Style): Content {
  const { place, home, supertype } = plan;
  const modifiers = isInterface(home.owner) ? "" : home.isStatic ? "private static " : "private ";
  const declared = home.typeVariables.map((variable) => variable.declaration);
  const typeParameters = declared.length > 0 && code`<${join(declared)}>`;
  const isWritten = place.kind !== "Lambda" && place.type.typeArguments?.length !== 0;
  const keyword = supertype.kind === "classType" && isInterface(supertype.symbol) ? "implements" : "extends";
  const clause = !isObject(supertype) && code` ${keyword} ${isWritten ? place.type : supertype}`;
  const { leading, others, initialization } = plan.members();
  const fields = plan.stored.map(
    (local) => code`private final ${local.type} ${nameOf(local, fieldNameFor(local, style))};`,
  );
  const sections = [[...fields, leading], constructorFor(model, plan, name, initialization, style), others];
  return code`${modifiers}class ${name}${typeParameters}${clause} ${block(join(sections, "\n\n"))}`;
}

function constructorFor(
  model: Model,
  plan: Plan,
  name: NewName,
  initialization: Content,
  style: Style,
): Content {
  const { home, superCall, superTypes, thrown, assignsFirst } = plan;
  if (home.captured.length + superTypes.length + thrown.length === 0) return undefined;
  const final = style.finalParameters && "final ";
  const names = superParameterNames(plan);
  const forSuper = superTypes.map((type, index) => {
    const isVarargs = superCall?.isVariableArity && index === superTypes.length - 1 && type.kind === "array";
    return code`${final}${isVarargs ? code`${type.component}...` : type} ${names[index]}`;
  });
  const parameters = inParameterOrder(
    plan,
    forSuper,
    home.captured.map((local) => code`${final}${local.type} ${nameOf(local)}`),
  );
  const qualifier = style.fieldPrefix === "" || style.qualifyFields ? "this." : "";
  const assignments = plan.stored.map(
    (local) => `${qualifier}${fieldNameFor(local, style)} = ${local.name};`,
  );
  const isEarly = assignsFirst && model.platformAt(plan.place).languageLevel >= 25;
  const invocation = (names.length > 0 || isEarly) && `super(${names.join(", ")});`;
  const statements = isEarly ? [assignments, invocation] : [invocation, assignments];
  const throws = thrown.length > 0 && code` throws ${join(thrown)}`;
  return code`${name}(${join(parameters)})${throws} ${block([statements, initialization])}`;
}

/** They must hide nothing from the initializers that move into the constructor. */
function superParameterNames({ place, home, superCall, superTypes }: Plan): string[] {
  if (place.kind === "Lambda") return [];
  const taken = new Set(initializersOf(place.body, "instance").flatMap((member) => [...wordsIn(member)]));
  for (const local of home.captured) taken.add(local.name);
  return superTypes.map((type, index) => {
    const argument = superCall?.isVariableArity ? undefined : place.arguments[index];
    const candidates = [
      superCall?.method.parameterNames?.[index],
      argument?.kind === "Name" ? camelCase(argument.text) : undefined,
    ];
    const name = firstFreeName(
      [...candidates.filter((each) => each !== undefined), ...namesForType(type)],
      (each) => taken.has(each),
    );
    taken.add(name);
    return name;
  });
}
