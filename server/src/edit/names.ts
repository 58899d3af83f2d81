// Names for what a change declares: taken from the code, valid, and free of clashes.
import { returnsReceiver } from "../model/effects/fluent.ts";
import { tokensSpelled } from "../model/references/occurrences.ts";
import type { Model } from "../model/model.ts";
import { findField, findMethods } from "../model/symbols/members.ts";
import type { ClassSymbol, FieldSymbol } from "../model/symbols/symbol.ts";
import { asSuper, isSubclass } from "../model/types/supertypes.ts";
import { isString, type Type } from "../model/types/type.ts";
import type { Style } from "../style/style.ts";
import { isValidIdentifier, isValidTypeIdentifier } from "../syntax/keywords.ts";
import { oneOf } from "../syntax/name-pattern.ts";
import { isInvocation, skipParentheses, withParentheses } from "../syntax/nodes.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { contains } from "../syntax/spans.ts";
import type * as tree from "../syntax/tree.ts";
import { closest, fileOf, walk } from "../syntax/walk.ts";
import { refuse } from "./refusal.ts";
import { statementPlaceOf } from "./statements.ts";

/** The name, if one of this sort may have it; else a refusal. */
export function validName(name: string, sort: "variable" | "method" | "type"): string {
  const isValid = sort === "type" ? isValidTypeIdentifier(name) : isValidIdentifier(name);
  if (!isValid || (sort === "method" && name === "yield")) {
    refuse(`\`${name}\` is not a valid name${sort === "variable" ? "" : ` for a ${sort}`} in Java`);
  }
  return name;
}

