// The locals, labels and type variables of a body, as they must read at one call.
import { nameOf, spanOf, type Substitution } from "../../../edit/code.ts";
import { firstFreeName } from "../../../edit/names.ts";
import { refuse } from "../../../edit/refusal.ts";
import { whyConstantMatters } from "../../../edit/stand-in/constness.ts";
import { settled } from "../../../edit/stand-in/place.ts";
import { quoteWithLine } from "../../../model/effects/obstacle.ts";
import { operandsOf } from "../../../model/expressions/conditionals.ts";
import { jumpTarget } from "../../../model/flow/completion.ts";
import { isEffectivelyFinal } from "../../../model/flow/definite-assignment.ts";
import { usesOf, variableNamedBy } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import { readsInFileOf } from "../../../model/references/reads.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { unbox } from "../../../model/types/conversions.ts";
import { denotableType, isDenotable } from "../../../model/types/denotable.ts";
import { displayType } from "../../../model/types/display.ts";
import { erasure } from "../../../model/types/substitution.ts";
import { isSameType } from "../../../model/types/subtyping.ts";
import { isObject, isPrimitiveOrString, type Type } from "../../../model/types/type.ts";
import { declaresOneUnannotated, isLoop, withParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { ancestorsOf, closest, fileOf, findAll } from "../../../syntax/walk.ts";
import { renaming, wordsIn } from "../moved-code.ts";
import { type Form, mayBeReassigned } from "./form.ts";
import type { Site } from "./site.ts";

/** The body's local that can simply be the variable of `T variable = call;`, as the body returns it. */
export interface Merger {
  readonly local: LocalSymbol;
  readonly variable: LocalSymbol;
  readonly statement: tree.Statement;
  /** The local's declaration, where it has to say `final` as the variable's did. */
  readonly madeFinal: tree.Node | undefined;
}

export function mergerOf({ model, callee, call, see, pruning }: Site, { shape }: Form): Merger | undefined {
  const local = shape.kind === "result" ? variableNamedBy(model, shape.result) : undefined;
  const declarator = call.parent;
  const statement = declarator?.parent;
  if (local?.kind !== "local" || !pruning.statements.some((each) => each === local.declaration.parent))
    return undefined;
  if (declarator?.kind !== "VariableDeclarator" || statement?.kind !== "LocalVariableDeclaration")
    return undefined;
  const variable = model.variableOf(declarator) as LocalSymbol;
  const isPlain = statement.parent?.kind === "Block" && declaresOneUnannotated(statement);
  const isFree = variable.name === local.name || (!callee.words.has(variable.name) && variable.name !== "_");
  const lacksFinal = variable.modifiers.has("final") && !local.modifiers.has("final");
  const staysFinal = isEffectivelyFinal(model, local) && (!lacksFinal || mayBeMadeFinal(local));
  const isReassigned = !isEffectivelyFinal(model, variable);
  const isFit = isReassigned ? mayBeReassigned(model, local) : staysFinal || mayBeReassigned(model, variable);
  const isAlike = isPlain && isFree && isFit && isSameType(see(local.type), variable.type);
  if (!isAlike || wordsIn(call).has(variable.name) || wouldShowAsConstant(model, local, variable))
    return undefined;
  return { local, variable, statement, madeFinal: lacksFinal ? local.declaration.parent : undefined };
}

function mayBeMadeFinal(local: LocalSymbol): boolean {
  const statement = local.declaration.parent;
  const isPlain = statement?.kind === "LocalVariableDeclaration" && declaresOneUnannotated(statement);
  return isPlain && !mayHoldConstant(local);
}

/** Any initializer but a call may become a constant once literal arguments stand in it. */
function mayHoldConstant({ type, declaration }: LocalSymbol): boolean {
  const value = declaration.kind === "VariableDeclarator" ? declaration.initializer : undefined;
  return isPrimitiveOrString(type) && !!value && value.kind !== "MethodInvocation";
}

function wouldShowAsConstant(model: Model, local: LocalSymbol, variable: LocalSymbol): boolean {
  return (
    local.modifiers.has("final") &&
    mayHoldConstant(local) &&
    readsInFileOf(model, variable).some((node) => whyConstantMatters(model, settled({ node })))
  );
}

export function localSubstitutions(site: Site, merger: Merger | undefined): Substitution[] {
  const { model, edits, callee, call, pruning } = site;
  const { statements } = pruning;
  const inArguments = new Set(
    [call.target, ...call.arguments]
      .flatMap((each) =>
        each ? findAll(each, "Name", "Parameter", "VariableDeclarator", "TypePattern") : [],
      )
      .map((each) => (each.kind === "Name" ? each.text : each.name.text)),
  );
  const chosen = new Map<string, string>();
  function nameFor({ name, declaration }: LocalSymbol): string {
    const taken = new Set([...callee.words, ...chosen.values()].filter((word) => word !== name));
    const scope = declaration.kind === "TypePattern" ? closest(declaration, "Block", "Lambda") : undefined;
    const isInStatementScope = statements.some(
      (each) => (each === declaration.parent && !isLoop(each)) || closest(each.parent, "Block") === scope,
    );
    if (isInStatementScope) return edits.claim([name], call, taken);
    const around = edits.namesAround(call);
    const isTaken = (each: string): boolean =>
      taken.has(each) ||
      inArguments.has(each) ||
      around.includes(each) ||
      model.lookUpVariable(each, call)?.kind === "local";
    const earlier = chosen.get(name);
    return earlier && !around.includes(earlier) ? earlier : firstFreeName([name], isTaken);
  }
  return callee.locals.flatMap((local): Substitution[] => {
    if (local === merger?.local) {
      const names = [local.declaration.name, ...usesOf(model, local).map(({ node }) => node)];
      const { variable, madeFinal } = merger;
      const modifier: Substitution[] = madeFinal
        ? [[{ ...spanOf(madeFinal), end: madeFinal.start }, "final "]]
        : [];
      return [...modifier, ...names.map((node): Substitution => [node, nameOf(variable)])];
    }
    const name = nameFor(local);
    chosen.set(local.name, name);
    return renaming(model, local, name);
  });
}

export function labelSubstitutions({ callee, call }: Site): Substitution[] {
  const around = new Set(
    ancestorsOf(call).flatMap((node) => (node.kind === "LabeledStatement" ? [node.label.text] : [])),
  );
  const clashing = findAll(callee.body, "LabeledStatement").filter(({ label }) => around.has(label.text));
  return clashing.flatMap((statement) => {
    const name = firstFreeName([statement.label.text], (each) => around.has(each) || callee.words.has(each));
    const jumps = findAll(statement, "BreakStatement", "ContinueStatement");
    const labels = jumps.flatMap((jump) =>
      jump.label?.text === statement.label.text && jumpTarget(jump) ? [jump.label] : [],
    );
    return [statement.label, ...labels].map((label): Substitution => [label, name]);
  });
}

/** A local class keeps its name, so the name must be free. */
export function checkLocalClasses({ edits, pruning, call }: Site): void {
  const scope = closest(call, "MethodDeclaration", "Initializer") ?? call;
  for (const { name } of pruning.statements.filter((each) => each.kind === "ClassDeclaration")) {
    const isSpelled = fileOf(call)
      .tokensIn(scope)
      .some(({ text }) => text === name.text);
    if (isSpelled || edits.claim([name.text], call, []) !== name.text)
      refuse(`The local class \`${name.text}\` would clash with another name`);
  }
}

/** Branches of type `T` are objects. As boxes they would be unboxed, and promoted to one type (JLS 15.25). */
export function checkPromotions({ model, callee, see }: Site): void {
  for (const branching of findAll(callee.body, "Conditional", "SwitchExpression")) {
    const types = operandsOf(branching).map((each) => model.standaloneTypeOf(each));
    if (types.every((each) => unbox(each))) continue;
    const seen = types.map(see);
    if (seen.every((each) => unbox(each)) && seen.some((each) => !isSameType(each, seen[0]))) {
      refuse(`With the types of this call, ${quoteWithLine(branching)} would convert its numbers`);
    }
  }
}

export function typeSubstitutions(
  { model, edits, callee, call, see }: Site,
  { isKept, shape }: Form,
): Substitution[] {
  return callee.typeVariableUses.filter(isKept).flatMap((node): Substitution[] => {
    const variable = model.resolveType(node);
    const type = see(variable);
    if (type === variable && isDenotable(model, type, call)) return [];
    const { parent } = node;
    const isVariable = parent?.kind === "LocalVariableDeclaration" || parent?.kind === "Parameter";
    const mayWiden = isVariable && !isAskedFor(model, callee.body, variable);
    if (!mayWiden && !isDenotable(model, type, call)) {
      refuse(`${quoteWithLine(node)} stands for \`${displayType(type)}\`, which cannot be written there`);
    }
    const isResultSafe = shape.kind !== "discard" || isErasedCast(model, parent);
    if (!isSameType(erasure(type), erasure(variable)) && becomesChecked(node, isResultSafe)) {
      edits.risk ??= `The unchecked cast to ${quoteWithLine(node)} would be checked, and could fail`;
    }
    return [[node, denotableType(model, type, call)]];
  });
}

/** Whether a call takes that very type, so that no supertype will do. */
function isAskedFor(model: Model, body: tree.Block, type: Type): boolean {
  return findAll(body, "MethodInvocation").some((each) => {
    const call = model.resolveCall(each);
    return call.kind === "call" && call.parameterTypes.includes(type);
  });
}

/** `(T) value` does nothing when the program runs, if `T` has no bound. */
export function isErasedCast(model: Model, node: tree.Node | undefined): node is tree.Cast {
  const type = node?.kind === "Cast" ? model.resolveType(node.type) : undefined;
  return type?.kind === "typeVariable" && isObject(erasure(type));
}

/** A caller checks a result that it uses; nothing checks `(T[]) objects`, or a cast within the body. */
function becomesChecked(type: tree.Node, isResultSafe: boolean): boolean {
  let whole = type;
  while (whole.parent?.kind === "ArrayType") whole = whole.parent;
  const cast = whole.parent;
  if (cast?.kind !== "Cast") return false;
  return whole !== type || !isResultSafe || withParentheses(cast).parent?.kind !== "ReturnStatement";
}
