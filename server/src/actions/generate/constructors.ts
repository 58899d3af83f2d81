import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { block, code, join } from "../../edit/code.ts";
import { refuse } from "../../edit/refusal.ts";
import { lombokAnnotation } from "../../model/symbols/lombok/annotations.ts";
import { isInterface } from "../../model/symbols/symbol.ts";
import { displayType } from "../../model/types/display.ts";
import type { Action, EditRequest, Offer } from "../action.ts";
import { haveSameErasure } from "./clashes.ts";
import { guardCallers } from "./constructor-callers.ts";
import {
  accessOfClass,
  assignableFields,
  existsAlready,
  type NewConstructor,
  parameterTypesOf,
  superConstructorsOf,
  writeConstructor,
} from "./constructor-parts.ts";
import { fieldOffers } from "./field-offers.ts";
import { addGenerated } from "./placement.ts";
import { labelOf, type Redeclared } from "./signatures.ts";
import { type Field, isAboutFields, refused, type Site, siteOf, subjectOf } from "./site.ts";

const KIND = "source.generate.constructors";
const TITLE = "Generate constructor";

export const constructors: Action = {
  id: "generate-constructors",
  kind: KIND,
  description:
    "Generates a constructor from fields, or the constructors of the superclass. Blank final fields are always " +
    "assigned. Where anything in the workspace uses the implicit constructor, that is written out too. In a " +
    "record it writes the compact canonical constructor.",
  example: {
    before: `
      public class «»Point {
          private int x;
          private int y;
      }`,
    after: `
      public class Point {
          private int x;
          private int y;

          public Point(int x, int y) {
              this.x = x;
              this.y = y;
          }
      }`,
  },
  offer(context) {
    const site = siteOf(context);
    if (!site) return undefined;
    const { symbol } = site;
    if (isInterface(symbol)) return refused(site, TITLE, "An interface has no constructors");
    if (symbol.name === "")
      return refused(site, TITLE, "A class without a name cannot declare a constructor");
    if (symbol.classKind === "record") return canonicalOffer(site);
    const inherited =
      whyLombokObjects(site) ?? (symbol.classKind === "enum" ? [] : superConstructorsOf(site));
    if (typeof inherited === "string") return refused(site, TITLE, inherited);
    const fields = assignableFields(site);
    const offers = [
      ...offersFromFields(site, inherited, fields),
      ...offersFromSuperclass(site, inherited, fields),
    ];
    return offers.length > 0
      ? offers
      : refused(site, TITLE, `${subjectOf(site)} has these constructors already`);
  },
};

function isFinal(field: Field): boolean {
  return field.modifiers.has("final");
}

/** `@Data`, `@Value` and `@Builder` write their constructor only where there is no other. */
function whyLombokObjects({ symbol, body }: Site): string | undefined {
  const header = body.parent?.kind === "ClassDeclaration" ? body.parent : undefined;
  const isAsked = ["No", "Required", "All"].some((each) =>
    lombokAnnotation(header, `${each}ArgsConstructor`),
  );
  const isProvided = symbol.constructors.some(({ origin }) => origin?.kind === "lombok");
  return isProvided && !isAsked
    ? "Lombok provides the constructor, and would stop if another were written"
    : undefined;
}

function canonicalOffer(site: Site): Offer[] {
  const { symbol, target } = site;
  const title = "Generate compact constructor";
  if (!symbol.constructors.some(({ origin }) => origin?.kind === "implicit"))
    return refused(site, title, `${subjectOf(site)} has its canonical constructor already`);
  const access = accessOfClass(symbol);
  const content = code`${join([access, symbol.name], " ")} ${block(undefined)}`;
  return [{ title, target, edit: (change) => addGenerated(change, site, "constructor", content) }];
}

