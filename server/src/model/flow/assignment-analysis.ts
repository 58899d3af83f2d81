// One pass of definite assignment (JLS 16) over a member, for its locals and its class's blank final fields.
import { once } from "../../syntax/memo.ts";
import { skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";
import { fieldDeclarationsOf } from "../symbols/named-members.ts";
import type { FieldSymbol, VariableSymbol } from "../symbols/symbol.ts";
import {
  type Declaration,
  type Facts,
  FlowWalker,
  join,
  type PendingJump,
  type VariableName,
} from "./flow-walker.ts";
import { bodyAround, constructorInvocationOf, initializersOf, isConstructor } from "./members.ts";
import { perModel } from "./per-model.ts";
import { type CodeMember, enclosingMemberOf } from "./steps.ts";
import { accessOf, variableNamedBy } from "./variables.ts";

export class AssignmentAnalysis extends FlowWalker {
  readonly before = new Map<tree.Node, Facts>();
  readonly after = new Map<tree.Node, Facts>();
  /** Reads of a variable that is not definitely assigned. */
  readonly earlyReads = new Set<VariableName>();
  /** Assignments to a variable that is definitely unassigned. */
  readonly firstWrites = new Set<VariableName>();
  /** What holds when the member completes or returns. */
  readonly end: Facts;
  readonly #bits = new Map<VariableSymbol, bigint>();
  /** Spares resolving every name. */
  readonly #names = new Set<string>();
  readonly #fieldBits: bigint;

  /** The fields take the lowest bits, so that facts about them carry over from one initializer to the next. */
  constructor(
    model: Model,
    private readonly member: CodeMember,
    private readonly fields: FieldBits,
    start: Facts = noneAssigned(fields),
  ) {
    super(model);
    this.#fieldBits = noneAssigned(fields).unassigned;
    this.facts = start;
    if (member.kind !== "MethodDeclaration") this.visit(member);
    else if (member.body) {
      if (isConstructor(member) && !constructorInvocationOf(member)) this.#runInstanceInitializers();
      this.visit(member.body);
    }
    const { assigned, unassigned } = join(this.facts, this.take("return", undefined));
    this.end = { assigned: assigned & this.#fieldBits, unassigned: unassigned & this.#fieldBits };
  }

  /** Undefined for a variable that always has a value here, such as a parameter. */
  bitOf(variable: VariableSymbol): bigint | undefined {
    return this.#bits.get(variable) ?? this.fields.bits.get(variable);
  }

  #track(variable: VariableSymbol): bigint {
    const bit = this.#bits.get(variable) ?? 1n << BigInt(this.fields.bits.size + this.#bits.size);
    this.#bits.set(variable, bit);
    this.#names.add(variable.name);
    return bit;
  }

  /** Only a simple name and `this.name` count as uses of a blank final field. */
  #bitNamedBy(node: VariableName): bigint | undefined {
    const { text } = node.kind === "Name" ? node : node.name;
    if (!this.#names.has(text) && !this.fields.names.has(text)) return undefined;
    if (node.kind === "FieldAccess") {
      const target = skipParentheses(node.target);
      if (target.kind !== "This" || target.qualifier) return undefined;
    }
    const variable = variableNamedBy(this.model, node);
    return variable && this.bitOf(variable);
  }

  #markAssigned(bits: bigint): void {
    const { assigned, unassigned } = this.facts;
    this.clearedInTry |= bits & ~assigned;
    this.facts = { assigned: assigned | bits, unassigned: unassigned & ~bits };
  }

  #runInstanceInitializers(): void {
    if (this.#fieldBits === 0n) return;
    const { assigned, unassigned } = initializationOf(this.model, bodyAround(this.member)).instanceEnd;
    this.facts = {
      assigned: this.facts.assigned | assigned,
      unassigned: this.facts.unassigned & (unassigned | ~this.#fieldBits),
    };
  }

  protected declare(declaration: Declaration): void {
    if (declaration.parent?.kind !== "LocalVariableDeclaration") return;
    const bit = this.#track(this.model.variableOf(declaration));
    this.facts = { assigned: this.facts.assigned & ~bit, unassigned: this.facts.unassigned | bit };
  }

  protected initialize(declarator: tree.VariableDeclarator): void {
    if (declarator.parent?.kind !== "LocalVariableDeclaration") return;
    this.#markAssigned(this.#track(this.model.variableOf(declarator)));
  }

  protected read(name: VariableName): void {
    const bit = this.#bitNamedBy(name);
    if (bit && !(this.facts.assigned & bit)) this.earlyReads.add(name);
  }

  protected write(name: VariableName): void {
    const bit = this.#bitNamedBy(name);
    if (!bit) return;
    if (this.facts.unassigned & bit) this.firstWrites.add(name);
    else this.firstWrites.delete(name);
    this.#markAssigned(bit);
  }

  /** Captured locals need their values now, and so do the fields that an anonymous class's initializers read. */
  protected visitClassBody(body: tree.ClassBody): void {
    this.enter(body);
    const runsNow = (name: tree.Name): boolean => {
      const member = enclosingMemberOf(name);
      return (
        body.parent?.kind !== "ClassDeclaration" &&
        member?.parent === body &&
        member.kind !== "MethodDeclaration"
      );
    };
    walk(body, (node) => {
      if (node.kind !== "Name" || accessOf(node) === "write") return;
      const bit = this.#bitNamedBy(node);
      if (bit && (!(bit & this.#fieldBits) || runsNow(node))) this.read(node);
    });
    this.leave(body);
  }

  protected override factsInLambda(): Facts {
    return { assigned: this.facts.assigned, unassigned: 0n };
  }

  protected visitFinally(block: tree.Block, afterAnyPart: Facts, jumps: readonly PendingJump[]): void {
    const completed = this.facts;
    this.facts = afterAnyPart;
    this.visit(block);
    const { assigned, unassigned } = this.facts;
    const through = (facts: Facts): Facts => ({
      assigned: facts.assigned | assigned,
      unassigned: facts.unassigned & unassigned,
    });
    for (const jump of jumps) jump.facts = through(jump.facts);
    this.facts = through(completed);
  }

  protected enter(node: tree.Node): void {
    this.before.set(node, this.facts);
  }

  protected leave(node: tree.Node): void {
    if (node.kind === "ConstructorInvocation") {
      if (node.keyword === "this") this.#markAssigned(this.#fieldBits);
      else this.#runInstanceInitializers();
    }
    this.after.set(node, this.facts);
  }
}

/** A class may have hundreds of blank finals and of initializers, so its analyses share one table. */
interface FieldBits {
  readonly bits: ReadonlyMap<VariableSymbol, bigint>;
  readonly names: ReadonlySet<string>;
}

function bitsFor(fields: readonly FieldSymbol[]): FieldBits {
  const bits = new Map<VariableSymbol, bigint>();
  fields.forEach((field, index) => bits.set(field, 1n << BigInt(index)));
  return { bits, names: new Set(fields.map(({ name }) => name)) };
}

function noneAssigned({ bits }: FieldBits): Facts {
  return { assigned: 0n, unassigned: (1n << BigInt(bits.size)) - 1n };
}

/** A record's component, or a field without an initializer. */
export function isBlank(declaration: tree.Node | undefined): boolean {
  return (
    declaration?.kind === "Parameter" ||
    (declaration?.kind === "VariableDeclarator" && !declaration.initializer)
  );
}

export function blankFinalsOf(
  model: Model,
  body: tree.ClassBody,
  which: "static" | "instance",
): FieldSymbol[] {
  return fieldDeclarationsOf(body)
    .filter(isBlank)
    .map((each) => model.variableOf(each) as FieldSymbol)
    .filter(({ modifiers }) => modifiers.has("final") && modifiers.has("static") === (which === "static"));
}

interface Initialization {
  /** Empty for the initializers that have no blank final to assign. */
  readonly analyses: ReadonlyMap<CodeMember, () => AssignmentAnalysis>;
  readonly instanceEnd: Facts;
  /** The blank finals that the initializers leave without a value. */
  readonly unassigned: ReadonlySet<FieldSymbol>;
}

/** A class's initializers, each analysed from where the one before it ends (JLS 16.8, 16.9). */
export const initializationOf: (model: Model, body: tree.ClassBody) => Initialization = perModel(
  (model, body) => {
    const analyses = new Map<CodeMember, () => AssignmentAnalysis>();
    const unassigned = new Set<FieldSymbol>();
    function run(which: "static" | "instance"): Facts {
      const fields = blankFinalsOf(model, body, which);
      const bits = bitsFor(fields);
      let facts = noneAssigned(bits);
      for (const member of fields.length > 0 ? initializersOf(body, which) : []) {
        const start = facts;
        const analysis = once(() => new AssignmentAnalysis(model, member, bits, start));
        analyses.set(member, analysis);
        if (member.kind !== "FieldDeclaration" || member.declarators.some(mayAssign)) facts = analysis().end;
      }
      fields.forEach((field, index) => {
        if (!(facts.assigned & (1n << BigInt(index)))) unassigned.add(field);
      });
      return facts;
    }
    run("static");
    return { analyses, instanceEnd: run("instance"), unassigned };
  },
);

function mayAssign({ initializer }: tree.VariableDeclarator): boolean {
  return initializer !== undefined && initializer.kind !== "Literal";
}

export const assignmentsIn = perModel((model, member: CodeMember): AssignmentAnalysis => {
  const body = bodyAround(member);
  if (member.kind === "MethodDeclaration") {
    return new AssignmentAnalysis(
      model,
      member,
      bitsFor(isConstructor(member) ? blankFinalsOf(model, body, "instance") : []),
    );
  }
  return (
    initializationOf(model, body).analyses.get(member)?.() ??
    new AssignmentAnalysis(model, member, bitsFor([]))
  );
});
