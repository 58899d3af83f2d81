// A constant expression means more than its value (JLS 15.29): putting one for a variable can change the code
// round it.
import { classOfType } from "../../model/effects/call.ts";
import { effectsOf } from "../../model/effects/effects-of.ts";
import { EffectSet, hasSideEffects } from "../../model/effects/effects.ts";
import { addClassInitialization } from "../../model/effects/initialization.ts";
import { operandsOf } from "../../model/expressions/conditionals.ts";
import { isComparedByIdentity } from "../../model/expressions/identity.ts";
import { bodyOfClass, initializersOf } from "../../model/flow/members.ts";
import type { Model } from "../../model/model.ts";
import { readsInFileOf, readsInWorkspaceOf } from "../../model/references/reads.ts";
import { placeOf } from "../../model/references/references.ts";
import { type FieldSymbol, isStatic } from "../../model/symbols/symbol.ts";
import { unbox } from "../../model/types/conversions.ts";
import { isPrimitiveOrString, isString, PRIMITIVES } from "../../model/types/type.ts";
import { isExpression, isLoop, lineNumberOf } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { childrenOf, fileOf } from "../../syntax/walk.ts";
import { type Place, placeAround, settled } from "./place.ts";
import { branchingAround } from "./tolerance.ts";

/** Why no constant may be put in a settled place that has none now. */
export function whyConstantMatters(
  model: Model,
  start: Place,
  home: SourceFile = fileOf(start.node),
): string | undefined {
  if (model.constantOf(start.node) !== undefined) return undefined;
  let isJoined = false;
  for (let place = start; ;) {
    const { node } = place;
    const { parent } = node;
    const type = model.typeOf(node);
    const line = `on ${fileOf(node) === home ? `line ${lineNumberOf(node)}` : placeOf(node)}`;
    if (parent && isLoop(parent) && "condition" in parent)
      return `The loop's test ${line} would become a constant`;
    if (parent?.kind === "SwitchCase" && parent.guard === node)
      return `The \`when\` guard ${line} would become a constant`;
    const branching = branchingAround(node);
    if (branching && type === PRIMITIVES.int && operandsOf(branching).some((each) => isNarrow(model, each))) {
      return `A constant would change the type of the ${branching.kind === "Conditional" ? "conditional" : "switch"} ${line}`;
    }
    if (isJoined && (isComparedByIdentity(model, node) || isResultCompared(model, place))) {
      return `The string ${line} would become a constant, which \`==\` can tell`;
    }
    if (parent?.kind === "VariableDeclarator") return whyConstantVariableMatters(model, parent, home);
    if (!parent || !isExpression(parent) || !mayBecomeConstant(model, place, parent)) return undefined;
    isJoined ||= parent.kind === "Binary" && isString(model.typeOf(parent));
    place = placeAround(place, parent);
  }
}

/** A string that a body joins may leave it as its result, by any way. */
function isResultCompared(model: Model, { move }: Place): boolean {
  const call = move?.destination;
  return (
    call?.kind === "MethodInvocation" &&
    model.typeOf(call).kind !== "primitive" &&
    isComparedByIdentity(model, call)
  );
}

/** A `final` variable passes on what it is initialized with. */
function whyConstantVariableMatters(
  model: Model,
  declarator: tree.VariableDeclarator,
  home: SourceFile,
): string | undefined {
  const variable = model.variableOf(declarator);
  if (!variable.modifiers.has("final")) return undefined;
  if (!isPrimitiveOrString(variable.type)) return undefined;
  const uses =
    variable.kind === "field" ? readsInWorkspaceOf(model, variable) : readsInFileOf(model, variable);
  if (!uses)
    return `\`${variable.name}\` would become a constant, and its uses in other files cannot all be checked`;
  return (
    (variable.kind === "field" ? whyTimingMatters(model, variable, declarator, uses) : undefined) ??
    uses.map((node) => whyConstantMatters(model, settled({ node }), home)).find(Boolean)
  );
}

/** A constant field has its value from the start, and reading it initializes no class (JLS 12.4.1). */
function whyTimingMatters(
  model: Model,
  field: FieldSymbol,
  declarator: tree.VariableDeclarator,
  uses: readonly tree.Expression[],
): string | undefined {
  const early = effectsOf(model, codeBefore(field, declarator)).reads.get(field);
  if (early)
    return `\`${field.name}\` would become a constant, and line ${lineNumberOf(early)} reads it before it is set`;
  if (!isStatic(field)) return undefined;
  const effects = new EffectSet();
  // The file's root stands for the readers in other files.
  for (const use of field.modifiers.has("private") ? uses : [fileOf(declarator).unit])
    addClassInitialization(model, effects, field, use);
  return hasSideEffects(effects)
    ? `\`${field.name}\` would become a constant, and reading it would no longer run the static initializers of \`${field.owner?.name}\``
    : undefined;
}

/** The initializers above a field, and the constructors of superclasses, which may call an override. */
function codeBefore(field: FieldSymbol, declarator: tree.VariableDeclarator): tree.Node[] {
  const body = field.owner && bodyOfClass(field.owner);
  const code: tree.Node[] = (body ? initializersOf(body, isStatic(field) ? "static" : "instance") : [])
    .filter(({ end }) => end <= declarator.start)
    .map((each) => (each.kind === "Initializer" ? each.body : each));
  const superclass = !isStatic(field) && field.owner?.superclass && classOfType(field.owner.superclass);
  const constructors = superclass ? superclass.constructors : [];
  return [...code, ...constructors.flatMap(({ declaration }) => declaration?.body ?? [])];
}

function isNarrow(model: Model, operand: tree.Expression): boolean {
  return /^(?:byte|short|char)$/.test(unbox(model.standaloneTypeOf(operand))?.name ?? "");
}

function mayBecomeConstant(model: Model, place: Place, expression: tree.Expression): boolean {
  const pending = [expression];
  for (let each = pending.pop(); each; each = pending.pop()) {
    if (each === place.node || place.isReplaced?.(each) || model.constantOf(each) !== undefined) continue;
    if (!/^(?:Binary|Unary|Cast|Conditional|Parenthesized)$/.test(each.kind)) return false;
    pending.push(...childrenOf(each).filter(isExpression));
  }
  return true;
}