function offersFromFields(
  site: Site,
  callable: readonly Redeclared[],
  assignable: readonly Field[],
): Offer[] {
  const simplest = callable.find(({ parameterTypes }) => parameterTypes.length === 0);
  const options = simplest ? [simplest] : callable;
  const withRequired = (fields: readonly Field[]): Field[] =>
    assignable.filter((field) => isFinal(field) || fields.includes(field));
  const freeFor = (fields: readonly Field[]): NewConstructor[] =>
    (options.length > 0 ? options : [undefined])
      .map((inherited) => ({ inherited, fields: withRequired(fields) }))
      .filter((each) => !existsAlready(site, each));
  const offers = fieldOffers(site, {
    title: `${TITLE} from fields`,
    titleForSelection: TITLE,
    takesFieldAtCursor: true,
    candidates: assignable,
    defaults: assignable,
    traits: { asks: options.length > 1, searchesProject: true },
    async generate(fields, change, request) {
      const choices = freeFor(fields).map((each) => ({
        ...each,
        label: each.inherited ? labelOf(each.inherited) : "",
      }));
      if (choices.length === 0) {
        const types = withRequired(fields).map(({ type }) => displayType(type));
        refuse(`${subjectOf(site)} has a constructor for \`${types.join(", ")}\` already`);
      }
      const chosen =
        choices.length === 1
          ? choices[0]
          : await request.chooseOne("Call which constructor of the superclass?", choices);
      await generate(site, [chosen], callable, change, request);
    },
  });
  const isFree = freeFor(site.selectedFields.length > 0 ? site.selectedFields : assignable).length > 0;
  return offers.filter(({ needsPicker }) => needsPicker || isFree);
}

function offersFromSuperclass(
  site: Site,
  callable: readonly Redeclared[],
  assignable: readonly Field[],
): Offer[] {
  const fields = assignable.filter(isFinal);
  const missing = callable
    .map((inherited) => ({ inherited, fields, label: labelOf(inherited), isPreselected: true }))
    .filter((each) => !existsAlready(site, each))
    .filter(
      (each, index, all) =>
        !all
          .slice(0, index)
          .some((other) => haveSameErasure(parameterTypesOf(each), parameterTypesOf(other))),
    );
  const isBare = missing.every(({ inherited }) => inherited.parameterTypes.length === 0);
  const isFromFields = isBare && fields.length > 0 && fields.length === assignable.length;
  if (missing.length === 0 || isFromFields || isAboutFields(site)) return [];
  const bareTitle = fields.length > 0 ? `${TITLE} from final fields` : `${TITLE} without parameters`;
  const title = isBare ? bareTitle : `${TITLE}${missing.length > 1 ? "s" : ""} from superclass`;
  const offer = (isPicked: boolean): Offer => ({
    kind: `${KIND}.superclass`,
    title: isPicked ? `${title}…` : title,
    target: site.target,
    searchesProject: true,
    asks: isPicked,
    needsPicker: isPicked,
    async edit(change, request) {
      const isListed = isPicked || request.input.members !== undefined;
      const chosen = isListed ? await request.chooseMany("Generate which constructors?", missing) : missing;
      if (chosen.length > 0) await generate(site, chosen, callable, change, request);
    },
  });
  return missing.length > 1 ? [offer(false), offer(true)] : [offer(false)];
}

async function generate(
  site: Site,
  added: readonly NewConstructor[],
  callable: readonly Redeclared[],
  change: ChangeBuilder,
  request: EditRequest,
): Promise<void> {
  const isCreated = await guardCallers(site, change, request);
  const implicit = isCreated ? implicitConstructorOf(site, callable) : undefined;
  const takesNothing = (each: NewConstructor): boolean => parameterTypesOf(each).length === 0;
  for (const each of implicit && !added.some(takesNothing) ? [implicit, ...added] : added)
    addGenerated(change, site, "constructor", writeConstructor(site, each));
}

/** Undefined too where the class did not compile with it: a blank final field, or nothing to call. */
function implicitConstructorOf(site: Site, callable: readonly Redeclared[]): NewConstructor | undefined {
  const { symbol } = site;
  const takesNothing = ({ parameterTypes, original }: Redeclared): boolean =>
    parameterTypes.length === Number(original.isVarargs);
  const isViable =
    (symbol.classKind === "enum" || callable.some(takesNothing)) && !assignableFields(site).some(isFinal);
  const isImplicit = symbol.constructors.some(({ origin }) => origin?.kind === "implicit");
  return isImplicit && isViable ? { inherited: undefined, fields: [] } : undefined;
}
