import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content, copy, join, spanOf } from "../../edit/code.ts";
import { literalAs } from "../../edit/stand-in/stand-in.ts";
import { usesOf } from "../../model/flow/variables.ts";
import type { Model } from "../../model/model.ts";
import { elementTypeOf } from "../../model/symbols/local-variable.ts";
import type { LocalSymbol } from "../../model/symbols/symbol.ts";
import { upwardProjection } from "../../model/types/capture.ts";
import { isDenotable } from "../../model/types/denotable.ts";
import { displayType } from "../../model/types/display.ts";
import { functionTypeOfInterface, withoutWildcards } from "../../model/types/function-type.ts";
import { isReifiable } from "../../model/types/substitution.ts";
import { isSameType, isSubtype } from "../../model/types/subtyping.ts";
import { asSuper } from "../../model/types/supertypes.ts";
import { type Type, unknownIn } from "../../model/types/type.ts";
import {
  annotationsOf,
  isInvocation,
  lineNumberOf,
  skipParentheses,
  textOf,
  withParentheses,
} from "../../syntax/nodes.ts";
import { selectedNode, trimSelection } from "../../syntax/selection.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf, findAll } from "../../syntax/walk.ts";
import type { Action, ActionContext, Offer } from "../action.ts";

/** A local variable with its written type. */
interface Variable {
  readonly declaration: tree.VariableDeclarator | tree.Parameter;
  readonly holder: tree.LocalVariableDeclaration | tree.Parameter;
  readonly typeNode: tree.TypeNode;
}

type Edit = (change: ChangeBuilder) => void;

export const varType: Action = {
  id: "var-type",
  kind: "refactor.rewrite.varType",
  description:
    "Writes `var` for the type of a local variable, or the type for `var`. Where the initializer took its " +
    "type from the declaration, it is spelled out.",
  example: {
    before: `
      import java.util.ArrayList;
      import java.util.List;

      class Names {
          int count() {
              List<String> «»names = new ArrayList<>();
              return names.size();
          }
      }`,
    after: `
      import java.util.ArrayList;

      class Names {
          int count() {
              var names = new ArrayList<String>();
              return names.size();
          }
      }`,
  },
  offer(context) {
    const { model } = context;
    const variables = variablesAt(context);
    const first = variables.at(0);
    if (!first) return undefined;
    const isVar = first.typeNode.kind === "VarType";
    const level = first.holder.parent?.kind === "Lambda" ? 11 : 10;
    if (!isVar && model.platformAt(first.holder).languageLevel < level) return undefined;
    const edits = variables.map((variable) => (isVar ? toExplicit(model, variable) : toVar(model, variable)));
    return offerOf(isVar ? "Replace 'var' with the type" : "Replace the type with 'var'", first, edits);
  },
};

function offerOf(title: string, { holder, declaration }: Variable, edits: readonly (Edit | string)[]): Offer {
  const heading = { title, target: { start: holder.start, end: declaration.name.end } };
  const refusal = edits.find((edit) => typeof edit === "string");
  if (refusal) return { ...heading, refusal };
  return {
    ...heading,
    edit: (change) => edits.forEach((edit) => typeof edit === "function" && edit(change)),
  };
}

/** The variable whose type or name is selected; a lambda's parameters change together. */
function variablesAt({ file, selection }: ActionContext): Variable[] {
  const span = trimSelection(file, selection);
  const holder = closest(selectedNode(file, span), "LocalVariableDeclaration", "Parameter");
  if (!holder?.type) return [];
  const declaration = holder.kind === "Parameter" ? holder : holder.declarators[0];
  if (span.start > declaration.name.end || (span.end > declaration.name.end && span.start > holder.start))
    return [];
  const { parent } = holder;
  if (holder.kind === "Parameter" && parent?.kind === "Lambda") {
    return parent.parameters.flatMap((each) =>
      each.type ? [{ declaration: each, holder: each, typeNode: each.type }] : [],
    );
  }
  const isLocal = holder.kind === "LocalVariableDeclaration" || parent?.kind === "EnhancedForStatement";
  return isLocal ? [{ declaration, holder, typeNode: holder.type }] : [];
}

