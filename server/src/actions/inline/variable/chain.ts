// A builder that statements fill and one expression uses: `new StringBuilder().append(a).append(b).toString()`.
import { code, type Content, copy, type FileSpan, type Substitution } from "../../../edit/code.ts";
import { endOfTrailingComments, extentOf, spaceAfter } from "../../../edit/extent.ts";
import { standIn } from "../../../edit/stand-in/stand-in.ts";
import { carrySuppressions } from "../../../edit/suppressions.ts";
import { MAX_WAYS } from "../../../model/effects/evaluation-order.ts";
import { chainedCallsOn } from "../../../model/effects/fluent.ts";
import { type Postponed, whyNotPostponeAll } from "../../../model/effects/joint-motion.ts";
import type { Model } from "../../../model/model.ts";
import { hasLineEnd } from "../../../syntax/lines.ts";
import { lineNumberOf, textOf } from "../../../syntax/nodes.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf } from "../../../syntax/walk.ts";
import { renamingsAt } from "../moved-code.ts";
import { type Definition, isSelfContained } from "./definition.ts";
import { type Plan, titleFor } from "./plan.ts";

/** These come in pairs, and one in the chain would change places with one above its statement. */
const FORMATTER_SWITCH = /(?:@formatter|spotless):o(?:n|ff)/;

/** A statement whose calls all return the variable's object. */
interface Link extends Postponed {
  readonly receiver: tree.Name;
}

export function planChain(model: Model, definition: Definition): Plan | undefined {
  const { local, declaration, value } = definition;
  const links = linksOf(model, definition);
  if (!links) return undefined;
  const [{ receiver, destination }] = links;
  const all = [{ statement: declaration, expression: value, destination }, ...links];
  if (whyNotPostponeAll(model, all)) return undefined;
  const substitutions = all.flatMap(({ expression }) => renamingsAt(model, expression, destination, local));
  const start = standIn(
    model,
    { expression: value, type: local.type, substitutions },
    { node: receiver, isExact: true },
  );
  const isShort = links.length === 1 && !all.some(({ expression }) => hasLineEnd(textOf(expression)));
  const chain = isShort
    ? copy(links[0].expression, [[receiver, start], ...substitutions])
    : code`${start}${commentsAfter(declaration)}\n${linesOf(links, substitutions)}`;
  return {
    title: `${titleFor([local])} as a chain of calls`,
    edit(change) {
      change.replace(destination, chain);
      for (const { statement } of all) change.remove(statement);
      carrySuppressions(change, [{ code: value, at: destination }]);
    },
  };
}

/** The statements of all uses but the last, if each can be a part of a chain. */
function linksOf(model: Model, definition: Definition): Link[] | undefined {
  const { declaration, uses } = definition;
  if (uses.length < 2 || uses.length > MAX_WAYS || !isSelfContained(definition)) return undefined;
  const destination = uses[uses.length - 1];
  const comments = fileOf(declaration).commentsIn({ start: declaration.start, end: destination.start });
  if (comments.some(({ text }) => FORMATTER_SWITCH.test(text))) return undefined;
  const links: Link[] = [];
  for (const receiver of uses.slice(0, -1)) {
    const statement = chainedCallsOn(model, receiver).parent;
    const isLink = statement?.kind === "ExpressionStatement" && statement.parent === declaration.parent;
    if (!isLink || contains(statement, destination) || standsUnderHeading(statement)) return undefined;
    links.push({ statement, expression: statement.expression, receiver, destination });
  }
  return links;
}

/** A comment that blank lines set apart would be left behind. */
function standsUnderHeading(statement: tree.Statement): boolean {
  const { file, start } = extentOf(statement);
  const previous = file.tokenBefore(statement.start);
  return (
    !!previous && file.commentsIn({ start: endOfTrailingComments(file, previous.end), end: start }).length > 0
  );
}

/** Each statement keeps its lines and its comments. */
function linesOf(links: readonly Link[], substitutions: readonly Substitution[]): Content {
  const goesOn = isCalledOnItsLine(links[0].destination);
  const lines = links.map((link) => {
    const extent = extentOf(link.statement);
    // A comment at the very end would put the `)` or `;` that follows on a line of its own.
    const end = link === links.at(-1) && !goesOn ? link.statement.end : extent.end;
    return copy({ ...extent, end }, [...withoutEnds(link), ...substitutions]);
  });
  return code`${lines}${goesOn && "\n"}`;
}

/** Takes the receiver and the semicolon out of a statement, so that it starts with its dot. */
function withoutEnds({ statement, receiver }: Link): Substitution[] {
  const { file } = extentOf(statement);
  const dot = spaceAfter(file.text, receiver.end).end;
  const isBare = file.text[dot] === "." && file.text[spaceAfter(file.text, dot + 1).end] !== "/";
  return [
    [
      { file, start: receiver.start, end: isBare ? spaceAfter(file.text, dot + 1).end : dot },
      isBare ? "." : "",
    ],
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
