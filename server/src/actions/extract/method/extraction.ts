// Everything that has to be known to extract a fragment. Throws a Refusal where that cannot be done.
import { refuse } from "../../../edit/refusal.ts";
import { canBeNull } from "../../../model/effects/nullness.ts";
import { quoteWithLine } from "../../../model/effects/obstacle.ts";
import { mustStayConstant } from "../../../model/expressions/constant-contexts.ts";
import { isJump } from "../../../model/flow/jumps.ts";
import type { Model } from "../../../model/model.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { type Type, type TypeVariable, VOID } from "../../../model/types/type.ts";
import { lineNumberOf, withParentheses } from "../../../syntax/nodes.ts";
import { contains, overlaps } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { ancestorsOf, fileOf, findAll } from "../../../syntax/walk.ts";
import { whyNotAValue } from "../selected-value.ts";
import { describeJump, type Exit, exitOf, valueOf } from "./exits.ts";
import { exitByFinalField } from "./final-fields.ts";
import { type Fragment, fragmentOfStatements } from "./fragment.ts";
import { type Host, hostOf } from "./host.ts";
import { canReturnRecord } from "./record.ts";
import {
  exceptionsOf,
  narrowedType,
  typeForHeader,
  typeOfResult,
  typeOfRethrow,
  typeParametersOf,
} from "./signature.ts";
import { isInside, usesInside, usesOutside, type Variables, variablesOf } from "./variables.ts";

export interface Extraction extends Variables {
  readonly fragment: Fragment;
  readonly host: Host;
  readonly exit: Exit;
  /** The local whose value the method returns. */
  readonly output: LocalSymbol | undefined;
  readonly typeParameters: readonly TypeVariable[];
  readonly parameterTypes: readonly Type[];
  readonly resultType: Type;
  readonly thrownTypes: readonly Type[];
}

export function planExtraction(model: Model, selected: Fragment): Extraction {
  const fragment = withoutFinalJump(selected);
  const { expression, statements, nodes } = fragment;
  const host = hostOf(model, nodes);
  const problem = fileOf(host.member).problemsIn(host.member).at(0);
  if (problem) refuse(`Fix the syntax error on line ${fileOf(host.member).lineOf(problem.start) + 1} first`);
  if (expression) checkExpression(model, expression, fragment.runType !== undefined);
  else checkStatements(model, fragment);

  const leaving: Exit =
    exitByFinalField(model, fragment) ??
    (expression
      ? { kind: "expression", jumps: [], type: fragment.runType ?? typeOfResult(model, expression) }
      : exitOf(model, statements));
  const variables = variablesOf(model, fragment, host, leaving);
  const exit: Exit =
    leaving.kind === "plain" && leaving.jumps.length === 0 && canReturnRecord(variables, fragment, host)
      ? { kind: "record", jumps: [] }
      : withNullAsFlag(model, leaving, variables.outputs, fragment);
  const output = exit.kind === "record" ? undefined : outputOf(model, variables, exit, fragment);
  const inHeader = (type: Type): Type => typeForHeader(model, type, fragment, host);
  const parameterTypes = variables.parameters.map(({ type }) => inHeader(type));
  const resultType = inHeader(output?.type ?? ("type" in exit ? exit.type : VOID));
  const thrownTypes = exceptionsOf(model, throwingPartsOf(model, fragment, exit), fragment, host);
  const localTypes = variables.redeclared.map(({ type }) => inHeader(type));
  [...variables.leftBehind, ...variables.outputs].forEach(({ type }) => inHeader(type));
  const types = [...parameterTypes, resultType, ...thrownTypes, ...localTypes];
  const typeParameters = typeParametersOf(model, types, fragment, host);
  return {
    ...variables,
    fragment,
    host,
    exit,
    output,
    typeParameters,
    parameterTypes,
    resultType,
    thrownTypes,
  };
}

/** A `break`, `continue` or `return;` that ends the selection stays where it is, after the call. */
function withoutFinalJump(fragment: Fragment): Fragment {
  const { statements, moved } = fragment;
  const last = statements.at(-1);
  if (!last || !isJump(last) || valueOf(last)) return fragment;
  if (statements.length === 1)
    refuse(`${describeJump(last)} cannot leave its place, and nothing else is selected`);
  return fragmentOfStatements(fileOf(last), statements.slice(0, -1), { start: moved.start, end: last.start });
}

