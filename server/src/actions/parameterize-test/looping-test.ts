// A test that loops over cases, taken apart into what makes the cases, what sets up, and what checks one.
import { freeLocalName, singular } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import { annotationsOn, findAnnotation } from "../../model/annotations.ts";
import { jumpTarget } from "../../model/flow/completion.ts";
import { jumpsLeaving } from "../../model/flow/jumps.ts";
import { accessOf, usesOf, variablesIn } from "../../model/flow/variables.ts";
import type { Model } from "../../model/model.ts";
import type { LocalSymbol } from "../../model/symbols/symbol.ts";
import { denotableType } from "../../model/types/denotable.ts";
import { asSuper } from "../../model/types/supertypes.ts";
import { type Type, unknownIn } from "../../model/types/type.ts";
import { annotationsOf, lineNumberOf } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, findAll, nodeAt } from "../../syntax/walk.ts";

const TEST_ANNOTATIONS = {
  jupiter: "org.junit.jupiter.api.Test",
  junit4: "org.junit.Test",
  testng: "org.testng.annotations.Test",
} as const;

export type CaseLoop = tree.EnhancedForStatement | tree.ForStatement;

export interface LoopingTest {
  readonly framework: keyof typeof TEST_ANNOTATIONS;
  readonly owner: tree.ClassDeclaration;
  readonly method: tree.MethodDeclaration;
  readonly body: tree.Block;
  readonly annotation: tree.Annotation;
  readonly loop: CaseLoop;
}

/** Something that differs from case to case, and so becomes a parameter. */
export interface CaseValue {
  readonly name: string;
  readonly type: Type;
  /** The loop's variable, or an element such as `inputs[i]`. */
  readonly uses: readonly tree.Expression[];
  /** Undefined for the loop's variable. */
  readonly element: tree.Expression | undefined;
}

export interface Parts {
  readonly variable: LocalSymbol;
  readonly values: readonly CaseValue[];
  /** The statements before the loop that make the cases. */
  readonly makers: readonly tree.Statement[];
  readonly continues: readonly tree.Statement[];
}

/** The cursor is on the header of the test or of its loop. */
export function loopingTestAt(model: Model, file: SourceFile, selection: tree.Span): LoopingTest | undefined {
  const method = closest(nodeAt(file.unit, selection), "MethodDeclaration");
  const owner = method?.parent?.parent;
  if (!method?.body || method.parameters.length > 0 || owner?.kind !== "ClassDeclaration") return undefined;
  if (!annotationsOf(method).some((each) => each.type.name.text === "Test")) return undefined;
  const { body } = method;
  const loops = body.statements.filter(isCaseLoop);
  const loop =
    selection.end <= body.start
      ? loops.at(-1)
      : loops.find((each) => each.start <= selection.start && selection.start <= each.body.start);
  if (!loop) return undefined;
  const annotations = annotationsOn(model, model.methodOf(method));
  for (const framework of ["jupiter", "junit4", "testng"] as const) {
    const annotation = findAnnotation(annotations, TEST_ANNOTATIONS[framework])?.node;
    if (annotation) return { framework, owner, method, body, annotation, loop };
  }
  return undefined;
}

function isCaseLoop(statement: tree.Statement): statement is CaseLoop {
  if (statement.kind !== "ForStatement") return statement.kind === "EnhancedForStatement";
  return statement.condition !== undefined && counterOf(statement) !== undefined;
}

function counterOf({ initializers }: tree.ForStatement): tree.VariableDeclarator | undefined {
  const [first] = initializers;
  return first?.kind === "LocalVariableDeclaration" && first.declarators.length === 1
    ? first.declarators[0]
    : undefined;
}

export function headerOf(loop: CaseLoop): tree.Node[] {
  if (loop.kind === "EnhancedForStatement") return [loop.iterable];
  return [...loop.initializers, ...(loop.condition ? [loop.condition] : []), ...loop.updates];
}

/** Refuses where the loop is more than a list of cases. */
export function partsOf(model: Model, test: LoopingTest): Parts {
  const { loop, body, annotation } = test;
  const after = body.statements[body.statements.indexOf(loop) + 1];
  if (after) refuse(`The code on line ${lineNumberOf(after)} runs once, after all the cases`);
  const element = annotation.elements.find((each) =>
    /^(expected|dataProvider|invocationCount)/.test(each.name?.text ?? ""),
  );
  if (element) refuse(`\`${element.name?.text}\` is about the whole loop, not about one case`);
  const declaration = loop.kind === "EnhancedForStatement" ? loop.variable : counterOf(loop);
  const variable = declaration && model.variableOf(declaration);
  if (variable?.kind !== "local") return refuse("The loop has no variable");
  const values = valuesOf(model, loop, variable);
  const missing = values.map((value) => unknownIn(value.type)).find(Boolean);
  if (missing) refuse(missing.reason);
  if (values.length === 0)
    refuse(`The loop does not use \`${variable.name}\`, so its iterations are not cases`);
  return { variable, values, makers: makersOf(model, test, values), continues: continuesOf(loop) };
}

