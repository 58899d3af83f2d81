// What takes the place of the extracted code.
import type { ChangeBuilder } from "../../../edit/change-builder.ts";
import {
  block,
  code,
  type Content,
  guarded,
  join,
  nameOf,
  type NewName,
  styled,
} from "../../../edit/code.ts";
import { freeLocalName } from "../../../edit/names.ts";
import type { Model } from "../../../model/model.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { withParentheses } from "../../../syntax/nodes.ts";
import { closest } from "../../../syntax/walk.ts";
import { callerDeclarationOf } from "./declarations.ts";
import type { Extraction } from "./extraction.ts";
import { determines, mentions } from "./signature.ts";
import { isInside, usesOutside } from "./variables.ts";

/** The arguments are the extraction's own parameters, unless it is a duplicate of another. */
export function replaceWithCall(
  change: ChangeBuilder,
  extraction: Extraction,
  name: NewName,
  callArguments: readonly LocalSymbol[] = extraction.parameters,
): void {
  const { model } = change;
  const { fragment, leftBehind, redeclared } = extraction;
  const call = code`${qualifierFor(extraction)}${name}(${join(callArguments.map((local) => nameOf(local)))})`;
  const declarations = leftBehind.map((local) => code`${callerDeclarationOf(model, local, false)};`);
  const content = fragment.expression ? call : [...declarations, ...statementsFor(change, extraction, call)];
  const [first] = fragment.nodes;
  const { parent } = first;
  const followsBraces =
    first.kind === "IfStatement" && parent?.kind === "IfStatement" && parent.thenBranch.kind === "Block";
  change.replace(fragment.replaced, followsBraces ? block(content) : content);
  for (const local of redeclared)
    if (isLeftUnused(model, local, extraction)) change.remove(local.declaration);
}

function isLeftUnused(model: Model, local: LocalSymbol, { fragment, output }: Extraction): boolean {
  const { declaration } = local;
  if (local === output || declaration.kind !== "VariableDeclarator" || declaration.initializer) return false;
  return declaration.parent?.parent?.kind === "Block" && usesOutside(model, local, fragment).length === 0;
}

function statementsFor(change: ChangeBuilder, extraction: Extraction, call: Content): Content[] {
  const { model } = change;
  const { exit, output, fragment, resultType } = extraction;
  switch (exit.kind) {
    case "plain": {
      if (!output) return [code`${call};`, exit.followedBy];
      const target = isInside(fragment, output.declaration)
        ? callerDeclarationOf(model, output, true)
        : nameOf(output);
      return [code`${target} = ${call};`, exit.followedBy];
    }
    case "flag":
      return [guarded(call, exit.taken[0])];
    case "nullFlag":
      return output
        ? [
            code`${callerDeclarationOf(model, output, true)} = ${call};`,
            guarded(code`${nameOf(output)} == null`, exit.jumps[0]),
          ]
        : [];
    case "nullable": {
      const result = change.newName(freeLocalName(model, ["result", "found"], fragment.nodes[0]));
      const keyword = exit.jumps[0].kind === "YieldStatement" ? "yield" : "return";
      const type = styled(
        (style) => code`${style.finalLocals && "final "}${style.varLocals ? "var" : resultType}`,
      );
      return [
        code`${type} ${result} = ${call};`,
        guarded(code`${result} != null`, code`${keyword} ${result};`),
      ];
    }
    default:
      return [code`${exit.kind} ${call};`];
  }
}

/** `this.<T>`, where inference would not find the caller's own type variables. */
function qualifierFor(extraction: Extraction): Content {
  const { typeParameters, parameterTypes, thrownTypes, resultType, host } = extraction;
  const needsTelling = typeParameters
    .filter((variable) => !parameterTypes.some((type) => determines(type, variable)))
    .some(
      (variable) =>
        thrownTypes.some((type) => mentions(type, variable)) ||
        (mentions(resultType, variable) && !hasTarget(extraction)),
    );
  return needsTelling && code`${host.isStatic ? nameOf(host.symbol) : "this"}.<${join(typeParameters)}>`;
}

/** Whether the result goes straight to something with a written type. */
function hasTarget({ fragment, output, exit }: Extraction): boolean {
  const place = fragment.expression
    ? withParentheses(fragment.expression).parent
    : (output?.declaration ?? exit.jumps.at(0));
  if (place?.kind === "VariableDeclarator") {
    return !(place.parent?.kind === "LocalVariableDeclaration" && place.parent.type.kind === "VarType");
  }
  if (place?.kind !== "ReturnStatement")
    return place?.kind === "Parameter" || (place?.kind === "Assignment" && place.operator === "=");
  return (
    exit.kind !== "nullable" && closest(place, "Lambda", "MethodDeclaration")?.kind === "MethodDeclaration"
  );
}
