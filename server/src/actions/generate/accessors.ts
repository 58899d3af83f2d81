import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content } from "../../edit/code.ts";
import type { MemberPlace } from "../../edit/members.ts";
import { capitalize } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import { lombokAnnotation } from "../../model/symbols/lombok/annotations.ts";
import { findMethods } from "../../model/symbols/members.ts";
import { isInterface, isStatic } from "../../model/symbols/symbol.ts";
import { PRIMITIVES, VOID } from "../../model/types/type.ts";
import type { Action, EditRequest, Offer } from "../action.ts";
import { canOverride, harmlessToSubclasses, type NewMethod, rivalsOf } from "./clashes.ts";
import { fieldOffers } from "./field-offers.ts";
import { addGenerated } from "./placement.ts";
import { type Field, refused, type Site, siteOf } from "./site.ts";
import { annotatedTypeOf, fieldUse, method, parameterFor, propertyNameOf } from "./writing.ts";

type Sort = "getter" | "setter";

interface Accessor extends NewMethod {
  readonly sort: Sort;
  readonly field: Field;
}

const KIND = "source.generate.accessors";

export const accessors: Action = {
  id: "generate-accessors",
  kind: KIND,
  description:
    "Generates getters, setters or both, for all fields or the selected ones. Constants get a getter only when " +
    "selected. It passes over methods that the class has, inherits or gets from Lombok, and those that would " +
    "clash in a subclass. On a selected record component it writes out the accessor.",
  example: {
    before: `
      class «»Lamp {
          private final String room = "hall";
          private boolean on;
      }`,
    after: `
      class Lamp {
          private final String room = "hall";
          private boolean on;

          public String getRoom() {
              return room;
          }

          public boolean isOn() {
              return on;
          }

          public void setOn(boolean on) {
              this.on = on;
          }
      }`,
  },
  offer(context) {
    const site = siteOf(context);
    if (!site || isInterface(site.symbol) || site.fields.length === 0) return undefined;
    const offers = site.symbol.classKind === "record" ? recordOffers(site) : classOffers(site);
    return offers.some((offer) => "edit" in offer)
      ? offers
      : refused(site, "Generate getters and setters", "The fields have their accessors already");
  },
};

function classOffers(site: Site): Offer[] {
  const inView = site.selectedFields.length > 0 ? site.selectedFields : site.fields.filter(isVariable);
  const lacks = (sort: Sort): boolean => inView.some((field) => mayLack(site, field, sort));
  const plural = site.selectedFields.length === 1 ? "" : "s";
  const offersFor = (sorts: Sort[], kind: string): Offer[] => {
    if (!sorts.every(lacks)) return [];
    const candidates = site.fields.filter((field) => sorts.some((sort) => mayLack(site, field, sort)));
    return fieldOffers(site, {
      title: `Generate ${sorts.map((sort) => `${sort}s`).join(" and ")}`,
      titleForSelection: `Generate ${sorts.map((sort) => sort + plural).join(" and ")}`,
      takesFieldAtCursor: true,
      candidates,
      defaults: candidates.filter(isVariable),
      traits: { kind },
      generate: (fields, change, request) => generate(site, fields, sorts, change, request),
    });
  };
  return [
    ...offersFor(["getter", "setter"], KIND),
    ...offersFor(["getter"], `${KIND}.getters`),
    ...offersFor(["setter"], `${KIND}.setters`),
  ];
}

/** A record provides its accessors, so they are written out only for one who points at them. */
function recordOffers(site: Site): Offer[] {
  const { symbol, context } = site;
  const candidates = site.fields.filter(
    (field) => !isStatic(field) && symbol.methodsNamed(field.name).some((each) => each.origin),
  );
  return fieldOffers(site, {
    title: "Generate accessors",
    titleForSelection: site.selectedFields.length === 1 ? "Generate accessor" : undefined,
    takesFieldAtCursor: true,
    candidates,
    defaults: context.askedKinds.includes(KIND) ? candidates : [],
    generate(fields, change) {
      for (const field of fields)
        addGenerated(change, site, "accessor", getter(site, field, field.name, true));
    },
  });
}

function isVariable(field: Field): boolean {
  return !isStatic(field) || !field.modifiers.has("final");
}

/** The menu is made without the file's style, so any usual prefix may be one. */
function mayLack(site: Site, field: Field, sort: Sort): boolean {
  const unprefixed = field.name.replace(/^(?:[a-z]{0,2}_+(?=\p{L})|(?:[mfs]|my)(?=\p{Lu}))/u, "");
  return [field.name, unprefixed].every((property) => missingAccessor(site, field, sort, property));
}