function toExplicit(model: Model, { declaration, typeNode }: Variable): Edit | string {
  const { type } = model.variableOf(declaration);
  const missing = unknownIn(type);
  if (missing) return missing.reason;
  if (!isDenotable(model, type, declaration))
    return `The type \`${displayType(type)}\` cannot be written here`;
  return (change) => change.replace(typeNode, type);
}

function toVar(model: Model, variable: Variable): Edit | string {
  const { declaration, holder, typeNode } = variable;
  const local = model.variableOf(declaration) as LocalSymbol;
  if (holder.kind === "LocalVariableDeclaration" && holder.declarators.length > 1) {
    return "`var` declares one variable only: split the declaration first";
  }
  const annotations = [...annotationsOf(holder), ...findAll(typeNode, "Annotation")];
  const annotation = annotations.find(({ type }) => type.name.text !== "SuppressWarnings");
  if (annotation)
    return `\`@${annotation.type.name.text}\` may apply to the type, which \`var\` does not allow`;
  const source =
    declaration.kind === "Parameter"
      ? typeGivenTo(model, declaration)
      : initializerFor(model, local, declaration);
  if (typeof source === "string") return source;
  const refusal =
    unknownIn(local.type)?.reason ??
    unknownIn(source.type)?.reason ??
    whyTypeMatters(model, local, source.type);
  if (refusal) return refusal;
  return (change) => {
    const file = fileOf(declaration);
    const { name, dimensions } = declaration;
    const isVarargs = declaration.kind === "Parameter" && declaration.isVarargs;
    const isGlued = isVarargs || typeNode.end === name.start;
    change.replace(
      { file, start: typeNode.start, end: isGlued ? name.start : typeNode.end },
      isGlued ? "var " : "var",
    );
    const brackets = file.tokensIn({ start: name.end, end: declaration.end }).slice(0, 2 * dimensions);
    if (dimensions > 0) change.replace({ file, start: name.end, end: brackets[brackets.length - 1].end }, "");
    const initializer = declaration.kind === "VariableDeclarator" && declaration.initializer;
    if (initializer && source.rewritten) change.replace(initializer, source.rewritten);
  };
}

/** The type that `var` would stand for, with the initializer that it takes to get it. */
interface Inferred {
  readonly type: Type;
  readonly rewritten?: Content;
}

function typeGivenTo(model: Model, parameter: tree.Parameter): Inferred | string {
  const { parent } = parameter;
  if (parent?.kind === "EnhancedForStatement") {
    return { type: upwardProjection(elementTypeOf(model.typeOf(parent.iterable))) };
  }
  const lambda = parent as tree.Lambda;
  const call = withParentheses(lambda).parent;
  const resolved = call && isInvocation(call) ? model.resolveCall(call) : undefined;
  if (resolved?.kind === "call" && resolved.typeArguments.length > 0) {
    return "The call's type arguments may be inferred from the types of these parameters";
  }
  const target = model.targetTypeOf(lambda);
  if (
    target?.kind === "classType" &&
    target.typeArguments.some((each) => each.kind === "wildcard" && !each.bound)
  ) {
    return `\`${displayType(target)}\` does not say what types the parameters have`;
  }
  const type = target?.kind === "classType" ? functionTypeOfInterface(withoutWildcards(target)) : undefined;
  return type
    ? { type: type.parameterTypes[lambda.parameters.indexOf(parameter)] }
    : "The lambda's target is not known";
}

