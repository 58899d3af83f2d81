// The casts, comparisons and patterns that javac rejects. They arise where an operand gets a narrower type.
import type { Model } from "../../model/model.ts";
import { areDisjoint, cannotBeUnboxed } from "../../model/types/casting.ts";
import { displayType } from "../../model/types/display.ts";
import { erasure } from "../../model/types/substitution.ts";
import { isSubtype } from "../../model/types/subtyping.ts";
import type { Type } from "../../model/types/type.ts";
import { isPattern } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import type { Problem } from "./problems.ts";

type Test = tree.Cast | tree.InstanceOf | tree.Binary | tree.SwitchStatement | tree.SwitchExpression;

export function impossibleTests(model: Model, region: tree.Node): Problem[] {
  return findAll(region, "Cast", "InstanceOf", "Binary", "SwitchStatement", "SwitchExpression").flatMap(
    (node) => {
      const message = faultOf(model, node);
      return message ? [{ node, message }] : [];
    },
  );
}

function faultOf(model: Model, node: Test): string | undefined {
  switch (node.kind) {
    case "Cast":
      if (model.isPolyExpression(node.operand)) return undefined;
      return whyNever(model.typeOf(node.operand), model.resolveType(node.type));
    case "Binary":
      if (node.operator !== "==" && node.operator !== "!=") return undefined;
      return whyDisjoint(model.typeOf(node.left), model.typeOf(node.right));
    case "InstanceOf": {
      const { operand, test } = node;
      const isOld = test.kind === "TypePattern" && model.platformAt(node).languageLevel < 21;
      return faultOfTest(model, operand, isPattern(test) ? test.type : test, !isOld);
    }
    default:
      return node.cases
        .flatMap((each) =>
          each.labels.filter(isPattern).map(({ kind, type }) => {
            const mayMatchAll = kind !== "TypePattern" || !!each.guard || each === node.cases.at(-1);
            return faultOfTest(model, node.selector, type, mayMatchAll);
          }),
        )
        .find(Boolean);
  }
}

function faultOfTest(
  model: Model,
  operand: tree.Expression,
  written: tree.TypeNode | undefined,
  mayMatchAll: boolean,
): string | undefined {
  if (!written) return undefined;
  const [type, tested] = [model.typeOf(operand), model.resolveType(written)];
  if (mayMatchAll || !isSubtype(erasure(type), erasure(tested))) return whyDisjoint(type, tested);
  return `A pattern of \`${displayType(tested)}\` would match every \`${displayType(type)}\``;
}

function whyNever(from: Type, to: Type): string | undefined {
  return cannotBeUnboxed(from, to) ? neverOf(from, to) : whyDisjoint(from, to);
}

function whyDisjoint(a: Type, b: Type): string | undefined {
  return areDisjoint(a, b) ? neverOf(a, b) : undefined;
}

function neverOf(from: Type, to: Type): string {
  return `\`${displayType(from)}\` cannot be converted to \`${displayType(to)}\``;
}
