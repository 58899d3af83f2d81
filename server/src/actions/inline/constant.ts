import { refuse } from "../../edit/refusal.ts";
import { standIn } from "../../edit/stand-in/stand-in.ts";
import { carrySuppressions } from "../../edit/suppressions.ts";
import { constantValueOf } from "../../model/expressions/constants.ts";
import { effectsOf } from "../../model/effects/effects-of.ts";
import { hasSideEffects, mutableReadOf } from "../../model/effects/effects.ts";
import { isFunction, isOnlyCalled } from "../../model/effects/function-identity.ts";
import { acceptEqualValues } from "../../model/effects/identity.ts";
import { whyNotDrop, whyNotRepeat } from "../../model/effects/motion.ts";
import { quoteWithLine } from "../../model/effects/obstacle.ts";
import { isValue } from "../../model/effects/values.ts";
import { isComparedByIdentity } from "../../model/expressions/identity.ts";
import { variableNamedBy } from "../../model/flow/variables.ts";
import type { Model } from "../../model/model.ts";
import { readsInFileOf } from "../../model/references/reads.ts";
import { referencesIn } from "../../model/references/references.ts";
import type { FieldSymbol } from "../../model/symbols/symbol.ts";
import { nameAt, selectedExpression } from "../../syntax/selection.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf } from "../../syntax/walk.ts";
import type { Action } from "../action.ts";
import { offersFor, type Plan } from "./members.ts";
import {
  checkReach,
  forwardQualifiers,
  renamingsAt,
  whyIdentityMatters,
  whyInitializationMatters,
} from "./moved-code.ts";

export const inlineConstant: Action = {
  id: "inline-constant",
  kind: "refactor.inline.constant",
  description:
    "Puts the value of a `static final` field in place of one use, or of all uses in the project and then " +
    "removes the field with its Javadoc. An object with an identity, such as a lock or an array, is refused. " +
    "A function that is only called, or a pattern or an immutable collection that is only consulted, is made anew.",
  example: {
    before: `
      class Cache {
          private static final long KILOBYTE = 1024;

          long bytes(int size) {
              return size * «»KILOBYTE;
          }
      }`,
    after: `
      class Cache {
          long bytes(int size) {
              return size * 1024L;
          }
      }`,
    title: "Inline constant 'KILOBYTE' everywhere and remove it",
  },
  offer(context) {
    const { file, selection, model } = context;
    const selected = selection.start < selection.end ? selectedExpression(file, selection) : undefined;
    const name = selected?.kind === "FieldAccess" ? selected.name : nameAt(file, selection);
    const holder = name?.kind === "Name" ? "FieldAccess" : name?.parent?.kind;
    if (!name || (holder !== "FieldAccess" && holder !== "VariableDeclarator")) return undefined;
    const field = model.symbolOf(name);
    if (field.kind !== "field" || !field.modifiers.has("static") || !field.modifiers.has("final"))
      return undefined;
    const { declaration } = field;
    if (declaration?.kind !== "VariableDeclarator" || !declaration.initializer) return undefined;
    const value = declaration.initializer;
    return offersFor(context, {
      member: field,
      declaration,
      name,
      titles: {
        one: `Inline constant '${field.name}' here`,
        all: `Inline constant '${field.name}' everywhere and remove it`,
      },
      plan: (names) => planFor(model, field, value, names),
      checkRemoval() {
        if (/^serial(?:VersionUID|PersistentFields)$/.test(field.name))
          refuse(`Serialization reads \`${field.name}\``);
      },
    });
  },
};

function planFor(
  model: Model,
  field: FieldSymbol,
  value: tree.Expression,
  names: readonly tree.SimpleName[],
): Plan {
  const uses = names.map(useOf);
  const isReplaced = (operand: tree.Expression): boolean =>
    names.length > 1 && variableNamedBy(model, operand) === field;
  const contents = uses.map((node) => {
    if (fileOf(node) === fileOf(value) && contains(value, node))
      refuse(`\`${field.name}\` is used in its own value`);
    const effect =
      node.kind === "FieldAccess" && isValue(model, node.target) && whyNotDrop(model, node.target);
    if (effect) refuse(effect.reason);
    checkReach(model, value, node);
    const substitutions = [...renamingsAt(model, value, node), ...forwardQualifiers(model, value, node)];
    return standIn(model, { expression: value, type: field.type, substitutions }, { node, isReplaced });
  });
  return {
    risk: constantValueOf(model, field) === undefined ? whyNotAValue(model, field, value, uses) : undefined,
    apply(change) {
      uses.forEach((use, index) => change.replace(use, contents[index]));
      carrySuppressions(
        change,
        uses.map((at) => ({ code: value, at })),
      );
    },
  };
}

