// Another class's method or constructor, as this class has to declare it.
import { code, type Content, join, nameOf } from "../../edit/code.ts";
import { firstFreeName, namesForType } from "../../edit/names.ts";
import { annotationsOn, findAnnotation } from "../../model/annotations.ts";
import type { Signature } from "../../model/model.ts";
import { bindingsFor, mapSignature, seenWith } from "../../model/symbols/members.ts";
import { parameterNamesOf } from "../../model/symbols/parameter-names.ts";
import type { MethodSymbol } from "../../model/symbols/symbol.ts";
import { isDenotable } from "../../model/types/denotable.ts";
import { displayType } from "../../model/types/display.ts";
import { bind, substitute } from "../../model/types/substitution.ts";
import { classType, findPart, isObject, type Type, type TypeVariable } from "../../model/types/type.ts";
import { DeclaredVariable } from "../../model/types/variables.ts";
import type { Site } from "./site.ts";
import type { Parameter } from "./writing.ts";

export interface Redeclared extends Signature {
  readonly original: MethodSymbol;
  readonly name: string;
  readonly typeParameters: readonly TypeVariable[];
}

/** With the type arguments of `type`, and type parameters of its own that hide nothing that it needs. */
export function redeclared(type: Type, original: MethodSymbol): Redeclared {
  const bindings = bindingsFor(type, original);
  const see = (each: Type): Type => seenWith(bindings, each);
  const seen = mapSignature(original, see);
  const variables = bindings === "erased" ? [] : original.typeParameters;
  const mentioned = [...typesOf(seen), ...variables.map(({ upperBound }) => see(upperBound))];
  const hides = (name: string): boolean =>
    mentioned.some((each) =>
      findPart(each, (part) => nameOfType(part) === name && !variables.some((own) => own === part)),
    );
  const names = variables.map(({ name }) => name);
  const typeParameters: TypeVariable[] = variables.map((variable, index) => {
    if (hides(variable.name))
      names[index] = firstFreeName(["U", "V", "S"], (name) => hides(name) || names.includes(name));
    return new DeclaredVariable(names[index], original, undefined, () => adapt(see(variable.upperBound)));
  });
  const renaming = bind(variables, typeParameters);
  const adapt = (each: Type): Type => substitute(each, renaming);
  return { ...mapSignature(seen, adapt), original, name: original.name, typeParameters };
}

function nameOfType(type: Type): string | undefined {
  return type.kind === "classType" ? type.symbol.name : type.kind === "typeVariable" ? type.name : undefined;
}

function typesOf({ parameterTypes, returnType, thrownTypes }: Signature): Type[] {
  return [...parameterTypes, returnType, ...thrownTypes];
}

export function whyNotWritable({ context, inside }: Site, method: Redeclared): string | undefined {
  const isUnwritable = (part: Type): boolean =>
    part.kind === "unknown" ||
    (part.kind === "typeVariable" && part.wildcard !== undefined) ||
    (part.kind === "classType" && !isDenotable(context.model, classType(part.symbol), inside));
  const part = [...typesOf(method), ...method.typeParameters.map(({ upperBound }) => upperBound)]
    .map((type) => findPart(type, isUnwritable))
    .find(Boolean);
  if (part?.kind === "unknown") return part.reason;
  return part && `\`${method.name}\` needs the type \`${displayType(part)}\`, which cannot be written here`;
}

/** `put(String, int...)`. */
export function labelOf({ name, parameterTypes, original }: Redeclared): string {
  const list = parameterTypes.map(displayType).join(", ");
  return `${name}(${original.isVarargs ? list.replace(/\[\]$/, "...") : list})`;
}

export function typeParametersOf({ typeParameters }: Redeclared): Content {
  const declarations = typeParameters.map((variable) =>
    join([nameOf(variable), !isObject(variable.upperBound) && variable.upperBound], " extends "),
  );
  return declarations.length > 0 && join(["<", join(declarations), ">"], "");
}

/** `areLast` is false where more parameters follow, so that `...` has to be `[]`. */
export function parametersOf(
  { context }: Site,
  { original, parameterTypes }: Redeclared,
  areLast: boolean = true,
): Parameter[] {
  const { snapshot } = context.model;
  const known = parameterNamesOf(snapshot, snapshot.sourceSetOf(context.file.uri), original);
  const taken: string[] = [];
  return parameterTypes.map((type, index) => {
    const name = firstFreeName(known ? [known[index]] : namesForType(type), (each) => taken.includes(each));
    taken.push(name);
    const isVarargs = areLast && original.isVarargs && index === parameterTypes.length - 1;
    return { name, type: isVarargs && type.kind === "array" ? code`${type.component}...` : type };
  });
}

/** `@Deprecated`, if the original is. */
export function deprecationOf({ context }: Site, { original }: Redeclared): Content {
  return findAnnotation(annotationsOn(context.model, original), "java.lang.Deprecated") && "@Deprecated";
}

/** The call that passes the parameters on. Type arguments are inferred from them, or from the result. */
export function forwardingCall(
  receiver: Content,
  { name }: Redeclared,
  parameters: readonly Parameter[],
): Content {
  return code`${receiver}.${name}(${parameters.map((each) => each.name).join(", ")})`;
}

export function returning({ returnType }: Signature, value: Content): Content {
  return code`${returnType.kind !== "void" && "return "}${value};`;
}
