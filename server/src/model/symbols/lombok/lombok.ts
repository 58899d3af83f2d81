// The members and modifiers that Lombok adds to a class.
import { attached, memoized } from "../../../syntax/memo.ts";
import type * as tree from "../../../syntax/tree.ts";
import { PRIMITIVES } from "../../types/type.ts";
import { objectMethods, undeclaredMethod, withParameters } from "../implicit-members.ts";
import { keywordsOf, modifierSet } from "../modifiers.ts";
import type { SourceClass } from "../source-class.ts";
import type { ClassSymbol, FieldSymbol, MethodSymbol, Origin } from "../symbol.ts";
import { accessorsOf } from "./accessors.ts";
import { configured, lombokAnnotation, modifiersFor, optionOf, usesLombok } from "./annotations.ts";
import { type Builder, buildersOf } from "./builders.ts";
import { constructorsOf, factoriesOf } from "./constructors.ts";

const LOGGERS: Readonly<Record<string, string>> = {
  Slf4j: "org.slf4j.Logger",
  XSlf4j: "org.slf4j.ext.XLogger",
  Log: "java.util.logging.Logger",
  Log4j: "org.apache.log4j.Logger",
  Log4j2: "org.apache.logging.log4j.Logger",
  CommonsLog: "org.apache.commons.logging.Log",
  JBossLog: "org.jboss.logging.Logger",
  Flogger: "com.google.common.flogger.FluentLogger",
};

/** Each part is worked out on its own: looking for a member class must not resolve the fields' types. */
export class LombokMembers {
  readonly #origin: Origin;
  readonly builders: readonly Builder[];
  #fields: readonly FieldSymbol[] | undefined;

  constructor(readonly owner: SourceClass) {
    this.#origin = { kind: "lombok", node: owner.declaration };
    this.builders = buildersOf(owner);
  }

  get isFinal(): boolean {
    return this.#has("Value", "UtilityClass") && !this.#has("NonFinal");
  }

  get fields(): readonly FieldSymbol[] {
    return (this.#fields ??= Object.keys(LOGGERS)
      .filter((name) => this.#has(name))
      .map((name) => this.#logger(LOGGERS[name])));
  }

  memberClass(name: string): ClassSymbol | undefined {
    return this.builders.find((builder) => builder.className === name)?.builderClass;
  }

  constructors(): MethodSymbol[] {
    return constructorsOf(this.owner, this.#origin);
  }

  /** Lombok leaves out a method whose name and number of parameters the source already has. */
  methods(): MethodSymbol[] {
    const { owner } = this;
    const isDeclared = ({ name, parameterTypes }: MethodSymbol): boolean =>
      owner.declaredMethods(
        (each) =>
          each.name.text.toLowerCase() === name.toLowerCase() &&
          each.parameters.length === parameterTypes.length &&
          !lombokAnnotation(each, "Tolerate"),
      ).length > 0;
    const outer = owner.enclosingClass?.declaration && lombokMembersOf(owner.enclosingClass as SourceClass);
    return [
      ...owner.declaredFields.flatMap((field) => accessorsOf(owner, field)),
      ...this.#objectMethods(),
      ...factoriesOf(owner, this.#origin),
      ...this.builders.flatMap((builder) => builder.entryPoints()),
      ...(outer?.builders.find((builder) => builder.className === owner.name)?.methods() ?? []),
    ].filter((method) => !isDeclared(method));
  }

  #objectMethods(): MethodSymbol[] {
    const { owner } = this;
    const [equals, hashCode, toString] = objectMethods(owner, this.#origin);
    const canEqual = undeclaredMethod(owner, this.#origin, "canEqual", {
      modifiers: modifierSet("protected"),
      returnType: PRIMITIVES.boolean,
      ...withParameters([{ name: "other", type: owner.platform.object }]),
    });
    const hasOwnEquality =
      owner.declaredMethods(({ name }) => name.text === "equals" || name.text === "hashCode").length > 0;
    const equality =
      this.#has("EqualsAndHashCode", "Data", "Value") && !hasOwnEquality ? [equals, hashCode, canEqual] : [];
    return this.#has("ToString", "Data", "Value") ? [...equality, toString] : equality;
  }

  #logger(className: string): FieldSymbol {
    const { owner } = this;
    return {
      kind: "field",
      name: configured(owner, "log.fieldName") ?? "log",
      owner,
      type: owner.platform.type(className),
      modifiers: modifierSet(
        "private",
        configured(owner, "log.fieldIsStatic") !== "false" && "static",
        "final",
      ),
      isEnumConstant: false,
      declaration: undefined,
      origin: this.#origin,
      info: undefined,
    };
  }

  #has(...names: string[]): boolean {
    return names.some((name) => lombokAnnotation(this.owner.header, name));
  }
}

const members = attached<SourceClass, LombokMembers | undefined>();

/** Undefined in a file that does not use Lombok. */
export function lombokMembersOf(owner: SourceClass): LombokMembers | undefined {
  return memoized(members, owner, () =>
    usesLombok(owner.declaration) ? new LombokMembers(owner) : undefined,
  );
}

/** What @UtilityClass, @Value and @FieldDefaults add to a member's written modifiers. */
export function lombokModifiersOf(
  owner: SourceClass,
  member: tree.FieldDeclaration | tree.MethodDeclaration,
): (tree.ModifierKeyword | false)[] {
  if (!lombokMembersOf(owner)) return [];
  if (lombokAnnotation(owner.header, "UtilityClass")) return ["static"];
  const written = keywordsOf(member.modifiers);
  if (member.kind !== "FieldDeclaration" || written.includes("static")) return [];
  const isValue = lombokAnnotation(owner.header, "Value") !== undefined;
  const defaults = lombokAnnotation(owner.header, "FieldDefaults");
  const hasAccess =
    written.some((each) => each === "public" || each === "protected" || each === "private") ||
    lombokAnnotation(member, "PackagePrivate");
  const access = hasAccess
    ? undefined
    : modifiersFor(optionOf(defaults, "level") ?? (isValue ? "PRIVATE" : "NONE"));
  const isFinal =
    (isValue || optionOf(defaults, "makeFinal") === "true") && !lombokAnnotation(member, "NonFinal");
  return [...(access ?? []), isFinal && "final"];
}