function continuesOf(loop: CaseLoop): tree.Statement[] {
  const jumps = jumpsLeaving([loop.body]);
  const early = jumps.find((jump) => jump.kind !== "ContinueStatement" || jumpTarget(jump) !== loop);
  if (early) refuse(`The jump on line ${lineNumberOf(early)} lets one case skip the others`);
  return jumps;
}

function valuesOf(model: Model, loop: CaseLoop, variable: LocalSymbol): CaseValue[] {
  const uses = usesOf(model, variable).filter((use) => contains(loop.body, use.node));
  const written = uses.find((use) => use.access !== "read");
  if (written && loop.kind === "ForStatement")
    refuse(`Line ${lineNumberOf(written.node)} changes which case comes next`);
  const byList = new Map<LocalSymbol | undefined, tree.Expression[]>();
  for (const { node } of uses) {
    const lookUp = loop.kind === "ForStatement" ? elementAround(model, node, loop) : undefined;
    byList.set(lookUp?.list, [...(byList.get(lookUp?.list) ?? []), lookUp?.element ?? node]);
  }
  const taken = new Set<string>();
  // In the order of their declarations, which puts the counter last.
  const startOf = (list: LocalSymbol | undefined): number => (list ?? variable).declaration.start;
  return [...byList]
    .sort(([a], [b]) => startOf(a) - startOf(b))
    .map(([list, found]) => {
      if (!list)
        return {
          name: variable.name,
          type: denotableType(model, variable.type, loop),
          uses: found,
          element: undefined,
        };
      const name = freeLocalName(
        model,
        [singular(list.name) ?? `${list.name}Value`, "value"],
        loop.body,
        taken,
      );
      taken.add(name);
      return {
        name,
        type: denotableType(model, model.typeOf(found[0]), loop),
        uses: found,
        element: found[0],
      };
    });
}

/** `inputs[i]` or `inputs.get(i)`, read from a local of the test. */
function elementAround(
  model: Model,
  index: tree.Node,
  loop: CaseLoop,
): { list: LocalSymbol; element: tree.Expression } | undefined {
  const element = index.parent;
  const isGet =
    element?.kind === "MethodInvocation" && element.name.text === "get" && element.arguments.length === 1;
  if (!isGet && element?.kind !== "ArrayAccess") return undefined;
  const holder = element.kind === "ArrayAccess" ? element.array : element.target;
  const list = holder?.kind === "Name" && holder !== index ? model.symbolOf(holder) : undefined;
  if (list?.kind !== "local" || list.declaration.start > loop.start || accessOf(element) !== "read")
    return undefined;
  // A guarded look-up may be out of bounds for some cases.
  const guard = closest(element, "IfStatement", "Conditional", "Lambda", "TryStatement", "SwitchCase");
  if (
    (guard && contains(loop.body, guard) && !isInCondition(element, guard)) ||
    (isGet && !asSuper(list.type, "java.util.List"))
  )
    return undefined;
  return { list, element };
}

function isInCondition(node: tree.Node, guard: tree.Node): boolean {
  return "condition" in guard && guard.condition !== undefined && contains(guard.condition, node);
}

/** The others stay in the test, and run for each case. */
function makersOf(model: Model, { body, loop }: LoopingTest, values: readonly CaseValue[]): tree.Statement[] {
  const before = body.statements.slice(0, -1);
  const needed = localsIn(
    model,
    [...headerOf(loop), ...values.flatMap((value) => value.element ?? [])],
    loop,
  );
  const makers = new Set<tree.Statement>();
  for (const local of needed) {
    for (const statement of before) {
      const locals = localsIn(model, [statement], loop);
      if (!locals.has(local)) continue;
      makers.add(statement);
      for (const other of locals) needed.add(other);
    }
  }
  for (const statement of before) {
    const isSetUp =
      statement.kind === "LocalVariableDeclaration" ||
      (statement.kind === "ExpressionStatement" && startsAtLocal(model, statement.expression));
    if (!makers.has(statement) && !isSetUp)
      refuse(`The code on line ${lineNumberOf(statement)} would run again for each case`);
  }
  return before.filter((statement) => makers.has(statement));
}

/** The test's own locals that the nodes declare or use. */
function localsIn(model: Model, nodes: readonly tree.Node[], loop: CaseLoop): Set<LocalSymbol> {
  const { reads, writes, declares } = variablesIn(model, nodes);
  return new Set([...reads, ...writes, ...declares].filter((local) => local.declaration.start < loop.start));
}

function startsAtLocal(model: Model, expression: tree.Expression): boolean {
  const first = findAll(expression, "Name").find((name) => name.start === expression.start);
  return first !== undefined && model.symbolOf(first).kind === "local";
}