function missingAccessor(site: Site, field: Field, sort: Sort, property: string): Accessor | undefined {
  const { symbol } = site;
  if (sort === "setter" && (field.modifiers.has("final") || isLombokValue(site, field))) return undefined;
  const names = namesOf(field, sort, property);
  const [accessor, ...variants] = names.map((name) => ({
    sort,
    field,
    name,
    isStatic: isStatic(field),
    parameterTypes: sort === "setter" ? [field.type] : [],
    returnType: sort === "setter" ? VOID : field.type,
    thrownTypes: [],
  }));
  const arity = accessor.parameterTypes.length;
  // Lombok steps back for any method of the name and arity, and may name its own differently.
  const isFromLombok = symbol.methods.some(
    ({ origin, parameterTypes, name }) =>
      origin?.kind === "lombok" &&
      (origin.node === field.declaration || name === accessor.name) &&
      parameterTypes.length === arity &&
      !name.startsWith("with"),
  );
  const isFree = rivalsOf(symbol, accessor).every(
    (rival) => rival.modifiers.has("abstract") && canOverride(symbol, accessor, rival),
  );
  const hasVariant = variants.some((each) => rivalsOf(symbol, each).some(({ owner }) => owner === symbol));
  return isFree && !isFromLombok && !hasVariant ? accessor : undefined;
}

/** `@Value` makes fields final. */
function isLombokValue({ body }: Site, field: Field): boolean {
  const header = body.parent?.kind === "ClassDeclaration" ? body.parent : undefined;
  return !isStatic(field) && lombokAnnotation(header, "Value") !== undefined;
}

/** The name that JavaBeans expects, then the others under which the accessor may exist. */
function namesOf(field: Field, sort: Sort, property: string): string[] {
  const isBoolean = field.type === PRIMITIVES.boolean;
  const bare = isBoolean && /^is\p{Lu}/u.test(property) ? property.slice(2) : property;
  const stems = [
    /^\p{Ll}\p{Lu}/u.test(bare) ? bare : capitalize(bare),
    capitalize(bare),
    capitalize(property),
  ];
  const verbs = sort === "setter" ? ["set"] : isBoolean ? ["is", "get"] : ["get"];
  return [...new Set(verbs.flatMap((verb) => stems.map((stem) => verb + stem)))];
}

async function generate(
  site: Site,
  fields: readonly Field[],
  sorts: readonly Sort[],
  change: ChangeBuilder,
  request: EditRequest,
): Promise<void> {
  const missing = fields
    .flatMap((field) =>
      sorts.flatMap((sort) => missingAccessor(site, field, sort, propertyNameOf(site, field)) ?? []),
    )
    .filter((each, index, all) => all.findIndex(({ name }) => name === each.name) === index);
  if (missing.length === 0) refuse("The fields have their accessors already");
  for (const accessor of await harmlessToSubclasses(site, missing, change, request)) {
    const write = accessor.sort === "getter" ? getter : setter;
    const content = write(site, accessor.field, accessor.name, rivalsOf(site.symbol, accessor).length > 0);
    addGenerated(change, site, "accessor", content, besidePartner(site, accessor));
  }
}

function besidePartner(site: Site, { field, sort }: Accessor): MemberPlace | undefined {
  const partner = namesOf(field, sort === "getter" ? "setter" : "getter", propertyNameOf(site, field))
    .flatMap((name) => findMethods(site.symbol, name))
    .find(({ owner, declaration }) => owner === site.symbol && declaration)?.declaration;
  return partner && (sort === "getter" ? { before: partner } : { after: partner });
}

function getter(site: Site, field: Field, name: string, overrides: boolean): Content {
  return method(site, {
    doc: [`@return the ${propertyNameOf(site, field)}`],
    overrides,
    head: ["public", isStatic(field) && "static", annotatedTypeOf(site, field)],
    name,
    body: code`return ${fieldUse(field)};`,
  });
}

function setter(site: Site, field: Field, name: string, overrides: boolean): Content {
  const parameter = parameterFor(site, field);
  return method(site, {
    doc: [`@param ${parameter.name} the new ${propertyNameOf(site, field)}`],
    overrides,
    head: ["public", isStatic(field) && "static", "void"],
    name,
    parameters: [parameter],
    body: code`${fieldUse(field, [parameter.name])} = ${parameter.name};`,
  });
}