function initializerFor(
  model: Model,
  local: LocalSymbol,
  { initializer }: tree.VariableDeclarator,
): Inferred | string {
  if (!initializer) return "`var` needs an initializer";
  const value = skipParentheses(initializer);
  const declared = local.type;
  if (value.kind === "Lambda" || value.kind === "MethodReference" || textOf(value) === "null") {
    return `\`var\` cannot take a type from ${value.kind === "Literal" ? "`null`" : "a lambda or a method reference"}`;
  }
  if (usesOf(model, local).some(({ node }) => contains(value, node)))
    return `\`${local.name}\` is used in its own initializer`;
  if (value.kind === "ArrayInitializer") {
    if (!isReifiable(declared)) return `An array of type \`${displayType(declared)}\` cannot be created`;
    return { type: declared, rewritten: code`new ${declared} ${value}` };
  }
  const alone = upwardProjection(model.standaloneTypeOf(value));
  if (isSameType(alone, declared)) return { type: declared };
  if (declared.kind === "primitive" && alone.kind === "primitive") {
    return { type: declared, rewritten: literalAs(value, declared) ?? code`(${declared}) ${value}` };
  }
  const here = upwardProjection(model.typeOf(value));
  const rewritten = isSameType(alone, here) ? undefined : withTypeArguments(model, value);
  return rewritten ? { type: here, rewritten } : { type: alone };
}

/** A diamond or a generic call with the type arguments that the declaration gave it. */
function withTypeArguments(model: Model, value: tree.Expression): Content {
  if (value.kind !== "ClassInstanceCreation" && value.kind !== "MethodInvocation") return undefined;
  const call = model.resolveCall(value);
  if (call.kind === "unknown" || !call.typeArguments.every((each) => isDenotable(model, each, value)))
    return undefined;
  if (value.kind === "MethodInvocation") {
    return value.target && copy(value, [[value.name, code`<${join(call.typeArguments)}>${value.name}`]]);
  }
  const classArguments = call.typeArguments.slice(
    0,
    call.typeArguments.length - call.method.typeParameters.length,
  );
  const diamond = { ...spanOf(value.type), start: value.type.name.end };
  return copy(value, [[diamond, code`<${join(classArguments)}>`]]);
}

/** A variable may get a more specific class, as long as no use can tell. */
function whyTypeMatters(model: Model, local: LocalSymbol, type: Type): string | undefined {
  const declared = local.type;
  if (isSameType(type, declared)) return undefined;
  const change = `\`var\` would change the type of \`${local.name}\` from \`${displayType(declared)}\` to \`${displayType(type)}\``;
  const seenAs =
    declared.kind === "classType" && type.kind === "classType" ? asSuper(type, declared.symbol) : undefined;
  if (!seenAs || !isSameType(seenAs, declared) || local.declaration.parent?.parent?.kind === "TryStatement")
    return change;
  const use = usesOf(model, local).find(({ node }) => !isIndifferent(model, withParentheses(node), type));
  return use && `${change}, which matters on line ${lineNumberOf(use.node)}`;
}

/** Which method a call means is left to the checks. */
function isIndifferent(model: Model, use: tree.Expression, type: Type): boolean {
  const { parent } = use;
  if (parent && isInvocation(parent) && parent.arguments.includes(use)) {
    const call = model.resolveCall(parent);
    if (call.kind === "unknown") return false;
    const { parameterTypes } = call.method;
    let parameter = parameterTypes[Math.min(parent.arguments.indexOf(use), parameterTypes.length - 1)];
    if (parameter.kind === "array") parameter = parameter.component;
    return call.typeArguments.length === 0 || parameter.kind !== "typeVariable";
  }
  switch (parent?.kind) {
    case "MethodInvocation":
      return parent.name.text !== "getClass";
    case "FieldAccess":
    case "MethodReference":
    case "EnhancedForStatement":
    case "SynchronizedStatement":
      return true;
    case "ReturnStatement":
      return closest(parent, "Lambda", "MethodDeclaration")?.kind === "MethodDeclaration";
    case "Binary":
      return parent.operator === "+" || textOf(parent.left) === "null" || textOf(parent.right) === "null";
    case "Assignment":
      if (parent.operator !== "=" || parent.parent?.kind !== "ExpressionStatement") return false;
      return parent.right === use || isSubtype(model.typeOf(parent.right), type);
    case "VariableDeclarator":
      return (parent.parent as tree.LocalVariableDeclaration).type.kind !== "VarType";
    default:
      return false;
  }
}
