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
import { camelCase, freeLocalName, wordsOf } from "../../../edit/names.ts";
import type { Model } from "../../../model/model.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { withParentheses } from "../../../syntax/nodes.ts";
import { closest } from "../../../syntax/walk.ts";
import { callerDeclarationOf } from "./declarations.ts";
import { keywordOf } from "./exits.ts";
import type { Extraction } from "./extraction.ts";
import type { Fragment } from "./fragment.ts";
import { recordNameFor, soleUseOf } from "./record.ts";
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

function isLeftUnused(model: Model, local: LocalSymbol, { fragment, outputs }: Extraction): boolean {
  const { declaration } = local;
  if (outputs.includes(local) || declaration.kind !== "VariableDeclarator" || declaration.initializer)
    return false;
  return declaration.parent?.parent?.kind === "Block" && usesOutside(model, local, fragment).length === 0;
}

function statementsFor(change: ChangeBuilder, extraction: Extraction, call: Content): Content[] {
  const { model } = change;
  const { exit, output, fragment, resultType } = extraction;
  switch (exit.kind) {
    case "plain":
      return [output ? received(model, output, fragment, call) : code`${call};`, exit.followedBy];
    case "field":
      return [code`${exit.assignments[0].left} = ${call};`];
    case "record":
      return unpacked(change, extraction, call);
    case "flag":
      return [
        exit.signal
          ? guarded(call, exit.taken[0])
          : guarded(code`!${call}`, `${keywordOf(exit.taken[0])} false;`),
      ];
    case "nullFlag":
      return output
        ? [received(model, output, fragment, call), guarded(code`${nameOf(output)} == null`, exit.jumps[0])]
        : [];
    case "nullable": {
      const result = change.newName(freeLocalName(model, ["result", "found"], fragment.nodes[0]));
      const keyword = keywordOf(exit.jumps[0]);
      return [held(resultType, result, call), guarded(code`${result} != null`, code`${keyword} ${result};`)];
    }
    default:
      return [code`${exit.kind} ${call};`];
  }
}

/** Gives one of the caller's locals its value, and declares it if its declaration has moved. */
function received(model: Model, local: LocalSymbol, fragment: Fragment, value: Content): Content {
  const target = isInside(fragment, local.declaration)
    ? callerDeclarationOf(model, local, true)
    : nameOf(local);
  return code`${target} = ${value};`;
}

function held(type: Content, name: NewName, value: Content): Content {
  return styled(
    (style) => code`${style.finalLocals && "final "}${style.varLocals ? "var" : type} ${name} = ${value};`,
  );
}

function unpacked(change: ChangeBuilder, extraction: Extraction, call: Content): Content[] {
  const { model } = change;
  const { outputs, fragment } = extraction;
  const record = recordNameFor(model, extraction);
  const names = wordsOf(record).length === 1 ? [camelCase(record), "result"] : ["result", camelCase(record)];
  const result = change.newName(freeLocalName(model, names, fragment.nodes[0]));
  const statements = [held(record, result, call)];
  for (const local of outputs) {
    const value = code`${result}.${local.name}()`;
    const use = soleUseOf(model, local, fragment);
    if (use) change.replace(use, value);
    else statements.push(received(model, local, fragment, value));
  }
  return statements;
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
  if (exit.kind === "field") return true;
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
