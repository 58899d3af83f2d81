import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { classNamed, code, type Content, join } from "../../edit/code.ts";
import { refuse } from "../../edit/refusal.ts";
import { isInterface } from "../../model/symbols/symbol.ts";
import { isObject, type Type } from "../../model/types/type.ts";
import type { Action, EditRequest, Offer } from "../action.ts";
import { harmlessToSubclasses } from "./clashes.ts";
import { missingMethods, type Overridable, overridableMethods } from "./inherited.ts";
import { addGenerated } from "./placement.ts";
import {
  deprecationOf,
  forwardingCall,
  labelOf,
  parametersOf,
  returning,
  typeParametersOf,
  whyNotWritable,
} from "./signatures.ts";
import { isAboutFields, missingSuperclassOf, refused, type Site, siteOf, subjectOf } from "./site.ts";
import { method } from "./writing.ts";

const OVERRIDE = "Override methods…";

export const overrideMethods: Action = {
  id: "override-methods",
  kind: "source.overrideMethods",
  description:
    "Implements the methods that a class lacks, or overrides those that you choose. Parameter names come from " +
    "the source, the class file, a sources jar or the JDK's `src.zip`. `java.templates.methodBody` and " +
    "`java.templates.methodBodySuper` give the bodies.",
  example: {
    before: `
      interface Sink<T> {
          int put(T item);
      }

      abstract class «»Printer implements Sink<String> {
      }`,
    after: `
      interface Sink<T> {
          int put(T item);
      }

      abstract class Printer implements Sink<String> {
          @Override
          public int put(String item) {
              throw new UnsupportedOperationException("put is not implemented");
          }
      }`,
  },
  offer(context) {
    const site = siteOf(context);
    if (!site || isAboutFields(site) || site.symbol.classKind === "annotation") return undefined;
    const unknown = missingSuperclassOf(site);
    if (unknown) return refused(site, OVERRIDE, unknown.reason);
    return [...implementOffer(site), ...overrideOffer(site)];
  },
};

function implementOffer(site: Site): Offer[] {
  const missing = missingMethods(site.symbol);
  if (missing.length === 0) return [];
  const title =
    missing.length === 1 ? `Implement ${labelOf(missing[0])}` : `Implement ${missing.length} missing methods`;
  const refusal = missing.map((each) => whyNotWritable(site, each)).find(Boolean);
  if (refusal) return [{ title, target: site.target, refusal }];
  return [
    { title, target: site.target, edit: (change, request) => generate(site, missing, change, request) },
  ];
}

function overrideOffer(site: Site): Offer[] {
  const candidates = (): Overridable[] =>
    overridableMethods(site.symbol).filter((each) => !whyNotWritable(site, each));
  // A class can nearly always override something of `Object`'s, so the menu does not look.
  if (site.symbol.classKind !== "class" && candidates().length === 0)
    return refused(site, OVERRIDE, `${subjectOf(site)} inherits nothing that it could override`);
  const edit = async (change: ChangeBuilder, request: EditRequest): Promise<void> => {
    const choices = candidates()
      .sort((a, b) => rankOf(site, a) - rankOf(site, b))
      .map((each) => ({ method: each, label: labelOf(each), detail: each.original.owner.name }));
    const chosen = await request.chooseMany("Override which methods?", choices);
    await generate(
      site,
      chosen.map((each) => each.method),
      change,
      request,
    );
  };
  return [{ title: OVERRIDE, target: site.target, asks: true, edit }];
}

/** The likeliest first. */
function rankOf(site: Site, each: Overridable): number {
  if (each.isMissing) return 0;
  if (deprecationOf(site, each)) return 4;
  if (!isObject(each.original.owner.thisType)) return 1;
  return each.access === "public" ? 2 : 3;
}

async function generate(
  site: Site,
  methods: readonly Overridable[],
  change: ChangeBuilder,
  request: EditRequest,
): Promise<void> {
  const isInInterface = isInterface(site.symbol);
  for (const each of await harmlessToSubclasses(site, methods, change, request)) {
    const parameters = parametersOf(site, each);
    const call = each.superReceiver && returning(each, forwardingCall(each.superReceiver, each, parameters));
    const content = method(site, {
      overrides: true,
      annotations: [deprecationOf(site, each)],
      head: [isInInterface ? "default" : each.access, typeParametersOf(each), each.returnType],
      name: each.name,
      parameters,
      thrown: each.thrownTypes,
      body: bodyOf(site, each, call),
    });
    addGenerated(change, site, isObject(each.original.owner.thisType) ? "objectMethod" : "override", content);
  }
}

function bodyOf({ context, symbol }: Site, { name, returnType }: Overridable, superCall: Content): Content {
  const setting = superCall ? "java.templates.methodBodySuper" : "java.templates.methodBody";
  const template = context.settings[setting]?.join("\n");
  if (template === undefined) {
    return (
      superCall ||
      code`throw new ${classNamed("java.lang.UnsupportedOperationException")}("${name} is not implemented");`
    );
  }
  const statement = superCall || (returnType.kind !== "void" && `return ${defaultValueOf(returnType)};`);
  const variables = new Map<string, Content>([
    ["${body_statement}", statement],
    ["${enclosing_method}", name],
    ["${enclosing_type}", symbol.name],
    ["${todo}", "TODO"],
    ["${cursor}", ""],
    ["$$", "$"],
  ]);
  const expand = (word: string): Content => {
    if (variables.has(word)) return variables.get(word);
    return /^\$\{\w+\}$/.test(word) ? refuse(`\`${word}\` has no meaning in \`${setting}\``) : word;
  };
  const lines = template.split("\n").map((line) =>
    join(
      line
        .trim()
        .split(/(\$\$|\$\{\w+\})/)
        .map(expand),
      "",
    ),
  );
  const isComplete =
    returnType.kind === "void" || /^\s*(?:return|throw)\b|\$\{body_statement\}/m.test(template);
  return [lines, !isComplete && statement];
}

function defaultValueOf(type: Type): string {
  if (type.kind !== "primitive") return "null";
  return type.name === "boolean" ? "false" : "0";
}
