// The grammar that tag expressions and `when` clauses share: not, and, or and parentheses round an operand.
import { TestRequestError } from "./test-method.ts";

export type Condition<Subject> = (subject: Subject) => boolean;

export interface ConditionSyntax<Subject> {
  /** For messages: "tag expression". */
  readonly name: string;
  readonly and: string;
  readonly or: string;
  operand(reader: Reader): Condition<Subject>;
}

/** A place in a short text. Every step skips white space first. */
export class Reader {
  #offset = 0;

  constructor(
    private readonly text: string,
    private readonly name: string,
  ) {}

  get offset(): number {
    while (/\s/.test(this.text.charAt(this.#offset))) this.#offset++;
    return this.#offset;
  }

  get isAtEnd(): boolean {
    return this.offset === this.text.length;
  }

  accept(symbol: string): boolean {
    if (!this.text.startsWith(symbol, this.offset)) return false;
    this.#offset += symbol.length;
    return true;
  }

  /** The pattern must be sticky. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.#offset = pattern.lastIndex;
    return match;
  }

  fail(problem: string, offset: number = this.offset): never {
    const pointer = `  ${this.text}\n  ${" ".repeat(offset)}^`;
    throw new TestRequestError(`Malformed ${this.name}: ${problem} at column ${offset + 1}\n${pointer}`);
  }
}

export function parseCondition<Subject>(text: string, syntax: ConditionSyntax<Subject>): Condition<Subject> {
  const reader = new Reader(text, syntax.name);

  function list(separator: string, operand: () => Condition<Subject>): Condition<Subject>[] {
    const operands = [operand()];
    while (reader.accept(separator)) operands.push(operand());
    return operands;
  }

  function disjunction(): Condition<Subject> {
    const operands = list(syntax.or, conjunction);
    return (subject) => operands.some((operand) => operand(subject));
  }

  function conjunction(): Condition<Subject> {
    const operands = list(syntax.and, unary);
    return (subject) => operands.every((operand) => operand(subject));
  }

  function unary(): Condition<Subject> {
    if (reader.accept("!")) {
      const operand = unary();
      return (subject) => !operand(subject);
    }
    if (!reader.accept("(")) return syntax.operand(reader);
    const inner = disjunction();
    return reader.accept(")") ? inner : reader.fail("expected `)`");
  }

  const condition = disjunction();
  return reader.isAtEnd ? condition : reader.fail(`expected \`${syntax.and}\` or \`${syntax.or}\``);
}
