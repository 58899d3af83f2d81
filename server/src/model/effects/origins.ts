// Whose object is written to? Writing to one that the code itself has made changes nothing that was there
// before.
import { skipParentheses } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { returnStatementsOf } from "../expressions/results.ts";
import { constructorInvocationOf } from "../flow/members.ts";
import { perModel } from "../flow/per-model.ts";
import { enclosingMemberOf } from "../flow/steps.ts";
import { usesOf, variableNamedBy } from "../flow/variables.ts";
import { memoized } from "../../syntax/memo.ts";
import type { Model } from "../model.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  isStatic,
  type LocalSymbol,
  type MethodSymbol,
} from "../symbols/symbol.ts";
import {
  argumentFor,
  type Call,
  callAt,
  dispatchAt,
  implicitCall,
  narrowed,
  receiverClassOf,
} from "./call.ts";
import { hasRunAt } from "./dominance.ts";
import { behaviourOf } from "./jdk-lookup.ts";
import { isFieldOfThis, isThis, mayBeView, objectOf, valueAssignedTo, valuesOf, writesOf } from "./values.ts";

/**
 * The object is new, or else it is `this` or the parameter at that index, or a part of one of these. An
 * object's parts are those in its fields that only ever get new ones, so that none is older than the object.
 */
export type Origin = "new" | "this" | number;

export interface Scope {
  /** Whether the local gets its values within the code for which an object counts as new. */
  readonly isOwn: (local: LocalSymbol) => boolean;
  /** The class of `this` at run time, where that is known. */
  readonly self: ClassSymbol | undefined;
}

/** How many expressions one search visits, which also ends any cycle among locals. */
const MAX_STEPS = 60;
/** How many methods and fields deep it goes. */
const MAX_DEPTH = 8;

/** Undefined if the object may be anyone's. */
export function originOf(model: Model, value: tree.Expression, scope: Scope): Origin | undefined {
  return new Search(model, scope).originOf(value, undefined);
}

/** Wherever a `field` is passed, the question is about the object in that final field of the value. */
class Search {
  #steps = 0;

  constructor(
    private readonly model: Model,
    private readonly scope: Scope,
  ) {}

  originOf(value: tree.Expression, field: FieldSymbol | undefined): Origin | undefined {
    if (this.#steps++ > MAX_STEPS) return undefined;
    const node = skipParentheses(value);
    switch (node.kind) {
      case "Literal":
      case "ArrayCreation":
      case "ArrayInitializer":
        return "new";
      case "ClassInstanceCreation":
        if (mayBeView(this.model, node)) return undefined;
        return field ? this.#ofFieldAfter(node, field) : "new";
      case "This":
      case "Super":
        return isThis(node) && !field ? "this" : undefined;
      case "Cast":
        return this.originOf(node.operand, field);
      case "Conditional":
        return this.originOfAll([node.whenTrue, node.whenFalse], field);
      case "Name":
      case "FieldAccess":
        return this.#ofVariable(node, field);
      case "ArrayAccess":
        return isRowOfTable(this.model, node) ? this.originOf(node.array, undefined) : undefined;
      case "MethodInvocation":
        return this.#ofResult(node, field);
      default:
        return undefined;
    }
  }

  originOfAll(values: readonly tree.Expression[], field: FieldSymbol | undefined): Origin | undefined {
    return commonOriginOf(values, (value) => this.originOf(value, field));
  }

  #ofVariable(name: tree.Name | tree.FieldAccess, field: FieldSymbol | undefined): Origin | undefined {
    const variable = variableNamedBy(this.model, name);
    if (variable?.kind !== "local") return variable && !field ? this.#ofField(name, variable) : undefined;
    if (!this.scope.isOwn(variable)) return undefined;
    const values = valuesOf(this.model, variable);
    if (values) return this.originOfAll(values, field);
    return field ? undefined : indexOfParameter(this.model, variable);
  }

  #ofField(name: tree.Name | tree.FieldAccess, field: FieldSymbol): Origin | undefined {
    const { model } = this;
    if (isStatic(field)) return undefined;
    const isFinal = field.modifiers.has("final");
    if (isFieldOfThis(model, name, field)) {
      if (holdsPart(model, field)) return "this";
      const write = isFinal ? writesOf(model, field)?.find((each) => isDoneAt(each, name)) : undefined;
      return write && this.originOf(valueAssignedTo(write), undefined);
    }
    if (name.kind === "Name") return undefined;
    const target = name.target;
    const owner = this.originOf(target, undefined);
    if (owner !== undefined && holdsPart(model, field)) return owner;
    return owner === "new" && isFinal ? this.originOf(target, field) : undefined;
  }

  #ofFieldAfter(creation: tree.ClassInstanceCreation, field: FieldSymbol): Origin | undefined {
    const resolved = this.model.resolveCall(creation);
    if (resolved.kind === "unknown") return undefined;
    const origin = originOfFieldAfter(this.model, resolved.method, field);
    const call = { ...implicitCall(creation, resolved.method), arguments: creation.arguments };
    return origin === "this" ? "new" : this.#seenFrom(call, origin);
  }

  #ofResult(node: tree.MethodInvocation, field: FieldSymbol | undefined): Origin | undefined {
    const { model } = this;
    const object = objectOf(model, node);
    if (object) return this.originOf(object.name, field);
    const written = callAt(model, node, this.scope.self);
    if (!written) return undefined;
    if (written.type.kind === "array") return written.method.name === "clone" ? "new" : undefined;
    const call = narrowed(written);
    const returns = behaviourOf(call.method, receiverClassOf(call))?.returns;
    if (returns) return field ? undefined : this.#seenFrom(call, returns);
    const targets = dispatchAt(model, call)?.targets;
    return (
      targets &&
      commonOriginOf(targets, (each) =>
        this.#seenFrom(call, originOfResult(model, each, call.exactClass, field)),
      )
    );
  }

  /** What an origin within the callee is to the caller. */
  #seenFrom(call: Call, origin: Origin | undefined): Origin | undefined {
    if (origin === undefined || origin === "new" || (origin === "this" && call.on === "this")) return origin;
    const value = origin === "this" ? call.receiver : argumentFor(call, origin);
    return value && this.originOf(value, undefined);
  }
}

