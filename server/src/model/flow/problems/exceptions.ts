// Checked exceptions that nothing handles, and catch clauses that nothing can reach (JLS 11.2.3).
import type * as tree from "../../../syntax/tree.ts";
import type { Model } from "../../model.ts";
import { displayType } from "../../types/display.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { missingSupertypeOf } from "../../types/supertypes.ts";
import { isClass, type Type } from "../../types/type.ts";
import {
  caughtTypesOf,
  handledTypesAt,
  isAnonymousInitializer,
  isHandledAt,
  isUnchecked,
  type Thrown,
  thrownByImplicitSuper,
  thrownIn,
  thrownInTryBlock,
} from "../exceptions.ts";
import { constructorInvocationOf, isConstructor } from "../members.ts";
import { isCodeMember, stepsOf } from "../steps.ts";
import { type FlowProblem, NO_PROBLEMS } from "./problem.ts";

export function exceptionProblemsAt(model: Model, node: tree.Node): readonly FlowProblem[] {
  if (node.kind === "TryStatement") return problemsOfCatches(model, node);
  if (node.kind === "ClassDeclaration") return unreportedByDefaultConstructor(model, node);
  if (node.kind === "Lambda" || node.kind === "MethodDeclaration") {
    if (!node.body) return NO_PROBLEMS;
    const callsSuper =
      node.kind === "MethodDeclaration" && isConstructor(node) && !constructorInvocationOf(node);
    const implicit = callsSuper ? thrownByImplicitSuper(model.methodOf(node).owner, node) : [];
    return unreported(model, [...implicit, ...thrownIn(model, [node.body])], node.body);
  }
  if (!isCodeMember(node) || isAnonymousInitializer(node)) return NO_PROBLEMS;
  return unreported(model, thrownIn(model, [node]), stepsOf(node)[0] ?? node);
}

/** What a statement or an expression throws that nothing round it handles. */
export function unreportedIn(model: Model, part: tree.Node): readonly FlowProblem[] {
  return unreported(model, thrownIn(model, [part]), part);
}

function unreported(model: Model, thrown: readonly Thrown[], place: tree.Node): readonly FlowProblem[] {
  const unhandled = thrown.filter(({ type }) => type.kind !== "unknown" && !isHandledAt(model, type, place));
  if (unhandled.length === 0 || handledTypesAt(model, place).some(missingSupertypeOf)) return NO_PROBLEMS;
  return unhandled.map(notHandled);
}

function notHandled({ type, node }: Thrown): FlowProblem {
  return {
    kind: "unreportedException",
    node,
    message: `\`${displayType(type)}\` is neither caught nor declared`,
  };
}

function unreportedByDefaultConstructor(model: Model, node: tree.ClassDeclaration): readonly FlowProblem[] {
  if (!node.superclass) return NO_PROBLEMS;
  const symbol = model.classOf(node);
  if (symbol.constructors.some((each) => each.origin?.kind !== "implicit")) return NO_PROBLEMS;
  return thrownByImplicitSuper(symbol, node)
    .filter(({ type }) => type.kind !== "unknown")
    .map(notHandled);
}

function problemsOfCatches(model: Model, statement: tree.TryStatement): FlowProblem[] {
  const problems: FlowProblem[] = [];
  const earlier: Type[] = [];
  for (const node of statement.catches) {
    const types = caughtTypesOf(model, node).filter((type) => !missingSupertypeOf(type));
    for (const type of types) {
      const name = `\`${displayType(type)}\``;
      if (earlier.some((other) => isSubtype(type, other))) {
        problems.push({ kind: "alreadyCaught", node, message: `${name} is caught by an earlier clause` });
      } else if (!mayBeThrown(model, type, statement)) {
        problems.push({
          kind: "neverThrown",
          node,
          message: `${name} is caught, but nothing in the \`try\` throws it`,
        });
      }
    }
    earlier.push(...types);
  }
  return problems;
}

function mayBeThrown(model: Model, caught: Type, statement: tree.TryStatement): boolean {
  if (isUnchecked(caught) || isClass(caught, "java.lang.Exception") || isClass(caught, "java.lang.Throwable"))
    return true;
  return thrownInTryBlock(model, statement).some(
    ({ type }) => type.kind === "unknown" || isSubtype(type, caught) || isSubtype(caught, type),
  );
}
