// Asks a question of a file's members, the nearest to the edit first, until the answer is clear.
// Bodies are parsed on demand, so those that are never asked cost nothing.
import { opensLine } from "../../syntax/lines.ts";
import { once } from "../../syntax/memo.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { firstIndexWhere } from "../../syntax/spans.ts";
import type { EnumConstant, Member, ModuleDeclaration, Node, Span } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { Poll } from "./poll.ts";

export type Declaration = Member | EnumConstant | ModuleDeclaration;

export interface Question<T> {
  /** The lead at which the answer is clear. */
  readonly margin: number;
  /** The smaller lead that is enough within the member being edited. */
  readonly marginWithin?: number;
  /** A member whose text lacks this has nothing to say, and is not parsed. */
  readonly hint?: RegExp;
  /** Asks the declarations alone, and not the code within them. */
  readonly headersOnly?: boolean;
  vote(node: Node, poll: Poll<T>, member: Declaration): void;
}

/** How many characters of code a question reads before it settles for a small lead, and for none. */
const ENOUGH_TEXT = 6000;
const MOST_TEXT = 20_000;
/** An answer for the whole file must not rest on its first members. */
const WHOLE_FILE_FACTOR = 3;

export class Survey {
  readonly #declarations = once(() => declarationsOf(this.file));

  constructor(
    readonly file: SourceFile,
    readonly near: number | undefined,
  ) {}

  ask<T>(question: Question<T>): T | undefined {
    return this.poll(question).winner;
  }

  poll<T>(question: Question<T>): Poll<T> {
    const poll = new Poll<T>();
    if (question.hint?.test(this.file.text) === false) return poll;
    const factor = this.near === undefined ? WHOLE_FILE_FACTOR : 1;
    let read = 0;
    for (const member of nearestFirst(this.#declarations(), this.near ?? 0)) {
      if (member.kind === "ClassDeclaration") {
        question.vote(member, poll, member);
        question.vote(member.body, poll, member);
        // A class that spans the file says little of the place of the edit.
        continue;
      }
      if (question.headersOnly) question.vote(member, poll, member);
      else if (question.hint?.test(this.#withIndentation(member)) !== false) {
        walk(member, (node) => question.vote(node, poll, member));
        read += member.end - member.start;
      }
      const { lead } = poll;
      const isEdited = this.near !== undefined && distance(member, this.near) === 0;
      const margin = (isEdited ? question.marginWithin : undefined) ?? question.margin;
      if (lead >= margin * factor || read > (lead > 0 ? ENOUGH_TEXT * factor : MOST_TEXT)) break;
    }
    return poll;
  }

  #withIndentation({ start, end }: Span): string {
    const { file } = this;
    return file.text.slice(opensLine(file.text, start) ? file.lineStarts[file.lineOf(start)] : start, end);
  }
}

/** In source order. */
function declarationsOf({ unit }: SourceFile): Declaration[] {
  const found: Declaration[] = unit.module ? [unit.module] : [];
  const add = (member: Declaration): void => {
    found.push(member);
    if (member.kind !== "ClassDeclaration") return;
    member.body.constants.forEach(add);
    member.body.members.forEach(add);
  };
  unit.types.forEach(add);
  return found;
}

function* nearestFirst(declarations: readonly Declaration[], offset: number): Generator<Declaration> {
  let after = firstIndexWhere(declarations, (each) => placeOf(each).end >= offset);
  let before = after - 1;
  while (before >= 0 || after < declarations.length) {
    const isBefore =
      after === declarations.length ||
      (before >= 0 && distance(declarations[before], offset) <= distance(declarations[after], offset));
    yield declarations[isBefore ? before-- : after++];
  }
}

function placeOf(member: Declaration): Span {
  return member.kind === "ClassDeclaration" ? member.name : member;
}

function distance(member: Declaration, offset: number): number {
  const { start, end } = placeOf(member);
  return Math.max(start - offset, offset - end, 0);
}