/** A new object may count as anyone's. */
function commonOriginOf<T>(items: readonly T[], find: (item: T) => Origin | undefined): Origin | undefined {
  let common: Origin = "new";
  for (const item of items) {
    const origin = find(item);
    if (origin === undefined || (origin !== "new" && common !== "new" && origin !== common)) return undefined;
    if (origin !== "new") common = origin;
  }
  return common;
}

/** Undefined unless the local is a method's parameter that is never assigned. */
export function indexOfParameter(model: Model, local: LocalSymbol): number | undefined {
  const { declaration } = local;
  if (declaration.kind !== "Parameter" || declaration.parent?.kind !== "MethodDeclaration") return undefined;
  const isKept = usesOf(model, local).every(({ access }) => access === "read");
  return isKept ? declaration.parent.parameters.indexOf(declaration) : undefined;
}

function isDoneAt(write: tree.Expression, place: tree.Node): boolean {
  return enclosingMemberOf(write) === enclosingMemberOf(place) && hasRunAt(valueAssignedTo(write), place);
}

/** `table[i]`, for a `new int[m][n]` that keeps the rows with which it is made. */
function isRowOfTable(model: Model, { array }: tree.ArrayAccess): boolean {
  const { creation, holder } = objectOf(model, array) ?? {};
  if (creation?.kind !== "ArrayCreation" || creation.lengths.length < 2 || holder?.kind !== "local")
    return false;
  const isSelectedFrom = ({ parent }: tree.Node): boolean =>
    parent?.kind === "ArrayAccess" || parent?.kind === "FieldAccess";
  return usesOf(model, holder).every(
    ({ node: { parent } }) =>
      parent?.kind === "FieldAccess" ||
      parent?.kind === "ReturnStatement" ||
      (parent?.kind === "ArrayAccess" && isSelectedFrom(parent)),
  );
}

function searchIn(model: Model, member: tree.Node, self?: ClassSymbol): Search {
  return new Search(model, { isOwn: ({ declaration }) => contains(member, declaration), self });
}

type Key = ClassSymbol | FieldSymbol | undefined;

const answersAbout = perModel(
  (_model, _member: MethodSymbol | FieldSymbol) => new Map<Key, Map<Key, Origin | undefined>>(),
);

let depth = 0;

/** Finds an answer once. A search that comes round to its own question gets none. */
function once(
  model: Model,
  [member, self, field]: readonly [MethodSymbol | FieldSymbol, ClassSymbol?, FieldSymbol?],
  find: () => Origin | undefined,
): Origin | undefined {
  const answers = memoized(answersAbout(model, member), self, () => new Map<Key, Origin | undefined>());
  if (answers.has(field) || depth >= MAX_DEPTH) return answers.get(field);
  answers.set(field, undefined);
  depth++;
  try {
    answers.set(field, find());
    return answers.get(field);
  } finally {
    depth--;
  }
}

/** Whether the field only ever gets new objects, and only from code that runs on its own object. */
function holdsPart(model: Model, field: FieldSymbol): boolean {
  const isNew = (value: tree.Expression): boolean =>
    searchIn(model, enclosingMemberOf(value) ?? value).originOf(value, undefined) === "new";
  const find = (): Origin | undefined => {
    const writes = writesOf(model, field);
    if (!writes?.every((write) => isFieldOfThis(model, write, field))) return undefined;
    const { initializer } = field.declaration as tree.VariableDeclarator;
    const values = [...(initializer ? [initializer] : []), ...writes.map(valueAssignedTo)];
    return values.length > 0 && values.every(isNew) ? "new" : undefined;
  };
  return once(model, [field], find) === "new";
}

function originOfResult(
  model: Model,
  method: MethodSymbol,
  self: ClassSymbol | undefined,
  field: FieldSymbol | undefined,
): Origin | undefined {
  const { declaration } = method;
  const body = declaration?.body;
  if (!body) return undefined;
  return once(model, [method, self, field], () => {
    const results = returnStatementsOf(body).flatMap(({ expression }) => expression ?? []);
    return searchIn(model, declaration, self).originOfAll(results, field);
  });
}

/** What a constructor leaves in a final field of its class. */
function originOfFieldAfter(model: Model, constructor: MethodSymbol, field: FieldSymbol): Origin | undefined {
  const { declaration } = constructor;
  if (!declaration || constructor.owner !== field.owner) return undefined;
  if (constructorInvocationOf(declaration)?.keyword === "this") return undefined;
  return once(model, [constructor, undefined, field], () => {
    const writes = writesOf(model, field)?.filter((write) => enclosingMemberOf(write) === declaration);
    if (!writes?.length) return undefined;
    return searchIn(model, declaration).originOfAll(writes.map(valueAssignedTo), undefined);
  });
}
