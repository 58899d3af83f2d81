// The scope of local declarations (JLS 6.3).
import { attached, memoized } from "../../syntax/memo.ts";
import { isPattern } from "../../syntax/nodes.ts";
import { firstStartingAt } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import type { LocalSymbol } from "../symbols/symbol.ts";
import { conditionOf, introducedBy, introducedWhen, variablesOfPattern } from "./pattern-bindings.ts";

type LocalDeclaration = LocalSymbol["declaration"];

/** The local of this name that `parent` puts in scope within `child`. */
export function localDeclaredFor(
  model: Model,
  name: string,
  parent: tree.Node,
  child: tree.Node,
): LocalDeclaration | undefined {
  if (parent.kind === "Block" || parent.kind === "SwitchCase") {
    const earlier = declaredByStatements(model, name, parent, child.start);
    if (earlier) return earlier;
  }
  const declarations = declaredByHeader(parent, child);
  return declarations && named(name, declarations);
}

function named(name: string, declarations: readonly LocalDeclaration[]): LocalDeclaration | undefined {
  return declarations.find((declaration) => declaration.name.text === name);
}

function declaredByHeader(parent: tree.Node, child: tree.Node): readonly LocalDeclaration[] | undefined {
  switch (parent.kind) {
    case "LocalVariableDeclaration":
      return parent.declarators.slice(0, firstStartingAt(parent.declarators, child.start + 1));
    case "MethodDeclaration":
      return child === parent.body ? parametersOf(parent) : undefined;
    case "Lambda":
      return child === parent.body ? parent.parameters : undefined;
    case "CatchClause":
      return child === parent.body ? [parent.parameter] : undefined;
    case "EnhancedForStatement":
      return child === parent.body ? [parent.variable] : undefined;
    case "ForStatement": {
      const isAfterTest = parent.condition !== undefined && child.start >= parent.condition.end;
      return [
        ...declaratorsBefore(parent.initializers, child),
        ...(isAfterTest ? introducedWhen(parent.condition, true) : []),
      ];
    }
    case "TryStatement":
      return child.start <= parent.body.start ? declaratorsBefore(parent.resources, child) : undefined;
    case "SwitchCase":
      return declaredByLabel(parent, child);
    case "SwitchStatement":
    case "SwitchExpression":
      return sharedByGroups(parent).slice(0, firstStartingAt(sharedByGroups(parent), child.start));
    default:
      return introducedByCondition(parent, child);
  }
}

function introducedByCondition(parent: tree.Node, child: tree.Node): readonly LocalDeclaration[] | undefined {
  switch (parent.kind) {
    case "Binary": {
      const isLogical = parent.operator === "&&" || parent.operator === "||";
      return isLogical && child === parent.right
        ? introducedWhen(parent.left, parent.operator === "&&")
        : undefined;
    }
    case "Conditional":
      return child === parent.condition
        ? undefined
        : introducedWhen(parent.condition, child === parent.whenTrue);
    case "IfStatement":
      return child === parent.condition
        ? undefined
        : introducedWhen(parent.condition, child === parent.thenBranch);
    case "WhileStatement":
      return child === parent.body ? introducedWhen(parent.condition, true) : undefined;
    default:
      return undefined;
  }
}

const switchScopes = attached<tree.Node, readonly tree.VariableDeclarator[]>();

/** The groups of a switch block share one scope. */
function sharedByGroups(
  node: tree.SwitchStatement | tree.SwitchExpression,
): readonly tree.VariableDeclarator[] {
  return memoized(switchScopes, node, () =>
    node.cases.flatMap(({ statements }) =>
      statements.flatMap((each) => (each.kind === "LocalVariableDeclaration" ? each.declarators : [])),
    ),
  );
}

const chainsThatDeclare = attached<tree.IfStatement, boolean>();

/** Whether any condition of an `else if` chain puts a variable in scope for its `else`. */
export function declaresForElse(first: tree.IfStatement): boolean {
  return memoized(chainsThatDeclare, first, () => {
    for (let link: tree.Node | undefined = first; link?.kind === "IfStatement"; link = link.elseBranch) {
      if (introducedWhen(link.condition, false).length > 0) return true;
    }
    return false;
  });
}

/** A compact constructor's parameters are its record's components. */
function parametersOf(method: tree.MethodDeclaration): readonly tree.Parameter[] {
  const owner = method.parent?.parent;
  return !method.parentheses && owner?.kind === "ClassDeclaration" ? owner.components : method.parameters;
}

function declaratorsBefore(nodes: readonly tree.Node[], child: tree.Node): tree.VariableDeclarator[] {
  return nodes.flatMap((node) =>
    node.kind === "LocalVariableDeclaration" && node.end <= child.start ? node.declarators : [],
  );
}

function declaredByLabel(label: tree.SwitchCase, child: tree.Node): tree.TypePattern[] | undefined {
  if (child !== label.guard && child.start < label.separator.start) return undefined;
  const variables = label.labels.flatMap((each) => (isPattern(each) ? variablesOfPattern(each) : []));
  return label.guard && child !== label.guard
    ? [...variables, ...introducedWhen(label.guard, true)]
    : variables;
}

function declaredByStatements(
  model: Model,
  name: string,
  holder: tree.Block | tree.SwitchCase,
  before: number,
): LocalDeclaration | undefined {
  for (const statement of declarersIn(holder).get(name) ?? []) {
    if (statement.end > before) break;
    if (statement.kind === "LocalVariableDeclaration")
      return statement.declarators.find((each) => each.name.text === name);
    const [introduced] = introducedBy(model, statement, name);
    if (introduced) return introduced;
  }
  return undefined;
}

/** The local class of this name that is in scope within `child`, which may be that class itself. */
export function localClassDeclaredFor(
  name: string,
  holder: tree.Block | tree.SwitchCase,
  child: tree.Node,
): tree.ClassDeclaration | undefined {
  const candidates = declarersIn(holder)
    .get(name)
    ?.filter((statement) => statement.kind === "ClassDeclaration");
  return candidates?.find((declaration) => declaration.start <= child.start);
}

const declarers = attached<tree.Node, ReadonlyMap<string, readonly tree.Statement[]>>();

/** By name, the statements that may declare it. Generated methods have thousands of statements. */
function declarersIn(holder: tree.Block | tree.SwitchCase): ReadonlyMap<string, readonly tree.Statement[]> {
  const known = declarers.get(holder);
  if (known) return known;
  const index = new Map<string, tree.Statement[]>();
  for (const statement of holder.statements) {
    for (const { name } of mayDeclare(statement))
      index.set(name.text, [...(index.get(name.text) ?? []), statement]);
  }
  declarers.set(holder, index);
  return index;
}

function mayDeclare(statement: tree.Statement): readonly { readonly name: tree.Identifier }[] {
  if (statement.kind === "LocalVariableDeclaration") return statement.declarators;
  if (statement.kind === "ClassDeclaration") return [statement];
  const condition = conditionOf(statement);
  return condition ? [...introducedWhen(condition, true), ...introducedWhen(condition, false)] : [];
}