export function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** `parseHTTPHeader` and `PARSE_HTTP_HEADER` both give `parse`, `http`, `header`. */
export function wordsOf(name: string): string[] {
  const words = name.match(/\p{Lu}+\d*(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+\d*|\d+/gu) ?? [];
  return words.map((word) => word.toLowerCase());
}

export function camelCase(name: string): string {
  return wordsOf(name)
    .map((word, index) => (index === 0 ? word : capitalize(word)))
    .join("");
}

export function constantCase(name: string): string {
  return wordsOf(name).join("_").toUpperCase();
}

/** `mCount` and `_count` give `count` in a file whose fields have that prefix. */
export function withoutPrefix(field: FieldSymbol, style: Style): string {
  const prefix = field.modifiers.has("static") ? style.staticFieldPrefix : style.fieldPrefix;
  const rest = field.name.slice(prefix.length);
  if (prefix === "" || !field.name.startsWith(prefix) || rest === "") return field.name;
  if (!/[a-z]$/i.test(prefix)) return rest;
  return /^\p{Lu}/u.test(rest) ? rest.charAt(0).toLowerCase() + rest.slice(1) : field.name;
}

const VERBS =
  /^(?:get|to|as|create|make|build|compute|calculate|find|load|read|fetch|parse|new|peek|poll|pop)(?=\p{Lu})/u;
/** Methods whose names say nothing of their result. */
const BLAND = oneOf(String.raw`
  get of valueOf from apply(?:As\w+)? getAs\w+ call create build make newInstance getInstance clone copyOf
  collect orElse\w* requireNonNull format append add put remove map filter parse getOrDefault charAt
  toString equals (?:of|from|for)[A-Z]\w* allOf noneOf load read find compile cast wrap open allocate
  invoke\w* compute\w*Absent peek poll pop
`);
/** Methods that give back what they were called on. */
const FLUENT = /^(?:set|with|add|append|put)\p{Lu}/u;

/** Candidates, best first. Some may be keywords or taken: pass them to a `free...Name` function. */
export function namesForExpression(model: Model, expression: tree.Expression): string[] {
  const names = [
    nameOfResult(model, skipParentheses(expression)),
    nameFromUse(model, withParentheses(expression)),
    ...namesForType(model.typeOf(expression)),
  ];
  return names.filter((name): name is string => Boolean(name));
}

/** A method that gives back its receiver is named for what it does to it. */
export function nameOfResult(model: Model, expression: tree.Expression): string | undefined {
  if (expression.kind === "MethodInvocation") {
    const method = model.symbolOf(expression);
    if (method.kind === "method" && returnsReceiver(model, expression, method.owner)) return undefined;
  }
  return ownName(expression);
}

export function ownName(expression: tree.Expression): string | undefined {
  switch (expression.kind) {
    case "MethodInvocation": {
      const name = expression.name.text;
      const { target } = expression;
      // `size().x()`
      if (name.length === 1 && target?.kind === "MethodInvocation")
        return camelCase(`${target.name.text.replace(VERBS, "")} ${name}`);
      return BLAND.test(name) || FLUENT.test(name) ? undefined : camelCase(name.replace(VERBS, ""));
    }
    case "FieldAccess":
      return camelCase(expression.name.text);
    case "Name":
      return camelCase(expression.text);
    case "ArrayAccess":
      return singular(ownName(skipParentheses(expression.array)) ?? "");
    default:
      return undefined;
  }
}

/** The first variable or property that the code speaks of, passing over names such as `i`, `sb` and `c1`. */
export function subjectOf(root: tree.Node | undefined): string | undefined {
  let subject: string | undefined;
  const isTelling = (name: string): boolean => /\p{L}{3}|^id$/u.test(name) && !/^\p{Lu}.*\p{Ll}/u.test(name);
  if (root) {
    walk(root, (node) => {
      if (subject) return false;
      if (node.kind === "MethodInvocation") subject = /^get(\p{Lu}.*)/u.exec(node.name.text)?.[1];
      const name =
        node.kind === "Name" ? node.text : node.kind === "FieldAccess" ? node.name.text : undefined;
      if (name && isTelling(name)) subject = name;
      return true;
    });
  }
  return subject;
}

/** The parameter that it is passed for, or the variable that it is assigned to. */
export function nameFromUse(model: Model, expression: tree.Expression): string | undefined {
  const { parent } = expression;
  if (parent?.kind === "Assignment" && parent.right === expression) return ownName(parent.left);
  if (!parent || !isInvocation(parent) || !parent.arguments.includes(expression)) return undefined;
  const call = model.resolveCall(parent);
  if (call.kind === "unknown") return undefined;
  const index = parent.arguments.indexOf(expression);
  const { isConstructor, owner } = call.method;
  const isFirstText = index === 0 && isString(model.typeOf(expression));
  if (isConstructor && isFirstText && !owner.declaration && isSubclass(owner, "java.lang.Throwable"))
    return "message";
  const isGathered = call.isVariableArity && index >= call.parameterTypes.length - 1;
  const name = isGathered ? undefined : call.method.parameterNames?.[index];
  return name && name.length > 1 && !/^(?:obj|str|csq|anObject|arg\d*|[a-z]\d+)$/.test(name)
    ? name
    : undefined;
}

const PRIMITIVE_NAMES: Readonly<Record<string, string>> = { boolean: "flag", byte: "b" };
const CLASS_NAMES: Readonly<Record<string, string>> = {
  String: "text",
  Class: "type",
  Object: "value",
  Integer: "value",
  Long: "value",
  Double: "value",
  Float: "value",
  Short: "value",
  Byte: "value",
  Boolean: "flag",
  Character: "c",
};

export function namesForType(type: Type): string[] {
  switch (type.kind) {
    case "primitive":
      return type.name === "char" ? ["c", "character"] : [PRIMITIVE_NAMES[type.name] ?? "value"];
    case "array":
      if (type.component.kind !== "primitive") return namesForType(type.component).map(plural);
      return [
        type.component.name === "byte" || type.component.name === "char"
          ? `${type.component.name}s`
          : "values",
      ];
    case "classType": {
      const { name, superclass, interfaces } = type.symbol;
      if (name === "") return namesForType(interfaces.at(0) ?? superclass ?? type.symbol.platform.object);
      if (Object.hasOwn(CLASS_NAMES, name)) return [CLASS_NAMES[name]];
      const element = asSuper(type, "java.util.Collection")?.typeArguments.at(0);
      const isTelling = element?.kind === "classType" && !Object.hasOwn(CLASS_NAMES, element.symbol.name);
      const last = wordsOf(name).at(-1) ?? name;
      const own = type.symbol.packageName.startsWith("java.")
        ? [last, camelCase(name)]
        : [camelCase(name), last];
      return [...(isTelling ? namesForType(element).slice(0, 1).map(plural) : []), ...own];
    }
    case "wildcard":
      return type.bound ? namesForType(type.bound) : ["value"];
    case "typeVariable":
      return type.wildcard ? namesForType(type.upperBound) : ["value"];
    default:
      return ["value"];
  }
}

export function plural(name: string): string {
  if (/(?:s|x|ch|sh)$/.test(name)) return `${name}es`;
  return /[^aeiou]y$/.test(name) ? `${name.slice(0, -1)}ies` : `${name}s`;
}

/** Undefined for a name that is no plural. */
export function singular(name: string): string | undefined {
  const list = /^(.+)(?:List|Set|Array)$/.exec(name);
  if (list) return singular(list[1]) ?? list[1];
  if (/children$/i.test(name)) return name.slice(0, -3);
  if (/[^aeiou]ies$/.test(name)) return `${name.slice(0, -3)}y`;
  if (/(?:ss|x|[^a]ch|atch|sh)es$/.test(name)) return name.slice(0, -2);
  return /.[^siu]s$/.test(name) ? name.slice(0, -1) : undefined;
}

/** The first candidate that is valid and free, else the first valid one with a number. */
export function firstFreeName(candidates: readonly string[], isTaken: (name: string) => boolean): string {
  const valid = candidates.filter((name) => isValidIdentifier(name) && name !== "yield");
  const base = valid.at(0) ?? "value";
  let name = valid.find((each) => !isTaken(each)) ?? base;
  for (let number = 2; isTaken(name); number++) name = `${base}${number}`;
  return name;
}

/** Every name that is spelled within the node, whatever it means. */
export function wordsIn(node: tree.Node): Set<string> {
  const tokens = fileOf(node).tokensIn(node);
  return new Set(tokens.filter(({ kind }) => kind === "identifier").map(({ text }) => text));
}

/** The words of a span that are, or declare, variables, types or packages without a qualifier. */
function simpleNamesIn(file: SourceFile, span: tree.Span): Set<string> {
  const tokens = file.tokensIn(span);
  const isSimple = (index: number): boolean =>
    tokens[index].kind === "identifier" &&
    !/^(?:\.|::)$/.test(tokens[index - 1]?.text ?? "") &&
    tokens[index + 1]?.text !== "(";
  return new Set(tokens.filter((_, index) => isSimple(index)).map((token) => token.text));
}

/**
 * For a local that is declared just before `at`. It hides no variable that is used in its scope, and none
 * declared there clashes with it.
 */
export function freeLocalName(
  model: Model,
  candidates: readonly string[],
  at: tree.Node,
  taken: Iterable<string> = [],
): string {
  const place = statementPlaceOf(at) ?? at;
  const { parent } = place;
  // The groups of a switch share one scope.
  const scope =
    parent?.kind === "Block"
      ? parent
      : parent?.kind === "SwitchCase" && !parent.isRule
        ? parent.parent
        : place;
  const used = simpleNamesIn(fileOf(at), { start: place.start, end: (scope ?? place).end });
  for (const name of taken) used.add(name);
  return firstFreeName(
    candidates,
    (name) => used.has(name) || model.lookUpVariable(name, at)?.kind === "local",
  );
}

export interface FieldSort {
  readonly style: Style;
  readonly isStatic?: boolean;
  readonly isConstant?: boolean;
}

/** With the file's prefix, or in capitals. It hides no field seen at `at`, nor a local that the class captures. */
export function freeFieldName(
  model: Model,
  candidates: readonly string[],
  owner: ClassSymbol,
  at: tree.Node,
  { style, isStatic, isConstant }: FieldSort,
): string {
  const prefix = isConstant ? "" : isStatic ? style.staticFieldPrefix : style.fieldPrefix;
  const spell = (name: string): string =>
    isConstant ? constantCase(name) : prefix + (/[a-z]$/i.test(prefix) ? capitalize(name) : name);
  const isHidden = (name: string): boolean => {
    const variable = model.lookUpVariable(name, at);
    if (variable?.kind !== "local") return variable?.kind === "field";
    return owner.declaration !== undefined && !contains(owner.declaration, variable.declaration);
  };
  return firstFreeName(
    [...candidates, "value"].map(spell).filter(isValidIdentifier).slice(0, Math.max(1, candidates.length)),
    (name) =>
      Boolean(findField(owner, name)) || isHidden(name) || model.lookUpType(name, at)?.kind === "class",
  );
}

/** One that overloads, overrides and hides nothing, and that no other method of the file has. */
export function freeMethodName(model: Model, candidates: readonly string[], at: tree.Node): string {
  const file = fileOf(at);
  const isPlainCall = ({ start, end }: tree.Span): boolean =>
    file.tokenAfter(end)?.text === "(" && file.tokenBefore(start)?.text !== ".";
  return firstFreeName(candidates, (name) => {
    for (let body = closest(at, "ClassBody"); body; body = closest(body.parent, "ClassBody")) {
      if (findMethods(model.classOf(body), name).length > 0) return true;
    }
    return tokensSpelled(file, name).some(isPlainCall);
  });
}
