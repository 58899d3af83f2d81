import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { refuse } from "../../edit/refusal.ts";
import { allMethods, isAccessible, mapSignature } from "../../model/symbols/members.ts";
import { isInterface, isStatic } from "../../model/symbols/symbol.ts";
import { capture, upwardProjection } from "../../model/types/capture.ts";
import { displayType } from "../../model/types/display.ts";
import { isSubtype } from "../../model/types/subtyping.ts";
import { allSuperclasses, boundsOf, missingSupertypeOf } from "../../model/types/supertypes.ts";
import { isObject, type Type, unknownIn } from "../../model/types/type.ts";
import type { Action, EditRequest, Offer } from "../action.ts";
import { canOverride, harmlessToSubclasses, haveSameErasure, rivalsOf } from "./clashes.ts";
import { namesOf } from "./field-offers.ts";
import { instanceFieldsOf } from "./object-methods.ts";
import { addGenerated } from "./placement.ts";
import {
  deprecationOf,
  forwardingCall,
  labelOf,
  parametersOf,
  redeclared,
  type Redeclared,
  returning,
  typeParametersOf,
  whyNotWritable,
} from "./signatures.ts";
import { type Field, refused, type Site, siteOf } from "./site.ts";
import { fieldUse, method } from "./writing.ts";

interface Delegate extends Redeclared {
  readonly field: Field;
}

const TITLE = "Generate delegate methods";

export const delegates: Action = {
  id: "generate-delegates",
  kind: "source.generate.delegateMethods",
  description:
    "Generates methods that pass the call on to a field: those that you choose, or all. A list of members may " +
    "name fields or methods. All means all but `equals`, `hashCode`, `toString`, deprecated methods, and those " +
    "that a superclass implements.",
  example: {
    before: `
      import java.util.function.Supplier;

      class Cache {
          private Supplier<String> «»source;
      }`,
    after: `
      import java.util.function.Supplier;

      class Cache {
          private Supplier<String> source;

          public String get() {
              return source.get();
          }
      }`,
  },
  offer(context) {
    const site = siteOf(context);
    if (!site || isInterface(site.symbol)) return undefined;
    const hasSelection = site.selectedFields.length > 0;
    const fields = (hasSelection ? site.selectedFields : instanceFieldsOf(site)).filter(hasMethods);
    const isLikely = fields.some(({ type }) => !isValue(type));
    if (fields.length === 0 || (!isLikely && context.askedKinds.length === 0)) return undefined;
    const unknown = missingSupertypeOf(site.symbol.thisType);
    if (unknown) return refused(site, `${TITLE}…`, unknown.reason);
    const { target } = site;
    const all: Offer = {
      title: `Generate all delegate methods for ${namesOf(fields)}`,
      target,
      edit: (change, request) => generate(site, usual(site, delegatesTo(site, fields)), change, request),
    };
    const chosen: Offer = {
      title: `${TITLE}…`,
      target,
      asks: true,
      edit: async (change, request) => generate(site, await choose(site, fields, request), change, request),
    };
    return hasSelection ? [all, chosen] : chosen;
  },
};

function hasMethods({ type }: Field): boolean {
  return boundsOf(type).some((bound) => bound.kind === "classType" && !isObject(bound)) && !unknownIn(type);
}

/** Few would delegate to a string, a box or an enum. */
function isValue(type: Type): boolean {
  if (type.kind !== "classType") return false;
  const { packageName, modifiers, classKind } = type.symbol;
  return classKind === "enum" || (packageName === "java.lang" && modifiers.has("final"));
}

async function choose(site: Site, fields: readonly Field[], request: EditRequest): Promise<Delegate[]> {
  const isListed = request.input.members !== undefined;
  const groups = fields.map((field) => ({
    label: field.name,
    detail: displayType(field.type),
    fields: [field],
  }));
  const { fields: chosenFields } =
    isListed || fields.length === 1
      ? { fields }
      : await request.chooseOne("Delegate to which field?", [...groups, { label: "All fields", fields }]);
  const methods = delegatesTo(site, chosenFields);
  const wholes = isListed
    ? fields.map((field) => ({ label: field.name, methods: methods.filter((each) => each.field === field) }))
    : [{ label: "All methods", methods }];
  const chosen = await request.chooseMany("Delegate which methods?", [
    ...wholes
      .map((whole) => ({ ...whole, methods: usual(site, whole.methods) }))
      .filter((whole) => whole.methods.length > 0),
    ...methods.map((each) => ({ label: labelOf(each), detail: each.field.name, methods: [each] })),
  ]);
  return chosen.flatMap((choice) => choice.methods);
}