function checkExpression(model: Model, expression: tree.Expression, isRun: boolean): void {
  const reason =
    isRun || model.typeOf(expression).kind === "void" ? undefined : whyNotAValue(model, expression);
  if (reason) refuse(reason);
  const { parent } = withParentheses(expression);
  if (parent?.kind === "TryStatement")
    refuse(`The resource on line ${lineNumberOf(expression)} has to be a variable`);
  // The method's result type can stand in for the narrowing of a constant.
  const isNarrowed =
    !isRun &&
    narrowedType(model, expression) &&
    !(parent?.kind === "VariableDeclarator" && model.variableOf(parent).modifiers.has("final"));
  if (!isNarrowed && mustStayConstant(model, expression)) {
    refuse(`${quoteWithLine(expression)} has to stay a constant, which a call is not`);
  }
}

function checkStatements(model: Model, fragment: Fragment): void {
  const { statements } = fragment;
  if (statements.every(doesNothing)) refuse("The selection holds no code that runs");
  for (const statement of statements) {
    if (statement.kind === "ConstructorInvocation") {
      refuse(
        `\`${statement.keyword}(...)\` on line ${lineNumberOf(statement)} has to stay in the constructor`,
      );
    }
    if (statement.kind !== "ClassDeclaration" || !statement.parent) continue;
    const use = findAll(statement.parent, "Name", "ClassType").find(
      (node) => !isInside(fragment, node) && model.symbolOf(node) === model.classOf(statement),
    );
    if (use)
      refuse(`\`${statement.name.text}\` is declared in the selection and used on line ${lineNumberOf(use)}`);
  }
}

function doesNothing(statement: tree.Statement): boolean {
  if (statement.kind === "LocalVariableDeclaration")
    return statement.declarators.every((each) => !each.initializer);
  return statement.kind === "EmptyStatement" || statement.kind === "ClassDeclaration";
}

/** A result that is never null can say by `null` that a jump is to be taken. */
function withNullAsFlag(model: Model, exit: Exit, outputs: readonly LocalSymbol[], fragment: Fragment): Exit {
  if (exit.kind !== "flag" || exit.taken.length < exit.jumps.length || outputs.length !== 1) return exit;
  const [output] = outputs;
  const { parent, end } = fragment.nodes[fragment.nodes.length - 1];
  if (output.type.kind === "primitive" || !isInside(fragment, output.declaration) || parent?.kind !== "Block")
    return exit;
  const next = parent.statements.find(({ start }) => start >= end);
  const use = usesOutside(model, output, fragment).at(0);
  return next && use && !canBeNull(model, use.node, next) ? { kind: "nullFlag", jumps: exit.jumps } : exit;
}

function outputOf(
  model: Model,
  { outputs }: Variables,
  exit: Exit,
  fragment: Fragment,
): LocalSymbol | undefined {
  const output = outputs.at(0);
  if (!output) return undefined;
  const line = lineNumberOf(
    usesInside(model, output, fragment).find((use) => use.access !== "read")?.node ?? output.declaration,
  );
  if (outputs.length > 1) {
    const names = outputs.map(({ name }) => `\`${name}\``);
    refuse(
      `${names.slice(0, -1).join(", ")} and ${names.at(-1)} are set from line ${line} on and read later, but a method has one result`,
    );
  }
  if (exit.kind === "nullFlag") return output;
  if (exit.kind !== "plain") {
    const jump = exit.jumps.at(0);
    const source = exit.kind === "field" ? `\`${exit.field.name}\`` : "the selection";
    const other = jump ? `the outcome of ${describeJump(jump)}` : `the value of ${source}`;
    refuse(`\`${output.name}\` is set on line ${line} and read later, but the method has to return ${other}`);
  }
  // `return v` would take the value before the `finally` has run.
  const writes = usesInside(model, output, fragment).filter((use) => use.access !== "read");
  for (const node of exit.jumps.flatMap(ancestorsOf)) {
    const block =
      node.kind === "TryStatement" && contains(fragment.moved, node) ? node.finallyBlock : undefined;
    if (block && writes.some((use) => overlaps(block, use.node))) {
      refuse(
        `The \`finally\` on line ${lineNumberOf(block)} would change \`${output.name}\` after it is returned`,
      );
    }
  }
  return output;
}

/** The exception that the method returns is thrown by its caller. */
function throwingPartsOf(model: Model, fragment: Fragment, exit: Exit): readonly tree.Node[] {
  const last = fragment.statements.at(-1);
  if (exit.kind !== "throw" || last?.kind !== "ThrowStatement") return fragment.nodes;
  typeOfRethrow(model, last, fragment);
  return [...fragment.statements.slice(0, -1), last.expression];
}
