// The edits for all the calls that are inlined together, which share statements, scopes and arguments.
import type { ChangeBuilder } from "../../../edit/change-builder.ts";
import {
  code,
  type Content,
  copy,
  join,
  type NewName,
  styled,
  type Substitution,
} from "../../../edit/code.ts";
import { freeLocalName, namesForExpression } from "../../../edit/names.ts";
import { refuse } from "../../../edit/refusal.ts";
import { statementPlaceOf } from "../../../edit/statements.ts";
import { type Arrival, carrySuppressions } from "../../../edit/suppressions.ts";
import { whyNotEvaluatedOnce } from "../../../model/effects/evaluation-order.ts";
import { operandsToHoistWith, whyNotEvaluateAt } from "../../../model/effects/motion.ts";
import { quoteWithLine } from "../../../model/effects/obstacle.ts";
import type { Model } from "../../../model/model.ts";
import { denotableType } from "../../../model/types/denotable.ts";
import { isSameType } from "../../../model/types/subtyping.ts";
import type { Type } from "../../../model/types/type.ts";
import { skipParentheses } from "../../../syntax/nodes.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf, findAll } from "../../../syntax/walk.ts";
import { Pruning } from "./pruning.ts";
import type { SettledCondition } from "./settled.ts";

/** What may be pruned. If the method is removed, the comments of pruned code would be left without it. */
export type Prunable = "anything" | "codeWithoutComments" | "nothing";

export class Edits {
  risk: string | undefined;
  isPruned = false;
  /** Calls of the body whose last argument, an array, has become its one element. */
  readonly spreadCalls = new Set<tree.MethodInvocation>();
  readonly arrivals: Arrival[] = [];
  /** Undefined removes a statement. */
  readonly #replacements = new Map<tree.Node, Content>();
  readonly #insertions: { readonly place: tree.Node; readonly statements: Content }[] = [];
  readonly #hoisted = new Set<tree.Node>();
  readonly #names: { readonly name: string; readonly scope: tree.Node }[] = [];

  constructor(
    readonly model: Model,
    readonly calls: ReadonlySet<tree.Node>,
    private readonly prunable: Prunable,
  ) {}

  prune(body: tree.Block, conditions: readonly SettledCondition[], isDiscarded: boolean): Pruning {
    const pruning = new Pruning(this.model, body, conditions, isDiscarded);
    if (this.prunable === "nothing" || (this.prunable === "codeWithoutComments" && pruning.cutsComments))
      return new Pruning(this.model, body, [], false);
    this.isPruned ||= pruning.substitutions.length > 0;
    return pruning;
  }

  apply(change: ChangeBuilder): void {
    carrySuppressions(change, this.arrivals);
    for (const { name } of this.spreadCalls) change.rebind(name);
    for (const { place, statements } of this.#insertions)
      change.insertBefore(place, statements, { isBelowComments: true });
    for (const [node, content] of this.#replacements) {
      if (content) change.replace(node, content);
      else change.remove(node);
    }
  }

  replace(node: tree.Node, content: Content): void {
    this.#replacements.set(node, content);
  }

  insertBefore(place: tree.Node, statements: Content): void {
    this.#insertions.push({ place, statements });
  }

  /** Whether one of the calls is within the node. */
  touches(node: tree.Node): boolean {
    return findAll(node, "MethodInvocation").some((each) => this.calls.has(each));
  }

  hasInsertionAt(node: tree.Node): boolean {
    return this.#insertions.some(({ place }) => place === node);
  }

  /** An edit of a whole expression shows in a copy of it only as a substitution. */
  substitutionsFor(expression: tree.Expression): Substitution[] {
    const replaced = [expression, skipParentheses(expression)].find((each) => this.#replacements.has(each));
    return replaced ? [[replaced, this.#replacements.get(replaced)]] : [];
  }

  contentOf(expression: tree.Expression): Content {
    return copy(expression, this.substitutionsFor(expression));
  }

  /** The names that other calls have declared in a scope which the call's statement shares. */
  namesAround(call: tree.Node): string[] {
    const place = statementPlaceOf(call) ?? call;
    const meets = (scope: tree.Node): boolean =>
      fileOf(scope) === fileOf(place) && (contains(scope, place) || contains(place, scope));
    return this.#names.filter(({ scope }) => meets(scope)).map(({ name }) => name);
  }

  /** A name for a local that is declared just before the call's statement. */
  claim(candidates: readonly string[], call: tree.Node, taken: Iterable<string>): string {
    const name = freeLocalName(this.model, candidates, call, [...taken, ...this.namesAround(call)]);
    const place = statementPlaceOf(call) ?? call;
    const { parent } = place;
    const group = parent?.kind === "SwitchCase" && !parent.isRule ? parent.parent : undefined;
    this.#names.push({ name, scope: parent?.kind === "Block" ? parent : (group ?? place) });
    return name;
  }

  /** Why no code of the call can run ahead of its statement. */
  whyNoStatements(call: tree.MethodInvocation): string | undefined {
    const place = statementPlaceOf(call);
    if (
      !place ||
      (place.kind === "ConstructorInvocation" && this.model.platformAt(call).languageLevel < 25)
    ) {
      return `No statement can stand before ${quoteWithLine(call)}`;
    }
    return whyNotEvaluatedOnce(call, place)?.reason;
  }

  #isHeldBack(call: tree.MethodInvocation, moved: tree.Expression): boolean {
    const ignoring = [...(call.target ? [call.target] : []), ...call.arguments, ...this.#hoisted];
    return !!whyNotEvaluateAt(this.model, moved, statementPlaceOf(call) ?? call, ignoring);
  }

  /**
   * Lets `moved`, the call or some of its inputs, be evaluated ahead of the call's statement: earlier operands
   * go there too, if they must.
   */
  makeWay(
    call: tree.MethodInvocation,
    moved: readonly tree.Expression[],
    taken: Iterable<string>,
  ): tree.Node {
    const { model } = this;
    const obstacle = this.whyNoStatements(call);
    if (obstacle) refuse(`Inlining \`${call.name.text}\` takes a statement. ${obstacle}`);
    const place = statementPlaceOf(call) ?? call;
    if (!moved.some((each) => this.#isHeldBack(call, each))) return place;
    const operands = operandsToHoistWith(model, call, place);
    if (!Array.isArray(operands)) refuse(operands.reason);
    for (const operand of operands.filter((each) => !this.#hoisted.has(each))) {
      const name = temporary(this.claim(namesForExpression(model, operand), call, taken));
      const type = denotableType(model, model.typeOf(operand), place);
      this.insertBefore(place, this.declaration(type, name, operand));
      this.replace(operand, name);
      this.#hoisted.add(operand);
    }
    return place;
  }

  /** With `final` and `var` as the file has them. */
  declaration(
    type: Type,
    name: Content,
    value: tree.Expression,
    { isAssigned, comment }: { isAssigned?: boolean; comment?: Content } = {},
  ): Content {
    const { model } = this;
    const content = this.contentOf(value);
    // A `final` local with a constant value would be a constant.
    const mayBeFinal = !isAssigned && model.constantOf(value) === undefined;
    const mayBeVar =
      model.platformAt(value).languageLevel >= 10 &&
      !model.isPolyExpression(value) &&
      isSameType(model.typeOf(value), type);
    return styled(({ finalLocals, varLocals }) => {
      const head = code`${mayBeFinal && finalLocals && "final "}${mayBeVar && varLocals ? "var" : type}`;
      return code`${head} ${name} = ${join([comment, content], " ")};`;
    });
  }
}

export function temporary(text: string): NewName {
  return { kind: "newName", text };
}
