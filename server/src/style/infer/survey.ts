// Asks a question of a file's members, the nearest to the edit first, until the answer is clear.
// Bodies are parsed on demand, so those that are never asked cost nothing.
import { once } from "../../syntax/memo.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type {
  ClassDeclaration,
  EnumConstant,
  Member,
  ModuleDeclaration,
  Node,
  Span,
} from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { startsLine } from "./lines.ts";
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
  readonly #declarations = once(() => this.#nearestFirst());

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
    for (const member of this.#declarations()) {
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
    return file.text.slice(startsLine(file, start) ? file.lineStarts[file.lineOf(start)] : start, end);
  }

  #nearestFirst(): Declaration[] {
    const { module } = this.file.unit;
    const found: Declaration[] = module ? [module] : [];
    const pending: Declaration[] = this.file.unit.types.toReversed();
    for (let member = pending.pop(); member; member = pending.pop()) {
      found.push(member);
      if (member.kind === "ClassDeclaration")
        for (const each of contentsOf(member).reverse()) pending.push(each);
    }
    const { near } = this;
    return near === undefined ? found : found.sort((a, b) => distance(a, near) - distance(b, near));
  }
}

function contentsOf({ body }: ClassDeclaration): Declaration[] {
  return [...body.constants, ...body.members];
}

function distance(member: Declaration, offset: number): number {
  const { start, end }: Span = member.kind === "ClassDeclaration" ? member.name : member;
  return Math.max(start - offset, offset - end, 0);
}
