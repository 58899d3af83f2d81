// The text of the new method.
import {
  block,
  code,
  type Content,
  copy,
  join,
  nameOf,
  type NewName,
  spanOf,
  type Substitution,
} from "../../../edit/code.ts";
import { withTrailingComments } from "../../../edit/extent.ts";
import { negate } from "../../../edit/negation.ts";
import { suppressionFor } from "../../../edit/suppressions.ts";
import { canAllCompleteNormally } from "../../../model/flow/completion.ts";
import type { Jump } from "../../../model/flow/jumps.ts";
import type { Model } from "../../../model/model.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import type { Type } from "../../../model/types/type.ts";
import { declaresOneUnannotated, textOf } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { closest } from "../../../syntax/walk.ts";
import { ownDeclarationOf, parameterFor, writtenTypeOf } from "./declarations.ts";
import { guardOf } from "./exits.ts";
import type { Extraction } from "./extraction.ts";
import { modifiersIn } from "./host.ts";
import { recordNameFor } from "./record.ts";
import { assignmentTo, usesInside } from "./variables.ts";

export function methodFor(model: Model, extraction: Extraction, name: NewName): Content {
  const { fragment, host, typeParameters, thrownTypes, assigned } = extraction;
  const parameters = extraction.parameters.map((local) => parameterFor(model, local, assigned.has(local)));
  const header = [
    ...modifiersIn(host),
    typeParameters.length > 0 && code`<${join(typeParameters.map((each) => each.declaration))}>`,
    resultTypeFor(model, extraction),
    code`${name}(${join(parameters)})`,
    thrownTypes.length > 0 && code`throws ${join(thrownTypes)}`,
    block(bodyOf(model, extraction)),
  ];
  return [suppressionFor(model, fragment.nodes, host.body), join(header, " ")];
}

function resultTypeFor(model: Model, extraction: Extraction): Content {
  const { exit, output, resultType } = extraction;
  if (exit.kind === "record") return recordNameFor(model, extraction);
  return output ? writtenTypeOf(model, output) : resultType;
}

function bodyOf(model: Model, extraction: Extraction): Content {
  const { fragment, redeclared, resultType } = extraction;
  const { expression, statements } = fragment;
  const declare = (local: LocalSymbol): Content => code`${ownDeclarationOf(model, local)};`;
  if (expression) {
    const keyword = resultType.kind !== "void" && "return ";
    return [
      ...redeclared.map(declare),
      code`${keyword}${creationFor(expression, resultType)}${fragment.moved};`,
    ];
  }
  const ending = endingOf(model, extraction);
  const substitutions = [...returnsForJumps(extraction, ending.absorbed), ...ending.substitutions];
  const declarations: Content[] = [];
  for (const local of redeclared) {
    const first = usesInside(model, local, fragment).find(({ node }) => node !== ending.absorbed)?.node;
    if (!first) continue;
    const statement = statements.find((each) => assignmentTo(model, local, each)?.left === first);
    if (statement) substitutions.push([spanOf(first), ownDeclarationOf(model, local)]);
    else declarations.push(declare(local));
  }
  return [
    ...declarations,
    copy(fragment.moved, [...substitutions, ...idleDeclarationsOf(model, extraction, ending.absorbed)]),
    ending.added,
  ];
}

/** `{1, 2}` is no expression after `return`. */
function creationFor(value: tree.Expression, type: Type): Content {
  return value.kind === "ArrayInitializer" && code`new ${type} `;
}

/** `int v;` of which only the caller makes use. Its comment stays with the caller too. */
function idleDeclarationsOf(
  model: Model,
  { fragment, leftBehind, outputs }: Extraction,
  absorbed: tree.Node | undefined,
): Substitution[] {
  const isIdle = (declarator: tree.VariableDeclarator): boolean =>
    !declarator.initializer &&
    [...leftBehind, ...outputs].some(
      (local) =>
        local.declaration === declarator &&
        usesInside(model, local, fragment).every(({ node }) => node === absorbed),
    );
  return fragment.statements
    .filter((each) => each.kind === "LocalVariableDeclaration" && each.declarators.every(isIdle))
    .map((each) => [withTrailingComments(each), ""]);
}

