// The members of an anonymous class, as they stand in a class with a constructor.
import { receiverOf } from "../../../edit/checks/bindings.ts";
import {
  code,
  type Content,
  copy,
  type FileSpan,
  join,
  nameOf,
  type Substitution,
} from "../../../edit/code.ts";
import { extentOf, insideOf, trimmed } from "../../../edit/extent.ts";
import { initializersOf } from "../../../model/flow/members.ts";
import { variablesIn } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { countLineEnds } from "../../../syntax/lines.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf, findAll } from "../../../syntax/walk.ts";

export interface Members {
  /** The fields that open the class. */
  readonly leading: Content;
  readonly others: Content;
  /** The initializers that have become statements of the constructor. */
  readonly initialization: Content;
}

export function membersOf(model: Model, body: tree.ClassBody, captured: readonly LocalSymbol[]): Members {
  const late = lateInitializersOf(model, body, captured);
  const file = fileOf(body);
  const inside = insideOf(body);
  const statements: Content[] = [];
  const [leading, others]: Content[][] = [[], []];
  let done = inside.start;
  const keep = (list: Content[], span: FileSpan, content: Content): void => {
    if (list.length > 0) list.push(countLineEnds(file.text.slice(done, span.start)) > 1 ? "\n\n" : "\n");
    list.push(content);
  };
  for (const member of body.members) {
    const span = trimmed(file, { start: done, end: extentOf(member).end });
    if (member.kind === "Initializer" && late.has(member)) {
      const declares = member.body.statements.some((each) => each.kind === "LocalVariableDeclaration");
      const needsScope = declares && member !== [...late].at(-1);
      statements.push(
        trimmed(file, { start: span.start, end: member.start }),
        needsScope ? member.body : insideOf(member.body),
      );
    } else {
      const moved =
        member.kind === "FieldDeclaration" ? member.declarators.filter((each) => late.has(each)) : [];
      statements.push(...moved.map((declarator) => assignmentFor(model, declarator)));
      const isLeading = member.kind === "FieldDeclaration" && others.length === 0;
      keep(isLeading ? leading : others, span, copy(span, moved.map(withoutInitializer)));
    }
    done = span.end;
  }
  const rest = trimmed(file, { start: done, end: Math.max(done, inside.end) });
  if (rest.end > rest.start) keep(others, rest, rest);
  return {
    leading: leading.length > 0 && join(leading, ""),
    others: others.length > 0 && join(others, ""),
    initialization: statements,
  };
}

type Initializer = tree.Initializer | tree.VariableDeclarator;

/** Those from the first that may read a captured variable, which only the constructor gives a value. */
function lateInitializersOf(
  model: Model,
  body: tree.ClassBody,
  captured: readonly LocalSymbol[],
): Set<Initializer> {
  const all = initializersOf(body, "instance").flatMap((member): Initializer[] => {
    if (member.kind === "FieldDeclaration") return member.declarators.filter((each) => each.initializer);
    return member.kind === "Initializer" ? [member] : [];
  });
  const own = model.classOf(body);
  const runsOwnCode = (initializer: Initializer): boolean =>
    findAll(initializer, "This", "Super", "MethodInvocation", "ClassInstanceCreation").some((node) => {
      if (node.kind === "This" || node.kind === "Super") return node.parent?.kind !== "FieldAccess";
      const method = model.symbolOf(node);
      if (method.kind !== "method") return true;
      if (node.kind === "ClassInstanceCreation") return method.owner.enclosingClass === own;
      return !node.target && receiverOf(model, node, method) === own;
    });
  const first = all.findIndex(
    (each) =>
      captured.length > 0 &&
      (runsOwnCode(each) || captured.some((local) => variablesIn(model, [each]).reads.has(local))),
  );
  const late = first < 0 ? [] : all.slice(first);
  // A constant value may be given early, unless the code before it could tell.
  const canStay = (each: Initializer, index: number): boolean => {
    if (each.kind === "Initializer" || !each.initializer || model.constantOf(each.initializer) === undefined)
      return false;
    if (captured.some((local) => variablesIn(model, [each]).reads.has(local))) return false;
    const mayTell = (other: Initializer): boolean =>
      runsOwnCode(other) || findAll(other, "Name", "Identifier").some(({ text }) => text === each.name.text);
    return model.variableOf(each).modifiers.has("final") || !late.slice(0, index).some(mayTell);
  };
  return new Set(late.filter((each, index) => !canStay(each, index)));
}

function withoutInitializer(declarator: tree.VariableDeclarator): Substitution {
  const file = fileOf(declarator);
  const equals = file.tokenBefore(declarator.initializer?.start ?? declarator.end) ?? declarator;
  return [{ file, start: (file.tokenBefore(equals.start) ?? declarator.name).end, end: declarator.end }, ""];
}

function assignmentFor(model: Model, declarator: tree.VariableDeclarator): Content {
  const field = model.variableOf(declarator);
  const { initializer } = declarator;
  const value =
    initializer?.kind === "ArrayInitializer" ? code`new ${field.type} ${initializer}` : initializer;
  return code`this.${nameOf(field)} = ${value};`;
}
