// Line ends, blank lines and the spaces within a line.
import type { StyleOptions } from "@dovetail/shared/style-options";
import { opensLine } from "../../syntax/lines.ts";
import { annotationsOf, hasModifier } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { firstStartingAt } from "../../syntax/spans.ts";
import type { Member, Node } from "../../syntax/tree.ts";
import { onOneLine } from "./lines.ts";
import { Poll } from "./poll.ts";
import type { Survey } from "./survey.ts";

type LineEnd = StyleOptions["lineEnd"];

const LINE_END = /\r\n?|\n/g;
const NEARBY_LINES = 3;
const MOST_BLANK_LINES = 3;

export function inferLineEnd({ file, near }: Survey): LineEnd {
  const { text } = file;
  if (!text.includes("\r")) return text.includes("\n") ? "\n" : undefined;
  let sample = text;
  if (near !== undefined) {
    const line = file.lineOf(near);
    sample = text.slice(
      file.lineStarts[Math.max(0, line - NEARBY_LINES)],
      file.lineStarts[line + NEARBY_LINES],
    );
  }
  const poll = new Poll<LineEnd>();
  for (const lineEnd of sample.match(LINE_END) ?? []) poll.add(lineEnd as LineEnd);
  return poll.winner;
}

export function inferSpaceAfterKeyword(survey: Survey): boolean | undefined {
  const keyword = /(?:if|for|while|switch|catch)( ?)\(/y;
  return survey.ask<boolean>({
    margin: 3,
    hint: /\b(?:if|for|while|switch|catch) ?\(/,
    vote(node, poll) {
      if (!node.kind.endsWith("Statement") && node.kind !== "CatchClause") return;
      keyword.lastIndex = node.start;
      const match = keyword.exec(survey.file.text);
      if (match) poll.add(match[1] === " ");
    },
  });
}

export function inferSpaceAfterCast(survey: Survey): boolean | undefined {
  const { file } = survey;
  return survey.ask<boolean>({
    margin: 3,
    hint: /(?<!\w|\b(?:if|while|for) )\([\w.<>[\]?, ]{1,100}\) ?[\w("]/,
    vote(node, poll) {
      if (node.kind !== "Cast" || opensLine(file.text, node.operand.start)) return;
      poll.add(file.text[node.operand.start - 1] === " ");
    },
  });
}

export function inferBlankLinesBetweenMethods(survey: Survey): number | undefined {
  const { file } = survey;
  return survey.ask<number>({
    margin: 3,
    headersOnly: true,
    vote(node, poll) {
      const previous = memberBefore(node);
      if (node.kind !== "MethodDeclaration" || previous?.kind !== "MethodDeclaration") return;
      const blankLines = blankLinesBetween(file, previous, node);
      // One-liners are stacked even by those who set other methods apart.
      const isStacked =
        blankLines === 0 && [previous, node].some((each) => onOneLine(file, each.name.start, each.end));
      if (!isStacked) poll.add(blankLines);
    },
  });
}

/** Fields with comments or annotations are set apart more often than bare ones, so they speak last. */
export function inferBlankLinesBetweenFields(survey: Survey): number | undefined {
  const { file } = survey;
  const among = (bareOnly: boolean): number | undefined =>
    survey.ask<number>({
      margin: 3,
      headersOnly: true,
      vote(node, poll) {
        const previous = memberBefore(node);
        if (node.kind !== "FieldDeclaration" || previous?.kind !== "FieldDeclaration") return;
        if (hasModifier(node, "static") !== hasModifier(previous, "static")) return;
        const hasComment = /[\r\n]\s*\//.test(file.text.slice(previous.end, node.start));
        if (bareOnly && (hasComment || annotationsOf(node).length > 0)) return;
        poll.add(blankLinesBetween(file, previous, node));
      },
    });
  return among(true) ?? among(false);
}

function memberBefore(node: Node): Member | undefined {
  if (node.parent?.kind !== "ClassBody") return undefined;
  const { members } = node.parent;
  return members[firstStartingAt(members, node.start) - 1];
}

/** Up to the second member's comment, if it has one. */
function blankLinesBetween(file: SourceFile, first: Member, second: Member): number | undefined {
  const lines = file.text.slice(first.end, second.start + 1).split(LINE_END);
  const count = lines.slice(1).findIndex((line) => line.trim() !== "");
  return count >= 0 && count <= MOST_BLANK_LINES ? count : undefined;
}
