// A builder that statements fill and one expression uses: `new StringBuilder().append(a).append(b).toString()`.
import { code, type Content, copy, type FileSpan, type Substitution } from "../../../edit/code.ts";
import { extentOf, spaceAfter } from "../../../edit/extent.ts";
import { standIn } from "../../../edit/stand-in/stand-in.ts";
import { MAX_WAYS } from "../../../model/effects/evaluation-order.ts";
import { chainedCallsOn } from "../../../model/effects/fluent.ts";
import { type Postponed, whyNotPostponeAll } from "../../../model/effects/joint-motion.ts";
import type { Model } from "../../../model/model.ts";
import { lineNumberOf } from "../../../syntax/nodes.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { renamingsAt } from "../moved-code.ts";
import { type Definition, isSelfContained } from "./definition.ts";
import { type Plan, titleFor } from "./plan.ts";

/** A statement whose calls all return the variable's object. */
interface Link extends Postponed {
  readonly receiver: tree.Name;
}

export function planChain(model: Model, definition: Definition): Plan | undefined {
  const { local, declaration, value, uses } = definition;
  if (uses.length < 2 || uses.length > MAX_WAYS || !isSelfContained(definition)) return undefined;
  const destination = uses[uses.length - 1];
  const links: Link[] = [];
  for (const receiver of uses.slice(0, -1)) {
    const statement = chainedCallsOn(model, receiver).parent;
    const isLink = statement?.kind === "ExpressionStatement" && statement.parent === declaration.parent;
    if (!isLink || contains(statement, destination)) return undefined;
    links.push({ statement, expression: statement.expression, receiver, destination });
  }
  const creation = { statement: declaration, expression: value, destination };
  if (whyNotPostponeAll(model, [creation, ...links])) return undefined;
  const renamings = [creation, ...links].flatMap((each) =>
    renamingsAt(model, each.expression, destination, local),
  );
  const start = standIn(
    model,
    { expression: value, type: local.type, substitutions: renamings },
    { node: uses[0] },
  );
  const [first] = links;
  const isShort = links.length === 1;
  return {
    title: `${titleFor([local])} as a chain of calls`,
    edit(change) {
      change.replace(
        destination,
        isShort
          ? copy(first.expression, [[first.receiver, start], ...renamings])
          : linesOf(declaration, start, links, renamings),
      );
      change.remove(declaration);
      for (const { statement } of links) change.remove(statement, { withComments: !isShort });
    },
  };
}

/** Each statement keeps its lines and its comments. */
function linesOf(
  declaration: tree.Statement,
  start: Content,
  links: readonly Link[],
  renamings: readonly Substitution[],
): Content {
  const { statement, destination } = links[links.length - 1];
  const lines = links.map((link) => copy(extentOf(link.statement), [...withoutEnds(link), ...renamings]));
  const endsLine = commentsAfter(statement) !== undefined || isCalledOnItsLine(destination);
  return code`${start}${commentsAfter(declaration)}\n${lines}${endsLine && "\n"}`;
}

/** Takes the receiver and the semicolon out of a statement. */
function withoutEnds({ statement, receiver }: Link): Substitution[] {
  const { file } = extentOf(statement);
  return [
    [{ file, start: receiver.start, end: spaceAfter(file.text, receiver.end).end }, ""],
    [{ file, start: statement.end - 1, end: statement.end }, ""],
  ];
}

function commentsAfter(statement: tree.Statement): FileSpan | undefined {
  const extent = extentOf(statement);
  return extent.end > statement.end ? { ...extent, start: statement.end } : undefined;
}

function isCalledOnItsLine(use: tree.Node): boolean {
  const call = use.parent;
  return (
    call?.kind === "MethodInvocation" && call.target === use && lineNumberOf(call.name) === lineNumberOf(use)
  );
}
