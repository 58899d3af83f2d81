import { block, code, type Content, range } from "../../../edit/code.ts";
import { insideOf } from "../../../edit/extent.ts";
import type { FunctionType } from "../../../model/model.ts";
import { countLineEnds } from "../../../syntax/lines.ts";
import { textOf } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf } from "../../../syntax/walk.ts";
import type { Action } from "../../action.ts";
import { replaceFunction } from "./replacement.ts";
import { headerOf, lambdaAt } from "./site.ts";

export const lambdaBody: Action = {
  id: "lambda-body",
  kind: "refactor.rewrite.lambda.body",
  description:
    "Turns a lambda's expression body into a block, or a block of one statement into an expression.",
  example: {
    before: `
      import java.util.function.IntUnaryOperator;

      class Steps {
          IntUnaryOperator twice = n «»-> 2 * n;
      }`,
    after: `
      import java.util.function.IntUnaryOperator;

      class Steps {
          IntUnaryOperator twice = n -> {
              return 2 * n;
          };
      }`,
  },
  offer(context) {
    const lambda = lambdaAt(context);
    const expression = lambda && soleExpressionOf(lambda.body);
    if (!lambda || !expression) return undefined;
    const isBlock = lambda.body.kind === "Block";
    const title = `Change the lambda's body to ${isBlock ? "an expression" : "a block"}`;
    const heading = { title, target: headerOf(lambda) };
    const type = context.model.functionTypeOf(lambda);
    if (type.kind === "unknown") return { ...heading, refusal: type.reason };
    const header = range(lambda, { ...lambda.arrow, file: fileOf(lambda) });
    const spellings = [code`${header} ${isBlock ? expression : blockBodyOf(lambda, type)}`];
    return { ...heading, edit: (change) => replaceFunction(change, { original: lambda, type, spellings }) };
  },
};

/** The expression that a body is, or that its only statement evaluates or returns. */
export function soleExpressionOf(body: tree.Lambda["body"]): tree.Expression | undefined {
  if (body.kind !== "Block") return body;
  const only = body.statements.length === 1 ? body.statements[0] : undefined;
  return only?.kind === "ReturnStatement" || only?.kind === "ExpressionStatement"
    ? only.expression
    : undefined;
}

export function blockBodyOf({ body }: tree.Lambda, { returnType }: FunctionType): Content {
  if (body.kind === "Block") {
    const isOnOneLine = countLineEnds(textOf(body)) === 0 && body.statements.length === 1;
    return isOnOneLine ? block(insideOf(body)) : body;
  }
  return block(returnType.kind === "void" ? code`${body};` : code`return ${body};`);
}