/** A field that is no constant variable gets its value once, when its class is initialized. */
function whyNotAValue(
  model: Model,
  field: FieldSymbol,
  value: tree.Expression,
  uses: readonly tree.Expression[],
): string | undefined {
  const effects = effectsOf(model, [value]);
  const changing = mutableReadOf(effects);
  const early = [...effects.reads].find(([location]) => isSetLater(model, location, field))?.[1];
  const isEarly = (use: tree.Node): boolean =>
    fileOf(use) === fileOf(value) &&
    use.start < value.start &&
    closest(use, "MethodDeclaration", "Lambda") === undefined;
  const tooSoon = early ?? uses.find(isEarly);
  const mayBeCopied = !hasSideEffects(effects) && acceptCopies(model, value, uses);
  const unrepeatable = mayBeCopied ? undefined : whyNotRepeat(model, value);
  return (
    unrepeatable?.reason ??
    (changing && `${quoteWithLine(changing)} may have another value later`) ??
    (tooSoon && `${quoteWithLine(tooSoon)} may be read before it is set`) ??
    whyIdentityMatters(model, value, comparableUses(model, field, uses)) ??
    uses.map((use) => whyInitializationMatters(model, field, use)).find(Boolean)
  );
}

const IMMUTABLE_MAKERS = /^java\.util\.(?:(?:List|Set|Map)\.of|regex\.Pattern\.compile)$/;

/** Whether no use could tell an object of its own from the field's: a function that it calls, say. */
function acceptCopies(model: Model, value: tree.Expression, uses: readonly tree.Expression[]): boolean {
  if (isFunction(model, value)) return uses.every((use) => isOnlyCalled(model, use));
  if (value.kind !== "MethodInvocation" && value.kind !== "ClassInstanceCreation") return false;
  const maker = model.symbolOf(value);
  if (maker.kind !== "method" || value.arguments.some((each) => whyNotRepeat(model, each))) return false;
  if (IMMUTABLE_MAKERS.test(`${maker.owner.binaryName}.${maker.name}`))
    return uses.every((use) => isOnlyConsulted(use) && !hasComparedPart(model, use));
  return acceptEqualValues(model, value, uses);
}

function isOnlyConsulted(use: tree.Expression): boolean {
  const { parent } = use;
  if (parent?.kind !== "MethodInvocation") return parent?.kind === "EnhancedForStatement";
  return parent.target === use && !/^(?:equals|hashCode|wait|notify|notifyAll)$/.test(parent.name.text);
}

/** Whether an element or a view, which each copy may make anew, can reach `==`. */
function hasComparedPart(model: Model, use: tree.Expression): boolean {
  const { parent } = use;
  const parts: tree.Expression[] =
    parent?.kind === "EnhancedForStatement" ? readsInFileOf(model, model.variableOf(parent.variable)) : [];
  for (
    let link = use;
    link.parent?.kind === "MethodInvocation" && link.parent.target === link;
    link = link.parent
  )
    parts.push(link.parent);
  return parts.some((part) => {
    const type = model.typeOf(part);
    const isEnum = type.kind === "classType" && type.symbol.classKind === "enum";
    return type.kind !== "primitive" && !isEnum && isComparedByIdentity(model, part);
  });
}

/** A value that is handed on may come back to be compared with the field, at a use that stays. */
function comparableUses(
  model: Model,
  field: FieldSymbol,
  uses: readonly tree.Expression[],
): tree.Expression[] {
  const handedOn = uses.find((use) => !isOnlyConsulted(use));
  if (!handedOn || !field.declaration || field.type.kind === "primitive") return [];
  const files = new Set([fileOf(handedOn), fileOf(field.declaration)]);
  const names = [...files].flatMap((file) => referencesIn(model, file, [field]).names);
  return [
    ...uses,
    ...names.filter(({ kind, parent }) => kind === "Name" || parent?.kind === "FieldAccess").map(useOf),
  ];
}

function useOf(name: tree.SimpleName): tree.Expression {
  return name.kind === "Name" ? name : (name.parent as tree.FieldAccess);
}

function isSetLater(model: Model, location: unknown, field: FieldSymbol): boolean {
  const other = field.owner?.fields.find((each) => each === location);
  const isLater = (other?.declaration?.start ?? 0) > (field.declaration?.start ?? 0);
  return other !== undefined && isLater && constantValueOf(model, other) === undefined;
}