function returnsForJumps(
  { exit, output, fragment }: Extraction,
  absorbed: tree.Node | undefined,
): Substitution[] {
  return exit.jumps.flatMap((jump): Substitution[] => {
    if (jump === absorbed) return [];
    if (exit.kind === "flag") {
      const isTaken = exit.taken.includes(jump);
      if (isTaken && !exit.signal && jump.kind === "ReturnStatement") return [];
      return [[jump, `return ${isTaken === exit.signal};`]];
    }
    if (exit.kind === "nullFlag") return [[jump, "return null;"]];
    if (exit.kind !== "plain")
      return jump.kind === "YieldStatement" ? [returning(jump, jump.expression)] : [];
    if (output) return [[jump, code`return ${nameOf(output)};`]];
    if (isNeedlessAtEnd(jump, fragment.statements)) return [[jump, ""]];
    return jump.kind === "ReturnStatement" ? [] : [[jump, "return;"]];
  });
}

/** The last of several statements in a branch of the `if` that ends the method. */
function isNeedlessAtEnd(jump: Jump, statements: readonly tree.Statement[]): boolean {
  const { parent } = jump;
  if (parent?.kind !== "Block" || parent.statements.length === 1) return false;
  let branch: tree.Node = parent;
  while (branch !== statements.at(-1) && branch.parent?.kind === "IfStatement") branch = branch.parent;
  return branch === statements.at(-1);
}

/** Writes `return` for what a statement has before its value and the comments on that. */
function returning(statement: tree.Node, value: tree.Expression, creation?: Content): Substitution {
  const span = spanOf(statement);
  const gap = { start: span.file.tokenBefore(value.start)?.end ?? value.start, end: value.start };
  return [{ ...span, end: span.file.commentsIn(gap).at(0)?.start ?? value.start }, code`return ${creation}`];
}

/** How the method gives its result when it runs to its end. */
interface Ending {
  readonly substitutions: readonly Substitution[];
  readonly added?: Content;
  /** The jump or the assigned name that the last statement loses in becoming a `return`. */
  readonly absorbed?: tree.Node;
}

function endingOf(model: Model, extraction: Extraction): Ending {
  const { exit, output, fragment } = extraction;
  const last = fragment.statements[fragment.statements.length - 1];
  if (exit.kind === "throw" && last.kind === "ThrowStatement")
    return { substitutions: [returning(last, last.expression)] };
  if (exit.kind === "field")
    return { substitutions: exit.assignments.map((each) => returning(each, each.right)) };
  if (!canAllCompleteNormally(model, fragment.statements)) return { substitutions: [] };
  if (exit.kind === "record") {
    const components = join(extraction.outputs.map((local) => nameOf(local)));
    return { substitutions: [], added: code`return new ${recordNameFor(model, extraction)}(${components});` };
  }
  if (exit.kind === "nullable") return { substitutions: [], added: "return null;" };
  if (exit.kind === "flag") return flagAsResult(model, last, exit.taken, exit.signal);
  if (!output) return { substitutions: [] };
  const guard = guardOf(last, exit.jumps);
  if (exit.kind === "nullFlag" && guard && textOf(guard.condition) === `${output.name} == null`) {
    return { substitutions: [[last, code`return ${nameOf(output)};`]], absorbed: guard.jump };
  }
  return (
    valueAsResult(model, extraction, output, last) ?? {
      substitutions: [],
      added: code`return ${nameOf(output)};`,
    }
  );
}

/** `return done;` rather than `if (done) return true; return false;`. */
function flagAsResult(model: Model, last: tree.Statement, taken: readonly Jump[], signal: boolean): Ending {
  const guard = guardOf(last, taken);
  if (!guard) return { substitutions: [], added: `return ${!signal};` };
  const result = signal ? guard.condition : negate(model, guard.condition);
  return { substitutions: [[last, code`return ${result};`]], absorbed: guard.jump };
}

/** `return f();` rather than `int v = f(); return v;`. */
function valueAsResult(
  model: Model,
  { fragment, resultType }: Extraction,
  output: LocalSymbol,
  last: tree.Statement,
): Ending | undefined {
  const assignment = assignmentTo(model, output, last);
  if (assignment) return { substitutions: [returning(last, assignment.right)], absorbed: assignment.left };
  const { declaration } = output;
  if (declaration.kind !== "VariableDeclarator" || !declaration.initializer) return undefined;
  if (last.kind !== "LocalVariableDeclaration" || closest(declaration, last.kind) !== last) return undefined;
  if (!declaresOneUnannotated(last) || usesInside(model, output, fragment).length > 0) return undefined;
  return {
    substitutions: [
      returning(last, declaration.initializer, creationFor(declaration.initializer, resultType)),
    ],
  };
}