function delegatesTo(site: Site, fields: readonly Field[]): Delegate[] {
  const { context, symbol, inside } = site;
  const methods = fields.flatMap((field) =>
    boundsOf(field.type).flatMap((bound) => {
      if (bound.kind !== "classType") return [];
      const type = capture(bound);
      const owners = allSuperclasses(bound.symbol);
      const callable = allMethods(bound.symbol, (each) => !isStatic(each))
        .filter((each) => !isObject(each.owner.thisType) || each.modifiers.has("public"))
        .filter((each) => isAccessible(context.model, each, inside, type))
        .sort((a, b) => owners.indexOf(a.owner) - owners.indexOf(b.owner));
      return withoutEquivalents(
        callable.map((each) => ({ ...withoutCaptures(redeclared(type, each)), field })),
      );
    }),
  );
  const delegable = methods.filter(
    (each) =>
      !whyNotWritable(site, each) &&
      rivalsOf(symbol, each).every((rival) => canOverride(symbol, each, rival)),
  );
  return delegable.length > 0
    ? delegable
    : refuse(`There is no method of ${namesOf(fields)} left to delegate to`);
}

/** A `List<? super T>` takes a `T`, and a `List<? extends T>` gives one. */
function withoutCaptures(signature: Redeclared): Redeclared {
  const lowered = (type: Type): Type => (type.kind === "typeVariable" && type.lowerBound) || type;
  const projected = mapSignature(signature, (type) => upwardProjection(type));
  return { ...signature, ...projected, parameterTypes: signature.parameterTypes.map(lowered) };
}

function isSameSignature(a: Redeclared, b: Redeclared): boolean {
  return a.name === b.name && haveSameErasure(a.parameterTypes, b.parameterTypes);
}

/** Of methods with one signature, the first with the most specific result. */
function withoutEquivalents(methods: readonly Delegate[]): Delegate[] {
  const kept: Delegate[] = [];
  for (const each of methods) {
    const index = kept.findIndex((other) => isSameSignature(each, other));
    if (index < 0) kept.push(each);
    else if (each.field === kept[index].field && !isSubtype(kept[index].returnType, each.returnType)) {
      if (isSubtype(each.returnType, kept[index].returnType)) kept[index] = each;
    }
  }
  return kept;
}

/** Those that replace no behaviour which the class has already, other than an interface's default. */
function usual(site: Site, methods: readonly Delegate[]): Delegate[] {
  return methods.filter(
    (each) =>
      !deprecationOf(site, each) &&
      rivalsOf(site.symbol, each).every(
        ({ owner, modifiers }) => isInterface(owner) || modifiers.has("abstract"),
      ),
  );
}

async function generate(
  site: Site,
  methods: readonly Delegate[],
  change: ChangeBuilder,
  request: EditRequest,
): Promise<void> {
  if (methods.length === 0) refuse("There is no method left to delegate to");
  for (const each of await harmlessToSubclasses(site, withoutEquivalents(methods), change, request)) {
    const parameters = parametersOf(site, each);
    const receiver = fieldUse(
      each.field,
      parameters.map(({ name }) => name),
    );
    const overrides = rivalsOf(site.symbol, each).length > 0;
    const content = method(site, {
      doc: overrides ? undefined : [`Delegates to {@code ${each.field.name}}.`],
      overrides,
      annotations: [deprecationOf(site, each)],
      head: ["public", typeParametersOf(each), each.returnType],
      name: each.name,
      parameters,
      thrown: each.thrownTypes,
      body: returning(each, forwardingCall(receiver, each, parameters)),
    });
    addGenerated(change, site, "method", content);
  }
}
